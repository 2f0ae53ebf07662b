// Package groupfile reads a group in any of the ways that people write one: by
// name, by generators or a presentation in the notation of GAP, Magma, Sage, SymPy,
// Oscar or the MeatAxe, or as a Cayley table.
package groupfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/catalog"
	"github.com/groupfft/circgen/internal/group/finite"
)

// MaxFileSize bounds the text of a group, in bytes.
const MaxFileSize = 64 << 20

// ErrFileSize refuses a text beyond MaxFileSize.
var ErrFileSize = fmt.Errorf("the text is too large for a group: the limit is %d MiB", MaxFileSize>>20)

var pathLike = regexp.MustCompile(`^[^\n(\[<]*([/\\]|\.\pL\w*$)`)

// reading is a group as a text gives it, before any work that depends on its order.
type reading struct {
	catalog.Blueprint
	spelling string // short text that reads back as the group, if there is one
	notes
	statedOrder int // what the text says the order is, or 0
	// tabulated is set if a table may fix the order of the elements.
	tabulated bool
}

func plainReading(b catalog.Blueprint, err error) (reading, error) { return reading{Blueprint: b}, err }

func (r reading) group() (*finite.Group, error) {
	g, err := r.Build()
	if err != nil {
		return nil, err
	}
	if !utf8.ValidString(strings.Join(g.ElementNames(), " ")) {
		return nil, errors.New("the names in the table are not UTF-8 text; save the file as UTF-8")
	}
	if r.statedOrder != 0 && r.statedOrder != g.Order() {
		return nil, fmt.Errorf("the text states the order %d, but its group has order %d", r.statedOrder, g.Order())
	}
	if r.spelling == "" && g.ElementNames() == nil && listsEveryElement(g) {
		r.notes = slices.Clip(r.notes)
		r.note(listedOrderNote)
	}
	return g.From(finite.Source{Spelling: r.spelling, Notes: r.notes}), nil
}

// Parse reads spec as a group or, failing that, as the path of a file with one.
func Parse(spec string) (*finite.Group, error) { return textOrFile(spec, ParseText) }

// ParseText reads the text of a group. It opens no file.
func ParseText(text string) (*finite.Group, error) {
	r, err := read(text)
	if err != nil {
		return nil, err
	}
	return r.group()
}

func textOrFile[T any](spec string, parse func(text string) (T, error)) (T, error) {
	g, err := parse(spec)
	if err == nil {
		return g, nil
	}
	file, openErr := os.Open(spec)
	if openErr != nil {
		if errors.Is(openErr, os.ErrPermission) || pathLike.MatchString(spec) && !strings.HasPrefix(spec, "Z/") && !strings.Contains(spec, `\langle`) {
			return g, openErr
		}
		return g, err
	}
	defer file.Close()
	if info, statErr := file.Stat(); statErr == nil {
		if info.IsDir() {
			return g, fmt.Errorf("%s is a directory, not a group", spec)
		}
		if info.Size() > MaxFileSize {
			return g, fmt.Errorf("%s: %w", spec, ErrFileSize)
		}
	}
	raw, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1))
	if err == nil {
		g, err = parse(string(raw))
	}
	if err != nil {
		return g, fmt.Errorf("%s: %w", spec, err)
	}
	return g, nil
}

func read(text string) (reading, error) {
	if len(text) > MaxFileSize {
		return reading{}, ErrFileSize
	}
	clean, err := textio.Decode([]byte(text))
	if err == nil {
		return parseClean(clean)
	}
	// A legacy code page does no harm in comments and titles.
	if raw, readErr := io.ReadAll(textio.NewReader(strings.NewReader(text))); readErr == nil && !slices.Contains(raw, 0) {
		if r, parseErr := parseClean(string(raw)); parseErr == nil {
			return r, nil
		}
	}
	return reading{}, err
}

// colour matches the codes that a terminal's log keeps.
var colour = regexp.MustCompile("\x1b\\[[0-9;]*m")

func parseClean(text string) (reading, error) {
	const maxLines = 1 << 21
	if strings.Count(text, "\n") > maxLines {
		return reading{}, fmt.Errorf("the text is too large for a group: the limit is %d lines", maxLines)
	}
	text = plain.Replace(colour.ReplaceAllString(text, ""))
	lines := contentLines(text)
	if len(lines) > 0 && isMeatAxeHeader(lines[0].text) {
		return plainReading(parseMeatAxe(lines))
	}
	if r, ok, err := parseJSON(lines); ok {
		return r, err
	}
	from := systemOf(text)
	if t := findTranscript(text); t != nil {
		if r, err := t.read(from); err == nil || from != unknownSystem {
			return r, err
		}
	}
	r, err := parseScript(text, from)
	if err == nil {
		return r, nil
	}
	rows, titles := findGrid(lines)
	if rows == nil {
		return r, err
	}
	if r, err = rows.read(); titles > 0 {
		r.note("skipped %s of titles above the rows", textio.Count(titles, "line"))
	}
	return r, err
}

// plain undoes what word processors and web pages do to text.
var plain = strings.NewReplacer(
	"\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u3000", " ", "\u200b", "", "\ufeff", "", "\x1a", "",
	"−", "-", "–", "-", "‘", "'", "’", "'", "“", `"`, "”", `"`, "（", "(", "）", ")", "，", ",",
)

// line is a line of the input and its number.
type line struct {
	number int
	text   string
	isRow  bool // it is a row of a nested list, and numbered as such
}

// contentLines drops blank lines, comment lines and Markdown fences.
func contentLines(text string) []line {
	var lines []line
	number := 0
	for l := range strings.Lines(text) {
		number++
		if rest := strings.Trim(l, " \t\n,;\""); rest != "" && rest[0] != '#' && !strings.HasPrefix(rest, "```") {
			lines = append(lines, line{number: number, text: strings.TrimRight(l, " \n")})
		}
	}
	return lines
}

func (l line) errorf(format string, args ...any) error {
	unit := "line"
	if l.isRow {
		unit = "row"
	}
	return fmt.Errorf("%s %d: %w", unit, l.number, fmt.Errorf(format, args...))
}

// excerpt shortens the user's text for a message.
func excerpt(text string) string {
	text, _, _ = strings.Cut(text, "\n")
	if runes := []rune(text[:min(len(text), utf8.UTFMax*(excerptLength+1))]); len(runes) > excerptLength {
		return string(runes[:excerptLength]) + "..."
	}
	return text
}
