package ballots

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/groupfft/circgen/internal/data/textio"
)

// tally applies the rules for ballots, which are the same in every format, and
// merges the ballots that then agree.
type tally struct {
	Election
	index map[string]int // of Ballots, by the key of their tiers

	// The weight of the ballots that a rule changed.
	blank, skipping, repeating float64

	added  int   // ballots so far
	listed []int // for each item, the last ballot that listed it
}

func newTally(format string, items []string) *tally {
	return &tally{Election: Election{Format: format, Items: items}, index: map[string]int{}, listed: make([]int, len(items))}
}

func checkItems(n int) error {
	if n > maxItems {
		return fmt.Errorf("it ranks %d items, and the limit is %d", n, maxItems)
	}
	if n < 1 {
		return errors.New("it names no items")
	}
	return nil
}

func (t *tally) notef(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// add records a ballot as it was cast: the items in each place, from the best.
// Later choices move up into an empty place, and an item keeps its best place.
func (t *tally) add(places [][]int, weight float64) {
	t.added++
	var tiers [][]int
	var empty, skips, repeats bool
	listed := 0
	for _, place := range places {
		var tier []int
		for _, item := range place {
			if t.listed[item] == t.added {
				repeats = true
				continue
			}
			t.listed[item] = t.added
			tier = append(tier, item)
		}
		empty = empty || len(place) == 0
		if len(tier) > 0 {
			slices.Sort(tier)
			tiers = append(tiers, tier)
			listed += len(tier)
			skips = skips || empty
		}
	}
	if skips {
		t.skipping += weight
	}
	if repeats {
		t.repeating += weight
	}
	switch {
	case listed == 0:
		t.blank += weight
		return
	case listed == len(t.Items)-1:
		last := slices.IndexFunc(t.listed, func(ballot int) bool { return ballot != t.added })
		tiers = append(tiers, []int{last})
	case listed == len(t.Items) && len(tiers[len(tiers)-1]) > 1:
		tiers = tiers[:len(tiers)-1]
	}
	t.merge(Ballot{weight, tiers})
}

func (t *tally) merge(b Ballot) {
	var key []byte
	for _, tier := range b.Tiers {
		key = binary.AppendUvarint(key, uint64(len(tier)))
		for _, item := range tier {
			key = binary.AppendUvarint(key, uint64(item))
		}
	}
	if at, ok := t.index[string(key)]; ok {
		t.Ballots[at].Weight += b.Weight
	} else if b.Weight > 0 {
		t.index[string(key)] = len(t.Ballots)
		t.Ballots = append(t.Ballots, b)
	}
}

func (t *tally) close() (*Election, error) {
	slices.SortFunc(t.Ballots, func(a, b Ballot) int { return slices.CompareFunc(a.Tiers, b.Tiers, slices.Compare) })
	total := 0.0
	for _, ballot := range t.Ballots {
		total += ballot.Weight
	}
	switch {
	case total == 0:
		return nil, errors.New("it holds no ballots")
	case math.IsInf(total, 0):
		return nil, errors.New("the counts overflow double precision")
	}
	if t.blank > 0 {
		t.notef("left out %s with nothing ranked", textio.Count(t.blank, "blank ballot"))
	}
	if t.skipping > 0 {
		t.notef("%s skipped a place; later choices moved up", textio.Count(t.skipping, "ballot"))
	}
	if t.repeating > 0 {
		t.notef("%s ranked an item more than once; it kept its best place", textio.Count(t.repeating, "ballot"))
	}
	return &t.Election, nil
}

func parseWeight(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case text == "":
		return 0, errors.New("the count is missing")
	case err != nil || math.IsNaN(x-x) || x < 0:
		return 0, fmt.Errorf("the count %.40q is not a finite number of at least 0", text)
	}
	return x, nil
}
