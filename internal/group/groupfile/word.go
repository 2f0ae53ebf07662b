package groupfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/catalog"
	"github.com/groupfft/circgen/internal/group/presentation"
)

// freeGroup is known by its address: two with the same names are different groups.
type freeGroup struct{ names []string }

// word is an element of a free group.
type word struct {
	free    *freeGroup
	letters presentation.Word
}

// presented is a quotient of a free group.
type presented struct {
	free     *freeGroup
	relators []presentation.Word
}

func (word) kind() string { return "a word" }

var errFreeGroups = errors.New("these words are in the generators of different free groups")

func (w word) times(v word) (word, error) {
	switch {
	case w.free != v.free:
		return word{}, errFreeGroups
	case len(w.letters)+len(v.letters) > presentation.MaxLength:
		return word{}, presentation.ErrLength
	}
	return word{w.free, w.letters.Times(v.letters)}, nil
}

func (w word) power(n int) (word, error) {
	if len(w.letters) > 0 && max(n, -n) > presentation.MaxLength/len(w.letters) {
		return word{}, presentation.ErrLength
	}
	return word{w.free, w.letters.Power(n)}, nil
}

func (f *freeGroup) generators() list {
	gens := make(list, len(f.names))
	for k := range gens {
		gens[k] = word{f, presentation.Word{int32(k + 1)}}
	}
	return gens
}

// convert reads a word, 1, or Sage's list of letters such as [1, 2, -1].
func (f *freeGroup) convert(v value) (word, error) {
	if w, ok := v.(word); ok {
		return word{free: f}.times(w)
	}
	letters, ok := integers(v)
	if n, isWhole := v.(whole); !ok && (!isWhole || n != 1) {
		return word{}, fmt.Errorf("expected a word in the generators, found %s", v.kind())
	}
	var reduced presentation.Word
	for _, k := range letters {
		switch last := len(reduced) - 1; {
		case k == 0 || max(k, -k) > len(f.names):
			return word{}, fmt.Errorf("there is no generator %d", k)
		case last >= 0 && int(reduced[last]) == -k:
			reduced = reduced[:last]
		default:
			reduced = append(reduced, int32(k))
		}
	}
	return word{f, reduced}, nil
}

var (
	nameDividers = regexp.MustCompile(`[,\s]+`)
	plainName    = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

// newFreeGroup reads FreeGroup("a","b"), FreeGroup('a, b'), FreeGroup(2) and
// FreeGroup(2,"x"). With no arguments, the names are those of Sage's F.<a,b> = .
func (p *parser) newFreeGroup(args list) (value, error) {
	rank := -1
	var names []string
	for _, arg := range spread(args, false) {
		switch arg := arg.(type) {
		case whole:
			rank = int(arg)
		case label:
			names = append(names, splitNames(string(arg))...)
		default:
			return nil, errors.New("a free group takes the number of its generators, or their names")
		}
	}
	if len(p.declared) > 0 && (rank < 0 || rank == len(p.declared)) && len(names) == 0 {
		names = p.declared
	}
	if max(rank, len(names)) > presentation.MaxGenerators {
		return nil, fmt.Errorf("the presentation has too many generators: the limit is %d", presentation.MaxGenerators)
	}
	if rank >= 0 && rank != len(names) {
		prefix := [...]string{"x", "f"}[p.firstIndex()] // Sage's x0, and GAP's f1
		if len(names) > 0 {
			prefix = names[0]
		}
		names = numbered(prefix, p.firstIndex(), rank)
	}
	g := (&presented{free: &freeGroup{names}}).group()
	for k, x := range g.presented.free.generators() {
		if _, taken := p.variables[names[k]]; !taken || p.system == julia {
			p.variables[names[k]] = x
		}
	}
	return g, nil
}

func splitNames(text string) []string {
	return slices.DeleteFunc(nameDividers.Split(text, -1), func(name string) bool { return name == "" })
}

func numbered(prefix string, first, count int) []string {
	names := make([]string, count)
	for k := range names {
		names[k] = fmt.Sprint(prefix, first+k)
	}
	return names
}

// assignGenerators is GAP's AssignGeneratorVariables and Sage's inject_variables.
func (p *parser) assignGenerators(args list) (value, error) {
	g, ok := only(args).(*group)
	if !ok || g.presented == nil {
		return nil, errors.New("only the generators of a free or presented group have names")
	}
	for k, x := range g.presented.free.generators() {
		p.variables[g.presented.free.names[k]] = x
	}
	return label(""), nil
}

// newQuotient reads F / relators, quo(F, relators) and FpGroup(F, relators).
func (p *parser) newQuotient(args list) (value, error) {
	g, _ := only(args[:min(len(args), 1)]).(*group)
	if g == nil || g.presented == nil {
		return nil, errors.New("only a free or presented group can be divided by relations")
	}
	q := &presented{g.presented.free, slices.Clip(g.presented.relators)}
	if err := p.spend(len(q.relators)); err != nil {
		return nil, err
	}
	relations := args[1:]
	if items, ok := only(relations).(list); ok {
		relations = items
	}
	for _, v := range relations {
		if err := q.add(v, p.system == gap || p.system == julia); err != nil {
			return nil, err
		}
	}
	return q.group(), nil
}

// add takes a relator or a list of them. With pairs, a list of two is an equation.
func (q *presented) add(v value, pairs bool) error {
	items, isList := v.(list)
	if !isList {
		w, err := q.free.convert(v)
		q.relators = append(q.relators, w.letters)
		return err
	}
	if pairs && len(items) == 2 {
		var err error
		if items, err = q.free.equate(items); err != nil {
			return err
		}
	}
	for _, item := range items {
		if err := q.add(item, false); err != nil {
			return err
		}
	}
	return nil
}

// equate returns the relators of u = v = w: each side over the last.
func (f *freeGroup) equate(sides list) (list, error) {
	last, err := f.convert(sides[len(sides)-1])
	if err != nil {
		return nil, err
	}
	var relators list
	for _, side := range sides[:len(sides)-1] {
		w, err := f.convert(side)
		if err == nil {
			w, err = w.times(word{f, last.letters.Inverse()})
		}
		if err != nil {
			return nil, err
		}
		relators = append(relators, w)
	}
	return relators, nil
}

// spelling returns text that reads back as the presentation.
func (q *presented) spelling() string {
	names := q.free.names
	switch {
	case len(names) == 0:
		return "C1"
	case slices.ContainsFunc(names, func(name string) bool { return !plainName.MatchString(name) }),
		len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names),
		len(strings.Join(names, ",")) > matchReach/2:
		names = numbered("f", 1, len(names))
	}
	relators := make([]string, len(q.relators))
	for i, w := range q.relators {
		relators[i] = w.Spell(names)
	}
	return "<" + strings.Join(names, ",") + " | " + strings.Join(relators, ", ") + ">"
}

func (q *presented) group() *group {
	g := &group{spelling: q.spelling(), presented: q}
	if g.name = g.spelling; len(g.name) > maxName {
		g.name = fmt.Sprintf("presentation on %s", textio.Count(len(q.free.names), "generator"))
	}
	g.generators = func() (list, error) { return q.free.generators(), nil }
	g.blueprint = sync.OnceValues(func() (catalog.Blueprint, error) {
		built, err := presentation.Group(g.name, len(q.free.names), q.relators)
		if err == nil && g.name != g.spelling {
			built = built.Named(fmt.Sprintf("presented group of order %d", built.Order()))
		}
		return catalog.Built(built), err
	})
	return g
}
