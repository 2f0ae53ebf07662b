package catalog

import (
	"maps"
	"testing"

	"github.com/groupfft/circgen/internal/group/finite"
)

func build(t *testing.T, family string, args ...int) *finite.Group {
	t.Helper()
	b, err := Name{family, args}.Blueprint()
	if err != nil {
		t.Fatal(err)
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The formulas only guard the limit for these families, so they are an independent check.
func TestLinearGroupsHaveTheirOrders(t *testing.T) {
	for _, q := range []int{2, 3, 4, 5, 7, 8, 9, 16, 25, 27} {
		for n := 1; n <= 5 && power(q, n) <= 800; n++ {
			for family, l := range map[string]linear{"GL": {}, "SL": {special: true}, "PGL": {projective: true}, "PSL": {true, true}} {
				want := l.order(n, q)
				if want > finite.MaxOrder {
					continue
				}
				if g := build(t, family, n, q); g.Order() != want {
					t.Errorf("%s has order %d, want %d", g.Name(), g.Order(), want)
				}
				if want *= power(q, n); !l.projective && want <= finite.MaxOrder {
					if g := build(t, "A"+family, n, q); g.Order() != want {
						t.Errorf("%s has order %d, want %d", g.Name(), g.Order(), want)
					}
				}
			}
		}
	}
}

func TestOrdersAndDegrees(t *testing.T) {
	for _, c := range []struct {
		name          Name
		order, degree int
	}{
		{Name{"C", []int{1}}, 1, 1}, {Name{"D", []int{1}}, 2, 2}, {Name{"D", []int{2}}, 4, 4}, {Name{"D", []int{8}}, 16, 8},
		{Name{"Q", []int{12}}, 12, 12}, {Name{"S", []int{1}}, 1, 1}, {Name{"S", []int{12}}, 479001600, 12},
		{Name{"A", []int{1}}, 1, 1}, {Name{"A", []int{2}}, 1, 2}, {Name{"A", []int{3}}, 3, 3}, {Name{"A", []int{4}}, 12, 4}, {Name{"A", []int{9}}, 181440, 9},
		{Name{"Heis", []int{101}}, 1030301, 10201}, {Name{"Heis", []int{9}}, 729, 81},
		{Name{"M", []int{11}}, 7920, 11}, {Name{"M", []int{12}}, 95040, 12}, {Name{"M", []int{22}}, 443520, 22},
		{Name{"M", []int{23}}, 10200960, 23}, {Name{"M", []int{24}}, 244823040, 24}, {Name{"Sz", []int{2}}, 20, 5}, {Name{"Sz", []int{8}}, 29120, 65},
		{Name{"GL", []int{2, 5}}, 480, 24}, {Name{"SL", []int{2, 7}}, 336, 16}, {Name{"PSL", []int{2, 101}}, 515100, 102}, {Name{"PSL", []int{3, 4}}, 20160, 21},
		{Name{"Sp", []int{2, 5}}, 120, 24}, {Name{"Sp", []int{4, 3}}, 51840, 80}, {Name{"PSp", []int{4, 4}}, 979200, 85}, {Name{"Sp", []int{6, 2}}, 1451520, 63},
		{Name{"SU", []int{1, 3}}, 1, 1}, {Name{"SU", []int{3, 2}}, 216, 27}, {Name{"PSU", []int{3, 2}}, 72, 9}, {Name{"PSU", []int{3, 4}}, 62400, 65},
		{Name{"PSU", []int{3, 5}}, 126000, 126}, {Name{"SU", []int{4, 3}}, 13063680, 2240}, {Name{"SU", []int{5, 2}}, 13685760, 165},
	} {
		if g := build(t, c.name.Family, c.name.Args...); g.Order() != c.order || g.Degree() != c.degree {
			t.Errorf("%v has order %d on %d points, want %d on %d", c.name, g.Order(), g.Degree(), c.order, c.degree)
		}
	}
}

func TestExceptionalIsomorphisms(t *testing.T) {
	for _, pair := range [][2]*finite.Group{
		{build(t, "PSL", 2, 2), build(t, "S", 3)}, {build(t, "PGL", 2, 5), build(t, "S", 5)}, {build(t, "PSL", 2, 9), build(t, "A", 6)},
		{build(t, "GL", 3, 2), build(t, "PSL", 2, 7)}, {build(t, "PSU", 4, 2), build(t, "PSp", 4, 3)}, {build(t, "AGL", 2, 2), build(t, "S", 4)},
		{build(t, "Sz", 2), build(t, "AGL", 1, 5)},
	} {
		if pair[0].Whole().Fingerprint() != pair[1].Whole().Fingerprint() {
			t.Errorf("%s and %s differ", pair[0].Name(), pair[1].Name())
		}
	}
}

func TestQuaternionGroupHasOneInvolution(t *testing.T) {
	g, count := build(t, "Q", 12), map[int]int{}
	for i := range g.Order() {
		count[g.ElemOrder(g.At(i))]++
	}
	if want := map[int]int{1: 1, 2: 1, 3: 2, 4: 6, 6: 2}; !maps.Equal(count, want) {
		t.Errorf("element orders %v, want %v", count, want)
	}
}

func TestWreathOverAnIntransitiveGroup(t *testing.T) {
	g, err := Wreath(Built(build(t, "C", 3)), Built(build(t, "D", 2))).Build()
	if err != nil || g.Order() != 81*4 || g.Degree() != 12 {
		t.Errorf("C3 wr D2 is %v, %v", g, err)
	}
}

func TestTransvectionsGenerate(t *testing.T) {
	for _, c := range []struct {
		kind isometries
		n, q int
	}{{isometries{}, 4, 3}, {isometries{}, 4, 4}, {isometries{projective: true}, 6, 2}, {isometries{true, true}, 3, 4}, {isometries{unitary: true}, 3, 5}, {isometries{true, true}, 4, 3}} {
		v, err := c.kind.space(c.n, c.q)
		if err != nil {
			t.Fatal(err)
		}
		perms, err := v.byTransvections()
		if err != nil {
			t.Fatal(err)
		}
		if g, err := given(perms...).Build(); err != nil || g.Order() != c.kind.order(c.n, c.q) {
			t.Errorf("%+v gives %v, %v", c, g, err)
		}
	}
}
