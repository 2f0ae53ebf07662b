package vector

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/data/textio"
)

var errMixed = errors.New("a list mixes numbers and lists")

var (
	jsonObject = regexp.MustCompile(`^\{\s*["}]`)
	listCall   = regexp.MustCompile(`^(c|(np\.)?array)?\(`)
	preamble   = regexp.MustCompile("^(\\s*(#|//|```).*)*\\s*")
)

// bracketed returns the JSON in text, or the list as Python, NumPy, R or Mathematica
// prints it, if that is all there is but for comments above.
func bracketed(text string) (inner string, ok bool) {
	inner = strings.TrimRight(text[len(preamble.FindString(text)):], "`; \t\n")
	if open := listCall.FindString(inner); open != "" && strings.Index(inner, ")") == len(inner)-1 && strings.Contains(inner, ",") {
		if inner = inner[len(open) : len(inner)-1]; inner[0] != '[' {
			inner = "[" + inner + "]"
		}
	}
	if inner == "" || inner[0] != '[' && inner[0] != '{' {
		return "", false
	}
	if jsonObject.MatchString(inner) {
		return inner, true
	}
	// A bracket also opens the first of many rows, such as "[2,1,3],0.5".
	depth := 0
	for i := range len(inner) - 1 {
		switch inner[i] {
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth == 0 {
				return "", false
			}
		}
	}
	return inner, true
}

// list walks nested brackets without building a tree, which would take many
// times the memory of the values.
type list struct {
	text     string
	at       int
	shape    []int // -1 where no list has ended yet
	complete bool  // an entry has been seen, so shape has all its axes
	visit    func(entry string) error
}

// walk returns the shape of the array in text, and calls visit on each entry.
func walk(text string, visit func(entry string) error) ([]int, error) {
	l := &list{text: text, visit: visit}
	l.skip("")
	if l.at == len(text) || !l.opens() {
		return nil, errors.New("a list in brackets is wanted")
	}
	err := l.nested(0)
	if l.skip(";"); err == nil && l.at < len(text) {
		err = fmt.Errorf("%.20q follows the end of the list", text[l.at:])
	}
	return l.shape, err
}

func (l *list) skip(separators string) {
	for l.at < len(l.text) && (l.text[l.at] <= ' ' || strings.IndexByte(separators, l.text[l.at]) >= 0) {
		l.at++
	}
}

func (l *list) opens() bool {
	rest := l.text[l.at:]
	return rest[0] == '[' || rest[0] == '{' && !jsonObject.MatchString(rest)
}

func (l *list) nested(depth int) error {
	if depth == maxDepth {
		return fmt.Errorf("the lists are nested too deeply: the limit is %d", maxDepth)
	}
	if depth == len(l.shape) {
		if l.complete {
			return errMixed
		}
		l.shape = append(l.shape, -1)
	}
	l.at++
	for count := 0; ; {
		l.skip("")
		switch {
		case l.at == len(l.text):
			return errors.New("the file ends before its closing bracket: is it cut off?")
		case l.text[l.at] == ']' || l.text[l.at] == '}':
			l.at++
			if l.shape[depth] >= 0 && l.shape[depth] != count {
				return fmt.Errorf("the lists differ in length: one has %d entries, a later one %d", l.shape[depth], count)
			}
			l.shape[depth] = count
			return nil
		case l.opens():
			if err := l.nested(depth + 1); err != nil {
				return err
			}
			count++
		default:
			if depth+1 < len(l.shape) {
				return errMixed
			}
			l.complete = true
			for _, entry := range l.entries() {
				if err := l.visit(entry); err != nil {
					return err
				}
				count++
			}
		}
		if l.skip(""); l.at < len(l.text) && (l.text[l.at] == ',' || l.text[l.at] == ';') {
			l.at++
		}
	}
}

// entries reads up to the next separator, which white space may stand for.
func (l *list) entries() []string {
	start, depth, quoted := l.at, 0, false
	for ; l.at < len(l.text); l.at++ {
		c := l.text[l.at]
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' || c == '[' || c == '{':
			depth++
		case depth > 0 && (c == ')' || c == ']' || c == '}'):
			depth--
		case depth == 0 && (c == ',' || c == ';' || c == ']' || c == '}'):
			return cutEntries(l.text[start:l.at])
		}
	}
	return nil
}

func cutEntries(text string) []string {
	if text = strings.TrimSpace(text); strings.ContainsAny(text, " \t\n") && text[0] != '{' && text[0] != '"' {
		return splitValues(text)
	}
	return []string{text}
}

// parseEntry reads a number, a string that holds one, or {"re": 1, "im": 2}.
func parseEntry(f *field.Field, entry string) (field.Elem, error) {
	if strings.HasPrefix(entry, "{") {
		var z struct{ Re, Im, Real, Imag json.Number }
		if err := json.Unmarshal([]byte(entry), &z); err == nil && f.Char() == 0 && z.Re+z.Real != "" && z.Im+z.Imag != "" {
			return fromParts(f, []string{string(cmp.Or(z.Re, z.Real)), string(cmp.Or(z.Im, z.Imag))})
		}
	}
	return parseValue(f, strings.Trim(entry, `"' `))
}

// shapeOf returns the shape of the array in text.
func shapeOf(text string) ([]int, error) { return walk(text, func(string) error { return nil }) }

// fill stores the values of the array in text, each at the position for its number.
func fill(v *Values, text string, parts int, position func(int) int) error {
	at := 0
	var pending []string
	_, err := walk(text, func(entry string) (err error) {
		var a field.Elem
		if parts == 1 {
			a, err = parseEntry(v.Field, entry)
		} else {
			pending = append(pending, strings.Trim(entry, `"`))
			if len(pending) < parts {
				return nil
			}
			a, err = fromParts(v.Field, pending)
			pending = pending[:0]
		}
		if err != nil {
			return fmt.Errorf("value %d: %w", at+1, err)
		}
		v.set(position(at), a)
		at++
		return nil
	})
	return err
}

// parseList reads a vector or a batch. Over C a last axis of 2 may be [re, im];
// where a batch would fit too, pairs says which is meant.
func (r *Reader) parseList(text string, pairs bool) (*Values, error) {
	shape, err := shapeOf(text)
	if err != nil {
		return nil, err
	}
	choices := r.partChoices()
	switch {
	case r.Field.Char() == 0 && pairs:
		choices = []int{2, 1}
	case r.Field.Char() == 0 && (!r.Field.IsReal() || r.square):
		choices = []int{1, 2}
	}
	array, err := r.arrange(shape, choices...)
	if err != nil {
		return nil, err
	}
	if array.parts == 2 && r.Field.Char() == 0 && !pairs {
		r.notef("read %s of real and imaginary parts", textio.Count(array.vectors*r.Length, "pair"))
	}
	v, err := zeros(r.Field, array.vectors, r.Length, array.batch)
	if err != nil {
		return nil, err
	}
	return v, fill(v, text, array.parts, array.position)
}
