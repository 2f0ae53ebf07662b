package vector

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

const marketBanner = "%%matrixmarket"

func isMatrixMarket(text string) bool {
	return strings.EqualFold(text[:min(len(text), len(marketBanner))], marketBanner)
}

// market is what the banner of a Matrix Market file declares.
type market struct {
	coordinate bool // and not an array, column by column
	parts      int  // numbers in a value: none in a pattern of ones
	symmetry   string
}

func parseBanner(line string) (market, error) {
	words := strings.Fields(strings.ToLower(line))
	if len(words) == 5 && words[1] == "matrix" {
		parts, known := map[string]int{"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}[words[3]]
		m := market{words[2] == "coordinate", parts, words[4]}
		if known && (m.coordinate || words[2] == "array" && parts > 0) && slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, m.symmetry) {
			return m, nil
		}
	}
	return market{}, errors.New("line 1: a banner such as %%MatrixMarket matrix coordinate real general is wanted")
}

// firstRow returns where an array's column starts, since only one triangle is stored.
func (m market) firstRow(column int) int {
	switch m.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

// mirror returns the entry across the diagonal.
func (m market) mirror(f *field.Field, e entry) entry {
	switch z := e.value.Complex(); {
	case m.symmetry == "skew-symmetric":
		e.value = f.Neg(e.value)
	case m.symmetry == "hermitian" && f.Char() == 0 && imag(z) != 0:
		e.value = field.FromComplex(complex(real(z), -imag(z)))
	}
	return entry{e.column, e.row, e.value}
}

func (r *Reader) parseMatrixMarket(text string) (*Matrix, error) {
	banner, _, _ := strings.Cut(text, "\n")
	m, err := parseBanner(banner)
	if err != nil {
		return nil, err
	}
	entries, err := newEntries(2 * strings.Count(text, "\n"))
	if err != nil {
		return nil, err
	}
	declared, found := -1, 0
	next := entry{row: int32(m.firstRow(0))} // of an array
	var at sheet.Row
	for line := range strings.Lines(text) {
		at.Line++
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '%' {
			continue
		}
		if declared < 0 {
			if declared, err = r.marketSize(m, words); err != nil {
				return nil, at.Errorf("%w", err)
			}
			continue
		}
		if found++; found > declared {
			return nil, at.Errorf("more entries follow the %d that were declared", declared)
		}
		e, err := r.marketEntry(m, words, next)
		if err != nil {
			return nil, at.Errorf("%w", err)
		}
		entries = append(entries, e)
		if m.symmetry != "general" && e.row != e.column {
			entries = append(entries, m.mirror(r.Field, e))
		}
		if next.row++; int(next.row) == r.Length {
			next = entry{row: int32(m.firstRow(int(next.column) + 1)), column: next.column + 1}
		}
	}
	if found != declared {
		return nil, fmt.Errorf("the Matrix Market file is cut off after %d entries", found)
	}
	return r.sumEntries(entries)
}

// marketSize checks the line of sizes, and returns the number of entries that follow.
func (r *Reader) marketSize(m market, words []string) (int, error) {
	n := r.Length
	if size := strconv.Itoa(n); len(words) < 2 || words[0] != size || words[1] != size {
		return 0, r.wrongMatrix(fmt.Sprintf("the sizes %.40q", strings.Join(words, " ")))
	}
	switch {
	case m.coordinate:
		entries, err := strconv.Atoi(strings.Join(words[2:], " "))
		if err != nil || entries < 0 {
			return 0, errors.New("the number of entries must follow the sizes")
		}
		return entries, nil
	case m.symmetry == "general":
		return n * n, nil
	}
	side := n - m.firstRow(0)
	return side * (side + 1) / 2, nil
}

// marketEntry reads one line. In an array, e has its place.
func (r *Reader) marketEntry(m market, words []string, e entry) (_ entry, err error) {
	indices := 0
	if m.coordinate {
		indices = 2
	}
	if len(words) != indices+m.parts {
		return e, fmt.Errorf("an entry has %s, but this has %d", textio.Count(indices+m.parts, "number"), len(words))
	}
	for k, index := range []*int32{&e.row, &e.column}[:indices] {
		i, err := r.position(words[k], 1)
		if err != nil {
			return e, err
		}
		*index = int32(i)
	}
	e.value = r.Field.Int(1)
	if m.parts > 0 {
		e.value, err = fromParts(r.Field, words[indices:])
	}
	return e, err
}
