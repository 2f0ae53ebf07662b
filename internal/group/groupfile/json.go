package groupfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
)

// record is a JSON object, or a Python dict, that describes a group.
type record map[string]json.RawMessage

var recordOpening = regexp.MustCompile(`^\s*\{\s*["']`)

// The keys of a record, in lower case and without _, - or blanks.
var (
	tableKeys     = []string{"table", "cayleytable", "cayley", "multiplicationtable", "multiplication", "multtable", "multable", "mult", "mul", "operation"}
	nameKeys      = []string{"elements", "labels", "names", "elementnames"}
	generatorKeys = []string{"generators", "gens", "permutations", "perms", "matrices"}
	keyNoise      = strings.NewReplacer("_", "", "-", "", " ", "")
)

// parseJSON reads a record, or a nested list in JSON. It reports whether the text is one.
func parseJSON(lines []line) (r reading, ok bool, err error) {
	text := atTheirNumbers(lines)
	p := newParser(&scanner{}, unknownSystem)
	var g *group
	switch trimmed := strings.TrimSpace(text); {
	case recordOpening.MatchString(trimmed[:min(len(trimmed), matchReach)]):
		var fields record
		if err = json.Unmarshal([]byte(text), &fields); err != nil && json.Unmarshal([]byte(strings.ReplaceAll(text, "'", `"`)), &fields) != nil {
			return r, strings.Contains(text, ":"), fmt.Errorf("this is not valid JSON: %w", err)
		}
		g, err = p.recordGroup(fields)
	case strings.HasPrefix(trimmed, "[") && json.Valid([]byte(text)):
		// Unlike a script, JSON may hold any names, and a table of the greatest order.
		table, valueErr := fromJSON([]byte(text))
		if rows := nestedRows(table); valueErr != nil || rows == nil || !rows.isMeantAsTable(table) {
			return r, false, nil
		}
		g, err = p.looseGroup(list{table})
	default:
		return r, false, nil
	}
	if err == nil {
		r, err = p.reading(g)
	}
	return r, true, err
}

// take removes and returns the value of the first of the keys that the record has.
func (r record) take(keys ...string) (value, error) {
	for _, key := range keys {
		for _, own := range slices.Sorted(maps.Keys(r)) {
			if keyNoise.Replace(strings.ToLower(own)) != key {
				continue
			}
			v, err := fromJSON(r[own])
			if err != nil {
				return nil, fmt.Errorf("%q: %w", excerpt(own), err)
			}
			delete(r, own)
			return v, nil
		}
	}
	return nil, nil
}

func (p *parser) recordGroup(r record) (g *group, err error) {
	table, err := r.take(tableKeys...)
	switch {
	case err != nil:
		return nil, err
	case table != nil:
		g, err = p.recordTable(r, table)
	default:
		g, err = p.recordGenerators(r)
	}
	if err != nil {
		return nil, err
	}
	if order, _ := r.take("order", "size"); order != nil {
		n, _ := order.(whole)
		p.statedOrder = int(n)
	}
	if len(r) > 0 {
		p.note("ignored %s of the record: %s", textio.Count(len(r), "key"), excerpt(strings.Join(slices.Sorted(maps.Keys(r)), ", ")))
	}
	return g, nil
}

func (p *parser) recordTable(r record, table value) (*group, error) {
	rows := nestedRows(table)
	if rows == nil {
		return nil, errors.New("the table is not a square list of lists of numbers or names")
	}
	elements, err := r.take(nameKeys...)
	if err != nil {
		return nil, err
	}
	var names []string
	items, _ := elements.(list)
	for _, item := range items {
		cells, _ := cellsOf(list{item})
		if parts, ok := cellsOf(item); ok { // an element given by its images
			cells = []string{"[" + strings.Join(parts, ",") + "]"}
		}
		names = append(names, cells...)
	}
	p.note("read the record as a Cayley table of order %d, whose order the data follows", len(rows))
	return p.tableGroup(rows, names), nil
}

func (p *parser) recordGenerators(r record) (*group, error) {
	gens, err := r.take(slices.Concat(generatorKeys, nameKeys[:1])...)
	items, ok := gens.(list)
	if !ok {
		return nil, cmp.Or(err, errors.New(`a record needs a list under "table" or "generators"`))
	}
	for i, item := range items {
		if text, ok := item.(label); ok {
			perms, err := parsePermutations(string(text))
			if err != nil || len(perms) != 1 {
				return nil, fmt.Errorf("generator %d, %q, is not a permutation", i+1, excerpt(string(text)))
			}
			items[i] = perms[0]
		}
	}
	var s matrixSpace
	if degree, _ := r.take("degree"); degree != nil {
		n, _ := degree.(whole)
		s.n = max(int(n), 0)
	}
	if s.ring, err = p.recordRing(r); err != nil {
		return nil, err
	}
	return p.generatedBy(list{items}, s)
}

func (p *parser) recordRing(r record) (*ring, error) {
	if n, err := r.take("modulus", "mod"); n != nil || err != nil {
		if err != nil {
			return nil, err
		}
		modulus, isWhole := n.(whole)
		if !isWhole {
			return nil, errors.New("the modulus is not a whole number")
		}
		return p.residues(int(modulus))
	}
	name, err := r.take("field", "ring", "q", "p")
	if name == nil {
		return nil, err
	}
	p.scanner = &scanner{text: fmt.Sprint(name)}
	return p.entryRing()
}

// fromJSON converts lists, strings and whole numbers.
func fromJSON(raw []byte) (value, error) {
	var tree any
	if err := json.Unmarshal(raw, &tree); err != nil {
		return nil, err
	}
	return fromTree(tree, maxNesting)
}

func fromTree(tree any, depth int) (value, error) {
	switch node := tree.(type) {
	case string:
		return label(node), nil
	case float64:
		if n := int32(node); float64(n) == node {
			return whole(n), nil
		}
	case []any:
		items := make(list, len(node))
		for i := 0; i < len(node) && depth > 0; i++ {
			var err error
			if items[i], err = fromTree(node[i], depth-1); err != nil {
				return nil, err
			}
		}
		if depth > 0 {
			return items, nil
		}
	}
	return nil, errors.New("expected lists of whole numbers or names")
}
