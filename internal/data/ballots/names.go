package ballots

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// vote is a ballot that names its items.
type vote struct {
	places [][]string // from the best; several names in a place are tied
	weight float64
}

// splitTie returns the names in one place: A, A=B or {A,B}.
func splitTie(place string) []string {
	switch {
	case strings.HasPrefix(place, "{") && strings.HasSuffix(place, "}"):
		return sheet.Split(strings.ReplaceAll(place[1:len(place)-1], ";", ","), ',')
	case strings.Index(place, "=") > 0:
		return sheet.Split(place, '=')
	}
	return []string{place}
}

// fold gives one key to the ways in which people type a name.
func fold(name string) string {
	if whole, ok := strings.CutSuffix(name, ".0"); ok && !strings.ContainsFunc(whole, isNotDigit) {
		return whole // pandas writes the numbers of a column with gaps as floats
	}
	return strings.ToLower(strings.TrimRight(strings.Join(strings.Fields(norm.NFKC.String(name)), " "), "."))
}

// compareNames sorts "item 2" before "item 10".
func compareNames(a, b string) int {
	const digits = "0123456789"
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// roster says which items each spelling in the votes stands for.
type roster struct {
	items   []string
	meaning map[string][]int // none for a marker, and several for a tie
	markers []string
}

// countVotes tallies votes. The items are those declared, in that order, and
// then the other names that occur, in alphabetical order.
func countVotes(format string, votes []vote, declared []string) (*tally, error) {
	r, err := newRoster(votes, declared)
	if err != nil {
		return nil, err
	}
	t := newTally(format, r.items)
	marked := 0.0
	var places [][]int
	for _, v := range votes {
		places = places[:0]
		hasMarker := false
		for _, names := range v.places {
			var place []int
			for _, name := range names {
				place = append(place, r.meaning[name]...)
				hasMarker = hasMarker || slices.Contains(r.markers, name)
			}
			places = append(places, place)
		}
		if hasMarker {
			marked += v.weight
		}
		t.add(places, v.weight)
	}
	if len(r.items) > len(declared) { // a misspelt name makes a new item, so the reader should see them
		t.notef("the items are %s", sheet.List(r.items))
	}
	if marked > 0 {
		t.notef("took %s for an empty place, on %s", sheet.List(r.markers), textio.Count(marked, "ballot"))
	}
	return t, nil
}

func newRoster(votes []vote, declared []string) (*roster, error) {
	r := &roster{items: slices.Clone(declared), meaning: map[string][]int{}}
	spellings, err := spellingsIn(votes)
	if err != nil {
		return nil, err
	}
	index := map[string]int{} // of the items, by key
	for i, name := range declared {
		index[fold(name)] = i
	}
	fresh := map[string]string{} // the first spelling of each other key
	for _, name := range spellings {
		key := fold(name)
		switch _, known := index[key]; {
		case known, blank.MatchString(name):
		case isMarker(name, votes):
			r.markers = append(r.markers, name)
		case fresh[key] == "":
			fresh[key] = name
		}
	}
	ties := map[string][]string{}
	for _, key := range slices.SortedFunc(maps.Keys(fresh), compareNames) {
		// A grid of check boxes joins the items that share a place.
		parts := strings.FieldsFunc(key, func(c rune) bool { return strings.ContainsRune(",;|", c) })
		if len(parts) > 1 && every(parts, func(part string) bool { return fresh[fold(part)] != "" }) {
			ties[key] = parts
			continue
		}
		index[key] = len(r.items)
		r.items = append(r.items, fresh[key])
	}
	for _, name := range spellings {
		if item, ok := index[fold(name)]; ok {
			r.meaning[name] = []int{item}
		}
		for _, part := range ties[fold(name)] {
			r.meaning[name] = append(r.meaning[name], index[fold(part)])
		}
	}
	return r, checkItems(len(r.items))
}

// spellingsIn returns the distinct names, in the order in which they first occur.
func spellingsIn(votes []vote) ([]string, error) {
	var spellings []string
	seen := map[string]bool{}
	for _, v := range votes {
		for _, names := range v.places {
			for _, name := range names {
				if !seen[name] {
					seen[name] = true
					spellings = append(spellings, name)
				}
			}
		}
		if len(spellings) > 2*maxItems {
			return nil, fmt.Errorf("it has over %d different names, and the limit is %d items", 2*maxItems, maxItems)
		}
	}
	return spellings, nil
}

// isMarker reports whether a name stands for no item. A filler such as None or 0
// is an item if some voter put another below it, and none gave it twice.
func isMarker(name string, votes []vote) bool {
	if x, err := strconv.ParseFloat(name, 64); err == nil && slices.Contains(missingCodes, x) || marker.MatchString(name) {
		return true
	}
	if !filler.MatchString(fold(name)) {
		return false
	}
	holds := func(place []string) bool { return slices.Contains(place, name) }
	isFilled := func(place []string) bool { return !every(place, isAbsent) }
	outranks := false
	for _, v := range votes {
		if count(v.places, holds) > 1 {
			return true
		}
		if at := slices.IndexFunc(v.places, holds); at >= 0 && !outranks {
			outranks = slices.ContainsFunc(v.places[at+1:], isFilled)
		}
	}
	return !outranks
}
