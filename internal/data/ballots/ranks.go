package ballots

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// ranked is an item with the rank that a voter gave it.
type ranked struct {
	item int
	rank float64
}

// placesOf puts ranked items in order. A gap becomes an empty place.
func placesOf(ballot []ranked) [][]int {
	slices.SortFunc(ballot, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	rankOf := func(r ranked) float64 { return r.rank }
	tiers := cutTiers(ballot, rankOf)
	var places [][]int
	if hasGap(tiers, rankOf) {
		places = append(places, nil)
	}
	for _, tier := range tiers {
		place := make([]int, len(tier))
		for i, r := range tier {
			place[i] = r.item
		}
		places = append(places, place)
	}
	return places
}

// readRanks reads a column for each item, which holds the item's rank.
func (t *table) readRanks(columns []*column, weights *column) (*tally, error) {
	if err := t.checkHeaded(columns); err != nil {
		return nil, err
	}
	items, err := t.itemNames(columns)
	if err != nil {
		return nil, t.doubt(err)
	}
	highest := len(columns)
	switch { // some of the items of a larger ranking may be chosen
	case t.Columns != "" && t.Layout == Ranks:
		highest = math.MaxInt32
	case t.Columns != "":
		highest = t.width
	}
	if err := t.firstFault(columns, highest); err != nil {
		return nil, t.doubt(err)
	}
	fromZero, err := t.countsFromZero(columns)
	if err != nil {
		return nil, t.doubt(err)
	}
	reversed := t.isReversed(columns)
	votes := newTally("ranks under item names", items)
	coded := 0
	var ballot []ranked
	for _, r := range t.rows {
		weight, err := t.weight(r, weights)
		if err != nil {
			return nil, err
		}
		ballot = ballot[:0]
		for item, c := range columns {
			cell := r.at(c.index)
			x := cell.rank(highest)
			if cell.depth > 0 {
				x = cell.rank(len(columns))
			}
			switch {
			case fromZero && (x > 0 || cell.isZero()):
				x++
			case x == 0:
				if cell.text != "" && marker.MatchString(cell.text) || cell.isMissingCode(highest) {
					coded++
				}
				continue
			case reversed:
				x = float64(len(columns)+1) - x
			}
			ballot = append(ballot, ranked{item, x})
			if cell.twice {
				ballot = append(ballot, ranked{item, x})
			}
		}
		votes.add(placesOf(ballot), weight)
	}
	if coded > 0 {
		votes.notef("took %s such as -99 or undervote for unranked", textio.Count(coded, "mark"))
	}
	if unused := filter(columns, (*column).isEmpty); len(unused) > 0 {
		votes.notef("nobody ranked %s", sheet.List(t.labels(unused)))
	}
	return votes, nil
}

// checkHeaded refuses bare numbers, unless a flag or rank words say what they are.
func (t *table) checkHeaded(columns []*column) error {
	if t.headed || t.Layout == Ranks || slices.ContainsFunc(columns, func(c *column) bool { return c.holds[rankWord] > 0 }) {
		return nil
	}
	if f := t.fit(columns); mostly(f.complete, f.rows) {
		return fmt.Errorf("%w, or lacks a header: %w", ErrNotRankings, ErrBareNumbers)
	}
	return fmt.Errorf("%w, or lacks a header: %s", ErrNotRankings, ErrBareNumbers.Error())
}

// firstFault returns the first cell that is no rank from 1 to highest.
func (t *table) firstFault(columns []*column, highest int) error {
	for _, r := range t.rows {
		for _, c := range columns {
			cell := r.at(c.index)
			switch {
			case !math.IsNaN(cell.rank(highest)):
			case cell.kind == number:
				return r.errorf("under %.40q: %.40s is not a rank from 1 to %d (name a column of counts count, or list the ranking's columns with -columns)",
					t.label(c), cell.text, highest)
			default:
				return r.errorf("under %.40q: %.40q is not a rank from 1 to %d", t.label(c), cell.text, highest)
			}
		}
	}
	return nil
}

// itemNames returns the headings, without the question that they all repeat.
func (t *table) itemNames(columns []*column) ([]string, error) {
	names := make([]string, len(columns))
	for i, c := range columns {
		if names[i] = c.heading; !t.headed {
			names[i] = strconv.Itoa(i + 1)
		} else if c.heading == "" {
			return nil, fmt.Errorf("%s has no name", t.label(c))
		}
	}
	if every(columns, func(c *column) bool { return c.stem != "" && c.stem == columns[0].stem }) {
		names = withoutCommonEnds(names)
	}
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] {
			return nil, fmt.Errorf("the item %.40q has two columns: choose among them with -columns, by number", name)
		}
		seen[name] = true
	}
	return names, nil
}

// withoutCommonEnds cuts the question off the front of the names, and " - Rank" or
// a closing bracket off their ends.
func withoutCommonEnds(names []string) []string {
	shared := func(has func(name, part string) bool, part string) bool {
		return every(names, func(name string) bool { return has(name, part) && len(name) > len(part) })
	}
	first, prefix, suffix := names[0], "", ""
	for _, mark := range []string{"[", " - ", "-"} {
		for end := range len(first) + 1 {
			if strings.HasSuffix(first[:end], mark) && shared(strings.HasPrefix, first[:end]) {
				prefix = first[:end]
			}
		}
		if prefix != "" {
			break
		}
	}
	if at := strings.LastIndex(first, " - "); at > len(prefix) && shared(strings.HasSuffix, first[at:]) {
		suffix = first[at:]
	}
	if strings.HasSuffix(prefix, "[") {
		suffix = "]"
	}
	cut := make([]string, len(names))
	for i, name := range names {
		cut[i] = strings.TrimSpace(strings.TrimSuffix(name[len(prefix):], suffix))
	}
	return cut
}

// countsFromZero tells whether a 0 is the first rank, or marks an unranked item as
// in R's packages.
func (t *table) countsFromZero(columns []*column) (bool, error) {
	var without, single, several, total int
	for _, r := range t.rows {
		zeros := count(columns, func(c *column) bool { return r.at(c.index).isZero() })
		total += zeros
		switch {
		case !slices.ContainsFunc(columns, func(c *column) bool { return r.at(c.index).value > 0 }) && zeros != 1: // a blank ballot
		case zeros == 0:
			without++
		case zeros == 1:
			single++
		default:
			several++
		}
	}
	switch {
	case total == 0:
		return false, nil
	case without == 0 && several == 0:
		t.notef("took 0 for the first rank")
		return true, nil
	case without > 0 || single == 0 && t.fit(columns).top > 1:
		t.notef("took 0 for unranked, in %s", textio.Count(total, "cell"))
		return false, nil
	}
	return false, errors.New("it is ambiguous whether 0 is the first rank or marks an unranked item: count from 1, and leave unranked items empty")
}

// isReversed reports whether the ranks' own labels say that 1 is the worst.
func (t *table) isReversed(columns []*column) bool {
	for _, r := range t.sample() {
		for _, c := range columns {
			if cell := r.at(c.index); cell.kind == rankWord && cell.value == 1 && worst.MatchString(cell.text) {
				t.notef("took the highest number for the best, since 1 is %.40q", cell.text)
				return true
			}
		}
	}
	return false
}
