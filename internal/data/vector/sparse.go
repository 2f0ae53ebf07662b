package vector

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/memory"
)

// term holds each vector's value at one element, which key names or numbers.
type term struct {
	line   int // 0 in JSON
	key    string
	values []field.Elem
}

func (t term) fail(err error) error {
	if t.line == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", t.line, err)
}

// isSparse reports whether each row starts with an element or a position.
func (t *table) isSparse() bool {
	cells := t.first.Cells
	switch {
	case t.labelled && (len(t.header) == 2 || t.paired), looksLikeElement(cells[0]):
		return true
	case t.labelled:
		return t.labelsElements()
	case t.known || t.joined || len(cells) < 2:
		return false
	case cells[0] != "" && !t.isValue(cells[0]):
		return len(cells) == 2 || t.isElement(cells[0])
	case len(cells) > 2 || t.Length == 2 || t.Columns != "":
		return false
	}
	// Both cells are numbers. The first may yet be a point or a name in a Cayley
	// table, or count the rows.
	named := true
	var keys []string
	for row := range t.rows() {
		if len(row.Cells) != 2 {
			return false
		}
		named = named && t.isElement(row.Cells[0])
		keys = append(keys, row.Cells[0])
		if !named && len(keys) > t.Length {
			return false
		}
	}
	counted := len(keys) == t.Length && (isRange(keys, 0) || isRange(keys, 1))
	slices.Sort(keys)
	twoColumns := len(keys) == t.Length && len(slices.Compact(keys)) < t.Length
	return named && !twoColumns || counted && (t.header != nil || t.Decimal != "" || !t.mayBeDecimalCommas())
}

// labelsElements tells the keys of a batch of columns from the names of a batch's rows.
func (t *table) labelsElements() bool {
	key := t.first.Cells[0]
	switch {
	case elementName.MatchString(t.header[0]) && t.isElement(key):
		return true
	case len(t.header)-1 == t.Length:
		return false
	}
	return t.isElement(key) && !integer.MatchString(key) || integer.MatchString(key) && t.outline().rows == t.Length && t.startsWithKeys()
}

// findKeyColumns recognises rows such as 1,4,7,2.5, which give each point of a
// set's member a column.
func (t *table) findKeyColumns() {
	s := t.members()
	if s == nil || s.Width() < 2 || len(t.first.Cells) != s.Width()+1 || len(t.first.Cells) == t.Length || t.Columns != "" {
		return
	}
	if t.header != nil && len(t.header) != len(t.first.Cells) {
		return
	}
	allMembers := true
	for row := range t.rows() {
		points := row.Cells[:min(len(row.Cells), s.Width())]
		if slices.ContainsFunc(points, func(c string) bool { return !integer.MatchString(c) }) {
			return
		}
		allMembers = allMembers && t.isElement(strings.Join(points, " "))
	}
	if allMembers || t.known && valueName.MatchString(t.header[s.Width()]) {
		t.keyColumns = s.Width()
	}
}

func (t *table) parseSparse() (*Values, error) {
	if n := len(t.titles); n > 0 {
		// With no count to check, a mistyped first row must not pass for a title.
		if last := t.titles[n-1]; len(last.Cells) == 2 && last.Cells[0] != "" && t.isValue(last.Cells[1]) && !t.first.AfterBlank {
			if _, err := t.element(last.Cells[0]); err != nil {
				return nil, last.Errorf("%w (to make this line a title, start it with #)", err)
			}
		}
	}
	if err := memory.Need(termBytes*float64(t.sheet.Lines()), "reading the sparse rows"); err != nil {
		return nil, err
	}
	keys := max(t.keyColumns, 1)
	var terms []term
	for row := range t.rows() {
		if len(row.Cells) <= keys {
			return nil, row.Errorf("%.40q has no value beside it", strings.Join(row.Cells, ","))
		}
		values, err := t.termValues(row.Cells[keys:])
		if err != nil {
			return nil, row.Errorf("%w", err)
		}
		terms = append(terms, term{row.Line, strings.Join(row.Cells[:keys], " "), values})
	}
	return t.sumTerms(terms, t.header != nil && positionName.MatchString(t.header[0]))
}

// termValues reads the cells after a row's key. Only a header can make them a batch.
func (t *table) termValues(cells []string) ([]field.Elem, error) {
	vectors := 1
	if t.keyColumns == 0 && !t.paired && len(t.header) > 2 {
		vectors = len(t.header) - 1
	}
	switch {
	case vectors > 1 && len(cells) != vectors:
		return nil, fmt.Errorf("the row has %s, but the header names %d", textio.Count(len(cells), "value"), vectors)
	case t.paired && len(cells) == 1:
		return nil, errors.New("the imaginary part is missing")
	case vectors > 1, t.paired && len(cells) == 2, t.Field.Degree() > 1, len(cells) == 1:
	default:
		return nil, fmt.Errorf("a row holds one element and one value, but this has %d cells; with decimal commas, separate the cells by semicolons, "+
			"and for a batch, add a header such as element,a,b", len(cells)+1)
	}
	var values []field.Elem
	for parts := range slices.Chunk(cells, len(cells)/vectors) {
		a, err := t.value(parts...)
		if err != nil {
			return nil, err
		}
		values = append(values, a)
	}
	return values, nil
}

// sumTerms adds up the terms. Whole numbers as keys are positions in the input
// order if numbered is set, or if they are not the names of elements.
func (r *Reader) sumTerms(terms []term, numbered bool) (*Values, error) {
	some := func(holds func(key string) bool) bool {
		return slices.ContainsFunc(terms, func(t term) bool { return holds(t.key) })
	}
	has := func(position int) bool {
		wanted := strconv.Itoa(position)
		return some(func(key string) bool { return key == wanted })
	}
	locate, how := r.element, "element"
	if r.Set != nil {
		how = "member"
	}
	whole := !some(func(key string) bool { return !integer.MatchString(key) })
	if whole && (numbered || r.Set != nil && has(0) || !some(r.isElement)) {
		base, err := r.firstPosition(has(0), has(r.Length))
		if err != nil {
			return nil, err
		}
		how = fmt.Sprintf("position (counted from %d)", base)
		locate = func(key string) (int, error) { return r.position(key, base) }
	}
	vectors := len(terms[0].values)
	v, err := zeros(r.Field, vectors, r.Length, vectors > 1)
	if err != nil {
		return nil, err
	}
	seen := map[int]bool{}
	for _, t := range terms {
		i, err := locate(t.key)
		if err != nil {
			return nil, t.fail(err)
		}
		for vector, a := range t.values {
			v.add(vector*r.Length+i, a)
		}
		seen[i] = true
	}
	note := fmt.Sprintf("read %s by %s", textio.Count(len(terms), "value"), how)
	if vectors > 1 {
		note += fmt.Sprintf(", in each of a batch of %d columns", vectors)
	}
	if len(seen) < len(terms) {
		note += fmt.Sprintf("; added up %s", textio.Count(len(terms)-len(seen), "repeat"))
	}
	if len(seen) < r.Length {
		note += fmt.Sprintf("; the other %d are 0", r.Length-len(seen))
	}
	r.notes = append(r.notes, note)
	if v.CheckFinite() != nil {
		return nil, errors.New("the repeats add up to more than double precision holds")
	}
	return v, nil
}

// position reads a position in the input order that counts from base.
func (r *Reader) position(key string, base int) (int, error) {
	if i, err := strconv.Atoi(key); err == nil && i >= base && i-base < r.Length {
		return i - base, nil
	}
	return 0, fmt.Errorf("position %.40s is not between %d and %d", key, base, r.Length-1+base)
}

// firstPosition tells whether positions count from 0 or from 1, by whether 0 and
// the length are among them.
func (r *Reader) firstPosition(hasZero, hasLength bool) (int, error) {
	switch g := r.engine(); {
	case hasZero:
		return 0, nil
	case hasLength:
		return 1, nil
	case g != nil && g.IsCyclic():
		return 0, nil // j stands for g^j
	}
	return 0, errors.New("it is ambiguous whether the positions count from 0 or from 1: add a row for position 0 or for the last one, or name the elements")
}
