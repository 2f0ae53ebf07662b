// Package source holds what the exports to source code share: the names and the
// documentation of their functions, and how they hold numbers. Its subpackages
// write C, Go and Python.
package source

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/ir"
)

// Identifier spells the circuit's group, and its set if it has one, in letters,
// digits and underscores. A group that has no short name is G and its order, and
// such a set is X and its size.
func Identifier(c *ir.Circuit) string {
	group := "G"
	if c.Order != 0 {
		group += strconv.Itoa(c.Order)
	}
	group = Capitalized(cmp.Or(shortName(c.Group), group))
	if c.Size == 0 {
		return group
	}
	return group + "_" + cmp.Or(shortName(c.On), "X"+strconv.Itoa(c.Size))
}

// shortName joins the words of a text, or returns "" if that makes no good name.
func shortName(text string) string {
	isSeparator := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	name := strings.Join(strings.FieldsFunc(text, isSeparator), "_")
	if name == "" || len(name) > maxNameLength || !unicode.IsLetter(rune(name[0])) {
		return ""
	}
	return name
}

// Capitalized returns an identifier with its first letter in upper case.
func Capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// Quoted makes a user's text safe in a comment: ASCII, on one line, and not
// ending in a backslash.
func Quoted(text string) string { return fmt.Sprintf("%+q", textio.Shorten(text, maxQuotedLength)) }

// Elements lists the n items of an array literal, on indented lines.
func Elements(n int, item func(i int) string) string {
	var text strings.Builder
	for i := 0; i < n; {
		start := text.Len()
		for separator := "\t"; i < n && text.Len()-start < lineWidth; i++ {
			text.WriteString(separator + item(i) + ",")
			separator = " "
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// CheckTableSize refuses blocks whose tables would be too much for a compiler.
func CheckTableSize(blocks []*ir.Block) error {
	const perGate, perRun, perCall, perConstant = 3, 4, 6, 2
	size := 0
	for _, b := range blocks {
		if k := b.Kernel; k != nil {
			size += perGate*len(k.Gates) + len(k.Results) + perConstant*len(k.Constants)
			continue
		}
		size += perRun * (len(b.Network.In) + len(b.Network.Out))
		for _, c := range b.Network.Calls {
			size += perCall + perRun*(len(c.In)+len(c.Out)) + perConstant*len(c.Twiddles)
		}
	}
	if size > maxTableSize {
		return fmt.Errorf("the circuit is too large for a compiler: its tables would hold %s numbers, where the limit is %s; "+
			"save it with -format circ and run it with circeval", textio.Thousands(size), textio.Thousands(maxTableSize))
	}
	return nil
}

// AppendRuns appends a list of runs to a table: its length, then each run's four numbers.
func AppendRuns(table []int, runs []ir.Run) []int {
	table = append(table, len(runs))
	for _, r := range runs {
		if r.Count <= 1 {
			r.Step = 0 // it has no meaning, and may be too large for the table
		}
		table = append(table, r.Start, r.Count, r.Step, r.LaneStep)
	}
	return table
}

// NeedsInt64 reports whether a table has a number of more than 32 bits.
func NeedsInt64(table []int) bool {
	return slices.ContainsFunc(table, func(n int) bool { return n != int(int32(n)) })
}

// Flag returns a truth value as a table holds it.
func Flag(set bool) int {
	if set {
		return 1
	}
	return 0
}
