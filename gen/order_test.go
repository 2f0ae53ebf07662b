package gen

import (
	"slices"
	"testing"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
)

func TestSortsByLastValues(t *testing.T) {
	const degree = 7
	f, all := field.Complex(), arrangements(degree, degree, nil)
	places := make([]field.Elem, len(all))
	for i := range places {
		places[i] = field.FromComplex(complex(float64(i), 0))
	}
	for cached := 2; cached <= degree; cached++ {
		b := newSorts(cached).byAll(degree)
		if err := b.Check(f); err != nil {
			t.Fatal(err)
		}
		var backwards [][]int
		for _, place := range circuittest.Run(f, b, places) {
			images := slices.Clone(all[int(real(place.Complex()))])
			slices.Reverse(images)
			backwards = append(backwards, images)
		}
		if slices.Reverse(backwards); !slices.EqualFunc(backwards, all, slices.Equal) {
			t.Errorf("not sorted, with a cache for degree %d", cached)
		}
	}
}
