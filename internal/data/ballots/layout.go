package ballots

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// This file decides a table's layout. Each form of ranking proposes the sets of
// columns that it could explain, from the headings and the cells together. The
// table is accepted only if one such question stands out, each other column is
// accounted for, and the question then explains every row.

// form is a way to write a ranking in a table.
type form uint8

const (
	rankColumns  form = iota // a column for each item
	placeColumns             // a column for each place
	oneCell                  // the whole order in a cell
	longRows                 // a row for each voter and item; the columns are voter, item, rank
)

// question is a set of columns that may hold a ranking.
type question struct {
	form    form
	columns []*column

	firm  bool      // hardly anything but a ranking looks like this
	rival []*column // another choice of columns that explains the rows as well
}

// decide returns the question that the table holds.
func (t *table) decide() (question, error) {
	if t.Columns != "" {
		return t.chosenQuestion()
	}
	if t.isPairwise() {
		return question{}, t.doubt(errPairwise)
	}
	t.transposeIfItemsAreRows()
	t.reclaimItems()
	found := t.propose()
	if firm := filter(found, func(q question) bool { return q.firm }); len(firm) > 0 {
		found = firm
	}
	switch {
	case len(found) == 0:
		return question{}, t.explainNone()
	case len(found) > 1:
		var choices []string
		for _, q := range found {
			choices = append(choices, fmt.Sprintf("-columns %s (from %.40q)", t.numbers(q.columns), t.label(q.columns[0])))
		}
		return question{}, t.doubt(fmt.Errorf("it holds %d rankings: choose one with %s", len(found), strings.Join(choices, " or ")))
	case found[0].rival != nil:
		return question{}, t.doubt(fmt.Errorf("it is ambiguous whether %s belongs to the ranking: say which with -columns %s or -columns %s",
			sheet.List(t.labels(without(found[0].rival, found[0].columns))), t.numbers(found[0].rival), t.numbers(found[0].columns)))
	}
	return found[0], nil
}

// isPairwise recognises a list of winners and losers, and a matrix with the same
// names along both sides.
func (t *table) isPairwise() bool {
	if count(t.columns, func(c *column) bool { return pairName.MatchString(c.heading) }) == 2 && t.width <= minWindow+1 {
		return true
	}
	return t.headed && slices.EqualFunc(t.rows, t.columns[1:], func(r row, c *column) bool {
		return r.cells[0].kind == name && r.cells[0].text == c.heading
	})
}

// propose asks each form in turn, from the most telling evidence to the least,
// about the columns that are still free.
func (t *table) propose() (found []question) {
	free := filter(t.columns, func(c *column) bool { return c.role == unnamed })
	proposers := []func([]*column) []question{t.proposeLong, t.proposePlaces, t.proposeOneCell, t.proposeRanks, t.proposeNames}
	switch t.Layout {
	case Ranks:
		proposers = []func([]*column) []question{t.proposeLong, t.proposeOneCell, t.proposeRanks}
	case Orders:
		proposers = []func([]*column) []question{t.proposePlaces, t.proposeOneCell, t.proposeNames, t.proposeNumberedItems}
	}
	for _, propose := range proposers {
		for _, q := range propose(free) {
			found = append(found, q)
			free = without(free, q.columns)
		}
	}
	slices.SortFunc(found, func(a, b question) int { return a.columns[0].index - b.columns[0].index })
	return found
}

// chosenQuestion takes the columns from -columns, so only their form is left to tell.
func (t *table) chosenQuestion() (question, error) {
	var headings, codes, items, stems []string
	for _, c := range t.columns {
		headings = append(headings, c.heading)
		codes = append(codes, c.code)
		items = append(items, c.item)
		stems = append(stems, "")
		if c.role == unnamed {
			stems[c.index] = strings.TrimRight(c.stem, " [")
		}
	}
	indices, err := t.sheet.Select(t.Columns, t.width, headings, codes, items, stems)
	if err != nil {
		return question{}, err
	}
	t.reclaimItems()
	var columns []*column
	for _, i := range indices {
		if c := t.columns[i]; c.role != counts {
			columns = append(columns, c)
		}
	}
	if long := t.proposeLong(columns); len(long) == 1 && len(columns) == len(long[0].columns) {
		return long[0], nil
	}
	places := t.proposePlaces(columns)
	switch {
	case len(columns) == 0:
		return question{}, errors.New("-columns lists only a column of counts")
	case len(columns) == 1:
		return question{form: oneCell, columns: columns}, nil
	case t.Layout != Ranks && len(places) == 1 && len(places[0].columns) == len(columns):
		return places[0], nil
	case t.Layout == Ranks, t.Layout == "" && count(columns, (*column).isNumeric) > count(columns, (*column).hasNames):
		return question{form: rankColumns, columns: columns}, nil
	}
	return question{form: placeColumns, columns: columns}, nil
}

// read holds every row to the question.
func (t *table) read(q question) (*Election, error) {
	weights, err := t.findWeights(q)
	if err != nil {
		return nil, t.doubt(err)
	}
	var votes *tally
	switch q.form {
	case rankColumns:
		votes, err = t.readRanks(q.columns, weights)
	case placeColumns:
		votes, err = t.readPlaces(q.columns, weights)
	case oneCell:
		votes, err = t.readOneCell(q.columns[0], weights)
	case longRows:
		votes, err = t.readLong(q.columns, weights)
	}
	if err != nil {
		return nil, err
	}
	if weights != nil && t.headed {
		votes.Format += fmt.Sprintf(", weighted by %q", weights.heading)
	}
	if n := count(t.rows, isTrial); n > 0 {
		t.notef("counted %s marked as a preview, a test or spam", textio.Count(n, "row"))
	}
	votes.Notes = append(t.notes, votes.Notes...)
	return votes.close()
}

// isTrial looks where Qualtrics puts a response's status.
func isTrial(r row) bool {
	const statusColumns = 3
	return slices.ContainsFunc(r.cells[:min(len(r.cells), statusColumns)], func(c *cell) bool {
		return c.kind == name && len(c.text) <= len("survey preview") && trialState.MatchString(c.text)
	})
}

// explainNone says why no question was found, by the reading that came nearest.
func (t *table) explainNone() error {
	free := filter(t.columns, func(c *column) bool { return c.role == unnamed })
	numeric := filter(free, (*column).isNumeric)
	hint := "name the ranking's columns with -columns"
	switch {
	case t.width == 1:
		return fmt.Errorf("%w: it has only one column", ErrNotRankings)
	case len(t.rows) == 1 && !t.headed && len(numeric) == 0:
		return fmt.Errorf("%w: line %d may be a header without ballots; for one ballot, add a count to it", ErrNotRankings, t.rows[0].line)
	case len(numeric) > 1 && len(numeric) == len(free) && t.Layout != Orders:
		if fault := t.firstFault(numeric, len(numeric)); fault != nil {
			return t.doubt(fault)
		}
		hint = "they tie and leave gaps as ratings do; -rankings ranks takes the least for the best"
	}
	return t.doubt(fmt.Errorf("none of its columns (%s) hold a ranking in most rows: %s", sheet.List(t.labels(t.columns)), hint))
}

// doubt marks a fault as a sign that the table holds something else, unless a flag,
// a heading or the rows speak for rankings: half of them have a 1 and a 2, or names.
func (t *table) doubt(fault error) error {
	sample := t.sample()
	resembling := count(sample, func(r row) bool {
		has := func(rank float64) bool {
			return slices.ContainsFunc(r.cells, func(c *cell) bool { return c.value == rank })
		}
		names := count(r.cells, func(c *cell) bool { return c.kind == name })
		return t.headed && t.width >= minWindow && has(1) && has(2) || len(sample) > 1 && names > 1
	})
	counted := t.width >= minWindow && slices.ContainsFunc(t.columns, func(c *column) bool { return c.role == counts })
	if t.Layout != "" || counted && resembling > 0 || 2*resembling >= len(sample) {
		return fault
	}
	return fmt.Errorf("%w: %w", ErrNotRankings, fault)
}
