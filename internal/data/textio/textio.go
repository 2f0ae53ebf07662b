// Package textio turns text, as editors and spreadsheets save it and perhaps
// compressed with gzip, into UTF-8 with LF line ends and no byte-order mark. It also
// prepares names and counts for showing.
package textio

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const mark = "\ufeff"

// Decode returns raw as clean text. It refuses binary data, and text in a legacy
// code page, whose letters could only be guessed.
func Decode(raw []byte) (string, error) {
	text, err := ReadAll(bytes.NewReader(raw), len(raw), max(len(raw), MaxText))
	if err != nil {
		return "", err
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		switch {
		case strings.Contains(line, "\x00"):
			return "", fmt.Errorf("line %d holds binary data, not text", number)
		case !utf8.ValidString(line):
			return "", fmt.Errorf("line %d is in a legacy encoding (a code page): save the file as UTF-8", number)
		}
	}
	return text, nil
}

// NewReader is the streaming form of Decode. It passes on bytes that are not
// UTF-8, for the parser to judge where they matter.
func NewReader(r io.Reader) io.Reader {
	in, head, err := Unpack(r)
	if err != nil {
		return failed{err}
	}
	if kind := container(string(head)); kind != "" {
		return failed{fmt.Errorf("this is %s", kind)}
	}
	if wide := wideEncoding(head); wide != nil {
		in = bufio.NewReader(wide.NewDecoder().Reader(in))
	}
	for {
		next, err := in.Peek(len(mark))
		if err != nil && err != io.EOF {
			return failed{err}
		}
		if string(next) != mark {
			return &lineEnds{in: in}
		}
		_, _ = in.Discard(len(mark)) // cannot fail after Peek
	}
}

var bzip2Start = regexp.MustCompile(`^BZh\d1AY&SY`)

// container describes the binary formats that people mistake for text.
func container(head string) string {
	switch {
	case strings.HasPrefix(head, "PK\x03\x04"):
		return "a zip archive (such as .xlsx, .ods or .npz), not text: export it as CSV, or unpack it"
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"):
		return "an old or encrypted Excel workbook, not text: export it as CSV"
	case strings.HasPrefix(head, gzipMagic):
		return "a gzip file inside another: unpack it"
	case bzip2Start.MatchString(head), strings.HasPrefix(head, "\xfd7zXZ"), strings.HasPrefix(head, "\x28\xb5\x2f\xfd"):
		return "compressed, but not with gzip: unpack it"
	}
	return ""
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 without
// one by the zero byte in most of its characters.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(s string) bool { return bytes.HasPrefix(head, []byte(s)) }
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/manyZeros && zeros[1-side] <= len(head)/fewZeros }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

// lineEnds turns CR, CRLF and the CRCRLF of Python's csv module into LF.
type lineEnds struct {
	in      io.Reader
	afterCR bool
}

func (l *lineEnds) Read(p []byte) (int, error) {
	n, err := l.in.Read(p)
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := p[:0]
	for _, b := range p[:n] {
		switch {
		case l.afterCR && (b == '\r' || b == '\n'):
		case b == '\r':
			kept = append(kept, '\n')
		default:
			kept = append(kept, b)
		}
		l.afterCR = b == '\r'
	}
	return len(kept), err
}
