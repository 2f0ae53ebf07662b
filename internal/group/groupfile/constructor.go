package groupfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/catalog"
)

// constructor evaluates a call of one of the other systems' functions.
type constructor func(p *parser, args list) (value, error)

// constructorNamed returns nil for a name that is no constructor.
func constructorNamed(name string) constructor {
	switch strings.ToLower(strings.ReplaceAll(name, "_", "")) {
	case "group", "groupwithgenerators", "groupbygenerators", "permutationgroup", "permgroup", "matrixgroup", "sub", "subgroup":
		return (*parser).newGroup
	case "directproduct":
		return func(_ *parser, args list) (value, error) { return fold(directProduct, spread(args, false)) }
	case "wreathproduct":
		return func(p *parser, args list) (value, error) { return fold(p.newWreathProduct, args) }
	case "isomorphismpermgroup", "image":
		return (*parser).sameGroup
	case "abeliangroup":
		return newAbelianGroup
	case "groupbymultiplicationtable":
		return (*parser).newTableGroup
	case "cayleygraph":
		return newCayleyGraph
	case "freegroup":
		return (*parser).newFreeGroup
	case "quo", "fpgroup":
		return (*parser).newQuotient
	case "parserelators":
		return (*parser).parseRelators
	case "assigngeneratorvariables":
		return (*parser).assignGenerators

	case "permutation", "cycle":
		return (*parser).newPythonPermutation
	case "permlist", "permutationgroupelement", "perm":
		return newListedPermutation
	case "cperm":
		return newFromCycles
	case "matrix", "newmatrix", "array", "asarray":
		return (*parser).newMatrix
	case "immutablematrix":
		return (*parser).newImmutableMatrix
	case "matrixspace", "matrixalgebra", "matrixring":
		return newMatrixSpace

	case "gf", "finitefield", "galoisfield":
		return (*parser).newField
	case "integers", "integerring", "rationals", "rationalfield", "zmod", "zmodnz", "zmodpz", "integermodring", "residueclassring":
		return (*parser).newIntegers
	case "zmodnzobj", "zmodpzobj":
		return (*parser).newResidue
	case "primitiveelement", "primitiveroot":
		return primitiveElement

	case "one", "id", "identity":
		return identityOf
	case "comm", "commutator":
		return (*parser).commutator
	case "inverse", "inv":
		return func(p *parser, args list) (value, error) { return p.apply("^", only(args), whole(-1)) }
	case "generatorsofgroup", "generators", "gens":
		return func(_ *parser, args list) (value, error) { return generatorsOf(only(args)) }
	case "gen":
		return (*parser).nthGenerator
	case "rec":
		return func(*parser, list) (value, error) { return label(""), nil }
	}
	return nil
}

// only returns the one argument, or else the list of all.
func only(args list) value {
	if len(args) == 1 {
		return args[0]
	}
	return args
}

func fold(combine func(a, b *group) (value, error), args list) (value, error) {
	var all value
	for _, arg := range args {
		g, ok := arg.(*group)
		if !ok {
			return nil, fmt.Errorf("a product takes groups, not %s", arg.kind())
		}
		if all != nil {
			var err error
			if arg, err = combine(all.(*group), g); err != nil {
				return nil, err
			}
		}
		all = arg
	}
	if all == nil {
		return nil, errors.New("a product needs factors")
	}
	return all, nil
}

func newAbelianGroup(_ *parser, args list) (value, error) {
	orders, ok := integers(args)
	if !ok {
		if orders, ok = integers(args[len(args)-1]); !ok {
			return nil, errors.New("AbelianGroup takes a list of orders")
		}
	}
	var factors list
	for _, n := range orders {
		factors = append(factors, named(catalog.Name{Family: "C", Args: []int{n}}))
	}
	return fold(directProduct, factors)
}

// newWreathProduct reads the function. GAP takes a copy of the base for each point
// that the top group moves; Magma and Oscar take one for each that it fixes, too.
func (p *parser) newWreathProduct(base, top *group) (value, error) {
	if p.system == magma || p.system == julia {
		return wreathProduct(base, top)
	}
	moving, fixed, err := onMovedPoints(top)
	switch {
	case err != nil:
		return nil, err
	case fixed > 0 && p.system != gap:
		return nil, fmt.Errorf("WreathProduct is ambiguous: its second group fixes %s, which GAP leaves out and Magma keeps; write G wr H to keep them", textio.Count(fixed, "point"))
	case fixed > 0:
		p.note("left out %s that the second group of WreathProduct fixes, as GAP does", textio.Count(fixed, "point"))
	}
	if p.system == gap {
		if base, _, err = onMovedPoints(base); err != nil {
			return nil, err
		}
	}
	return wreathProduct(base, moving)
}

// onMovedPoints returns g without its fixed points, and their number. A trivial group keeps one.
func onMovedPoints(g *group) (*group, int, error) {
	b, err := g.blueprint()
	if err != nil {
		return nil, 0, err
	}
	a, err := b.Action()
	if err != nil {
		return nil, 0, err
	}
	moved := a.OnMovedPoints()
	if moved.Degree == a.Degree {
		return g, 0, nil
	}
	return spelledBy(moved.Images), a.Degree - moved.Degree, nil
}

// spelledBy returns the group that permutations generate, with a name that reads back.
func spelledBy(images [][]int32) *group {
	name := byGenerators(images)
	b := catalog.Generated(catalog.Action{Name: name, Degree: len(images[0]), Images: images})
	return &group{name: name, spelling: name, blueprint: func() (catalog.Blueprint, error) { return b, nil }}
}

// sameGroup reads GAP's Image(IsomorphismPermGroup(G)) as G.
func (p *parser) sameGroup(args list) (value, error) {
	g, ok := only(args).(*group)
	if !ok {
		return nil, errors.New("IsomorphismPermGroup and Image take one group")
	}
	p.note("read Image(IsomorphismPermGroup(G)) as G: its points are not those that GAP would choose")
	return g, nil
}

// identityOf reads One(F), Id(G) and the like.
func identityOf(p *parser, args list) (value, error) {
	switch v := only(args).(type) {
	case *ring:
		return v.element(1), nil
	case scalar:
		return v.ring.element(1), nil
	case *group:
		s, err := p.spaceHolding(v)
		switch {
		case v.presented != nil:
			return word{free: v.presented.free}, nil
		case err != nil:
			return nil, err
		case s.ring == nil:
			return permutation{origin: 1}, nil
		case 0 < s.n && s.n <= catalog.MaxDimension:
			return p.shaped(s, identityMatrix(s.n))
		}
	}
	if a := only(args); isElement(a) {
		return p.elementPower(a, 0)
	}
	return nil, errors.New("expected a field, such as GF(9), or a group")
}

// generatorsOf refuses a named group, whose generators differ between the systems.
func generatorsOf(v value) (list, error) {
	g, ok := v.(*group)
	if !ok || g.generators == nil {
		return nil, errors.New("the generators of this group are the system's own choice; write them out")
	}
	return g.generators()
}

// nthGenerator reads Oscar's gen(G, 1), and serves G.1 and Sage's G.gen(0).
func (p *parser) nthGenerator(args list) (value, error) {
	if len(args) != 2 {
		return nil, errors.New("expected a group and the number of a generator")
	}
	gens, err := generatorsOf(args[0])
	if err != nil {
		return nil, err
	}
	return p.entry(gens, args[1])
}

func (p *parser) entry(items list, index value) (value, error) {
	n, ok := index.(whole)
	if i := int(n) - p.firstIndex(); ok && 0 <= i && i < len(items) {
		return items[i], p.spend(weight(items[i]))
	}
	return nil, fmt.Errorf("expected an index from %d to %d", p.firstIndex(), p.firstIndex()+len(items)-1)
}

// withoutGroup drops the group that Oscar's functions may take first.
func withoutGroup(args list) list {
	return slices.DeleteFunc(slices.Clone(args), func(v value) bool { _, ok := v.(*group); return ok })
}
