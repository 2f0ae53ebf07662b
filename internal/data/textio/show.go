package textio

// Text for messages, tables and pictures.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Printable spells out the characters of s that a terminal would obey or an
// XML file could not hold. It keeps line breaks.
func Printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r != '\n' && (unicode.In(r, unicode.Cc, unicode.Bidi_Control) || r == 0xfffe || r == 0xffff) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Shorten cuts text to at most n characters, and marks the cut.
func Shorten(text string, n int) string {
	runes := []rune(text)
	if len(runes) > n {
		runes = append(runes[:n-1], '…')
	}
	return string(runes)
}

// Thousands writes a count with commas.
func Thousands(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count returns "1 ballot" or "2 ballots".
func Count[N int | float64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%.12g %s", float64(n), noun)
}
