package groupfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// parser evaluates the little of GAP, Magma, Python and Julia that it takes to
// write down a group: assignments, lists, arithmetic and constructors. The names
// of groups and their products are expressions of the same language.
type parser struct {
	*scanner
	notes
	system         system
	hasColonEquals bool
	hasLists       bool // then Z(5) is GAP's field element, and no cyclic group

	depth       int // of nested expressions
	work        int // the values and images made so far
	variables   map[string]value
	fields      map[int]*ring
	over        *ring // of matrices written with integers alone
	tabulated   bool  // a Cayley table was read
	statedOrder int   // if the text tells the group's order

	// Of the statement being read:
	start    int
	assigned bool     // it is an assignment
	ended    bool     // it is one with :=, which ends only at a semicolon
	declared []string // the a and b of G<a,b> :=

	// A list of cycles is ambiguous if both line breaks and commas divide it.
	brokenAt  int
	separated bool
	// Lone cycles such as (123) are no doubt meant as (1,2,3), unless others have commas.
	compact   string
	longCycle bool
}

func newParser(s *scanner, from system) *parser {
	return &parser{
		scanner: s, system: from, hasColonEquals: strings.Contains(s.text, ":="), hasLists: strings.Contains(s.text, "["),
		variables: map[string]value{}, fields: map[int]*ring{},
	}
}

// statement is a value at the top level of a script.
type statement struct {
	value value
	name  string // of the variable that it was given to
	pos   int
}

func parseScript(text string, from system) (reading, error) {
	p, statements, err := run(text, from)
	if err != nil {
		return reading{}, err
	}
	last, err := p.lastGroup(statements)
	if err != nil {
		return reading{}, err
	}
	if last != nil {
		r, err := p.reading(last.value.(*group))
		return r, p.at(last.pos, err)
	}
	values := looseValues(statements)
	if len(values) == 0 {
		return reading{}, errors.New("no group is given; " + hint)
	}
	g, err := p.looseGroup(values)
	if err != nil {
		return reading{}, err
	}
	return p.reading(g)
}

func (p *parser) reading(g *group) (reading, error) {
	b, err := g.blueprint()
	if err != nil {
		return reading{}, err
	}
	r := reading{Blueprint: b, spelling: g.spelling, notes: p.notes, tabulated: p.tabulated, statedOrder: p.statedOrder}
	if g.presented != nil {
		r.note(presentedOrderNote)
	}
	return r, nil
}

// lastGroup returns the statement that defines the script's group, or nil if its
// loose values do.
func (p *parser) lastGroup(statements []statement) (*statement, error) {
	var last *statement
	bare, unused := 0, 0
	for i, s := range statements {
		g, ok := s.value.(*group)
		if !ok || last != nil && last.value == s.value {
			continue
		}
		if s.name == "" {
			bare++
		}
		if bare > 1 {
			return nil, p.at(s.pos, errors.New("there is more than one group here; write a product as S3 x A5"))
		}
		if last = &statements[i]; !g.used {
			unused++
		}
	}
	if last == nil {
		return nil, nil
	}
	// Sym(5) only holds the generators in "S := Sym(5); a := S!(1,2);".
	g := last.value.(*group)
	if _, endsInGroup := statements[len(statements)-1].value.(*group); g.coerces && g.generators == nil && !endsInGroup {
		p.note("the script makes no subgroup of %s, so the group is what its elements generate", excerpt(g.name))
		return nil, nil
	}
	if unused > 1 || unused == 1 && g.used {
		p.note("the script defines several groups; this is the last, %s", excerpt(strings.TrimSpace(p.text[last.pos:])))
	}
	return last, nil
}

const hint = "write a name such as S5, C12, PSL(2,7) or S3 x A5, generators such as (1,2,3), (1,2), or the path of a file"

// looseValues returns the permutations and lists in a script that makes no group of them.
func looseValues(statements []statement) list {
	var values list
	for _, s := range statements {
		switch s.value.(type) {
		case permutation, list:
			values = append(values, s.value)
		}
	}
	return values
}

// parsePermutations reads a list of permutations.
func parsePermutations(text string) ([]permutation, error) {
	_, statements, err := run(text, unknownSystem)
	if err != nil {
		return nil, err
	}
	var perms []permutation
	for _, s := range statements {
		for _, v := range spread(list{s.value}, false) {
			perm, err := toPermutation(v)
			if err != nil {
				return nil, err
			}
			perms = append(perms, perm)
		}
	}
	if len(perms) == 0 {
		return nil, errors.New("no element is given")
	}
	return perms, nil
}

func run(text string, from system) (*parser, []statement, error) {
	s, err := newScanner(text)
	if err != nil {
		return nil, nil, err
	}
	p := newParser(s, from)
	var statements []statement
	for {
		for strings.IndexByte("\n;,", p.peek()) >= 0 {
			p.pos++
		}
		if p.pos == len(p.text) {
			break
		}
		more, err := p.statement()
		if err != nil {
			return nil, nil, err
		}
		statements = append(statements, more...)
		if len(statements) > maxGenerators {
			return nil, nil, errGenerators
		}
		if c := p.peek(); c == ',' {
			p.separated = true
		} else if c != '\n' && c != ';' && p.pos < len(p.text) {
			return nil, nil, p.expected("a comma or the end")
		}
	}
	if p.brokenAt > 0 && p.separated {
		return nil, nil, p.at(p.brokenAt, errors.New("it is unclear whether this line starts a generator or continues one; put the whole list in [ ], or one generator on each line"))
	}
	if p.compact != "" && !p.longCycle {
		return nil, nil, errors.New("the cycle (" + p.compact + ") has only one point; put commas between points, as in (1,2,3)")
	}
	return p, statements, nil
}

var (
	// target matches G := , G<x,y> := , F.<a> = , result.generators := and F, a, b = .
	target = regexp.MustCompile(`^(\pL[\pL\d_.]*?)[ \t]*(?:\.?<([\pL\d_, ]*)>)?((?:[ \t]*,[ \t]*\(?[\pL_][\pL\d_]*\)?)*)\s*(:?=)`)
	// query matches a statement that only asks or prints.
	query = regexp.MustCompile(`^(?:(?:[Pp]rint(?:ln)?|LoadPackage|SetName|Size|Order|order|Degree|StructureDescription|GroupName|describe|IdGroup|IdentifyGroup|` +
		`NrConjugacyClasses|Is[A-Z]\w*|Display|ConvertToMatrixRep|quit|QUIT)\b[ \t]*(?:[(;\n]|$)|print |\w+\.(?:order|cardinality|degree|structure_description|is_\w+)\b)`)
	// answer matches the line that such a statement prints.
	answer = regexp.MustCompile(`^;? *\n *(?:\d+|(?i:true|false)|"[^"\n(]*") *\n`)
	over   = regexp.MustCompile(`^(?i:(?:matrices +)?over +)`)
)

// match applies a pattern to what comes next, and skips it if it matches.
func (p *parser) match(pattern *regexp.Regexp) []string {
	m := pattern.FindStringSubmatch(p.text[p.pos:min(len(p.text), p.pos+matchReach)])
	if m != nil {
		p.pos += len(m[0])
	}
	return m
}

// skipQuery skips a statement that only asks or prints, if one comes next.
func (p *parser) skipQuery() bool {
	start := p.pos
	found := p.match(query) != nil
	if p.pos = start; found {
		for p.pos < len(p.text) && !p.touches(";\n") {
			p.pos++
		}
	}
	return found
}

// statement reads one, and returns what it evaluates or assigns.
func (p *parser) statement() ([]statement, error) {
	p.start = p.pos
	p.assigned, p.ended = false, false
	p.declared = nil
	if p.match(over) != nil {
		if err := p.overRing(); err != nil || p.peek() != '[' {
			return nil, err
		}
	}
	if c := p.peek(); c != '(' && c != '[' {
		if m := p.match(target); m != nil {
			p.assigned, p.ended = true, m[4] == ":="
			p.declared = splitNames(m[2])
			return p.assignment(splitNames(m[1] + strings.NewReplacer("(", "", ")", "").Replace(m[3])))
		}
		if p.skipQuery() {
			if p.match(answer) != nil {
				p.pos-- // the end of its line
				p.note("skipped the answers to questions such as Size(G)")
			}
			return nil, nil
		}
		p.accept("return ")
	}
	v, err := p.expression()
	if _, ok := v.(whole); ok && err == nil {
		p.pos = p.start
		return nil, p.errorf("unknown group %q; %s", excerpt(p.text[p.pos:]), hint)
	}
	return []statement{{value: v, pos: p.start}}, err
}

// assignment reads the right-hand side, and gives it the names.
func (p *parser) assignment(names []string) ([]statement, error) {
	if p.skipLines(); p.skipQuery() {
		delete(p.variables, names[0])
		return nil, nil
	}
	var values list
	for len(values) == 0 || len(values) < len(names) && p.accept(",") {
		v, err := p.expression()
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	if err := p.declare(values[0]); err != nil {
		return nil, p.at(p.start, err)
	}
	if len(values) < len(names) {
		items, isList := only(values).(list)
		g, isGroup := values[0].(*group)
		switch {
		case isList && len(items) == len(names):
			values = items
		case isGroup && g.presented != nil && g.presented.relators == nil && len(names) == 1+len(g.presented.free.names):
			values = slices.Concat(values, g.presented.free.generators()) // SymPy's F, a, b = free_group("a, b")
		case !isGroup: // a group may come with a map, which is of no use here
			return nil, p.at(p.start, fmt.Errorf("the right-hand side does not have %d values", len(names)))
		}
	}
	statements := make([]statement, len(values))
	for i, v := range values {
		p.variables[names[i]] = v
		statements[i] = statement{v, names[i], p.start}
	}
	return statements, nil
}

// declare gives the names in G<a,b> to the generators of v.
func (p *parser) declare(v value) error {
	var gens list
	var err error
	switch v := v.(type) {
	case *ring:
		gens = list{v.generator()}
	case *group:
		if v.generators != nil && p.declared != nil {
			gens, err = v.generators()
		}
	}
	for i, name := range p.declared {
		if i < len(gens) {
			p.variables[name] = gens[i]
		} else {
			delete(p.variables, name)
		}
	}
	return err
}

// overRing reads the rest of "over F9:" or "over Z:".
func (p *parser) overRing() (err error) {
	if p.over, err = p.entryRing(); err != nil {
		return err
	}
	if f := p.over.field; f != nil {
		p.variables["z"] = p.over.element(f.Primitive(1))
	}
	p.accept(":")
	return nil
}

// entryRing reads a ring, or the size of a field.
func (p *parser) entryRing() (*ring, error) {
	v, err := p.parameter()
	switch v := v.(type) {
	case *ring:
		return v, nil
	case whole:
		r, err := p.field(int(v))
		return r, p.at(p.pos, err)
	}
	if err == nil {
		err = p.expected("a field")
	}
	return nil, err
}
