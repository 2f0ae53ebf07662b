// Package ballots parses ranked data: tables, survey exports, and the formats of
// PrefLib, BLT and ABIF. Package rankings is its public face.
package ballots

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/memory"
)

// Layout says what the cells of a table of rankings hold.
type Layout string

// The layouts. The zero Layout leaves it to the file.
const (
	Ranks  Layout = "ranks"  // a column for each item, which holds its rank
	Orders Layout = "orders" // a column for each place, which holds an item
)

// Options settle a file that is ambiguous.
type Options struct {
	Layout  Layout
	Columns string // by name or number: "A,B,C" or "4-9"
	Decimal sheet.Decimal
}

var (
	// ErrNotRankings marks text that does not look like rankings at all.
	ErrNotRankings = errors.New("this is not a file of rankings")

	// ErrBareNumbers marks rows of permutations with nothing to say what they mean.
	ErrBareNumbers = errors.New("without a header, the numbers may be the items' ranks or the items in order: " +
		"add a row of the items' names, or say which with -rankings ranks or -rankings orders")
)

// Election is what a file holds.
type Election struct {
	Format  string // how the file was read
	Items   []string
	Ballots []Ballot // distinct, and sorted whatever the file's order
	Notes   []string // what was dropped or reinterpreted
}

// Ballot is one way to vote. Each tier is sorted, and the items in no tier tie
// for last; a last tie is never listed, and a single last item always is.
type Ballot struct {
	Weight float64
	Tiers  [][]int
}

// likeBallot is Ballot, or its twin in package rankings.
type likeBallot interface {
	~struct {
		Weight float64
		Tiers  [][]int
	}
}

// CheckItems refuses a ballot that lists an item twice, or one that is not among
// the n. Parse returns none such, but a program may make one.
func CheckItems[B likeBallot](n int, ballots []B) error {
	lastBallot := make([]int, n) // counted from 1
	for i, b := range ballots {
		for _, tier := range Ballot(b).Tiers {
			for _, item := range tier {
				switch {
				case item < 0 || item >= n:
					return fmt.Errorf("ballot %d lists item %d, but the items go from 0 to %d", i, item, n-1)
				case lastBallot[item] == i+1:
					return fmt.Errorf("ballot %d lists item %d twice", i, item)
				}
				lastBallot[item] = i + 1
			}
		}
	}
	return nil
}

// Parse reads rankings, and tells their format from the text.
func Parse(text string, opt Options) (*Election, error) {
	if err := memory.Need(bytesPerByte*float64(len(text)), "reading the ballots"); err != nil {
		return nil, err
	}
	switch {
	case isPrefLib(text):
		return parseFormat("a PrefLib file", parsePrefLib, text, opt)
	case isBLT(text), opt.Layout == "" && startsAsBLT(text):
		return parseFormat("a BLT file", parseBLT, text, opt)
	case isABIF(text):
		return parseFormat("a file of lines such as 3: A > B", parseABIF, text, opt)
	}
	return parseTable(sheet.New(text, opt.Decimal), opt)
}

// HasOwnFormat reports whether text is in a format that holds nothing but rankings.
func HasOwnFormat(text string) bool { return isPrefLib(text) || isBLT(text) }

func parseFormat(name string, parse func(string) (*Election, error), text string, opt Options) (*Election, error) {
	switch {
	case opt.Layout == Ranks:
		return nil, fmt.Errorf("%s lists items in order, so -rankings ranks does not apply", name)
	case opt.Columns != "":
		return nil, fmt.Errorf("%s is no table, so -columns does not apply", name)
	}
	return parse(text)
}

// line is a line of a format that is no table.
type line struct {
	number int
	text   string
}

func (l line) errorf(format string, args ...any) error {
	return sheet.Row{Line: l.number}.Errorf(format, args...)
}

// lines yields those that are not blank, without the commas that a spreadsheet pads them with.
func lines(text string) iter.Seq[line] {
	return func(yield func(line) bool) {
		number := 0
		for text := range strings.Lines(text) {
			number++
			text = strings.TrimSpace(strings.TrimRight(text, ", \t\n\x1a"))
			if text != "" && !yield(line{number, text}) {
				return
			}
		}
	}
}

func count[T any](list []T, holds func(T) bool) (n int) {
	for _, x := range list {
		if holds(x) {
			n++
		}
	}
	return n
}

func filter[T any](list []T, holds func(T) bool) (kept []T) {
	for _, x := range list {
		if holds(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
