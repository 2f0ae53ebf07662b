package ballots

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// An ABIF file has ballots such as "3: A > B = C" or "2: A/5, [B b]/3", and may
// declare a candidate's token, as in "=A:[Ann Ash]". Lines in braces are metadata.
// Orders that people type after a count, with commas or spaces, are read alike.

var (
	abifBallot    = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?[:*]\s*((?:[^\d\s]|\d+\s*[>=/]).*|)$`)
	abifCandidate = regexp.MustCompile(`^(?:=\s*("[^"]*"|[^:]*?)\s*:\s*(.*)|(\w+)\s*:\s*(\[.*\]))$`)
	abifExtension = regexp.MustCompile(`:\s*\{.*\}$`)
	abifScore     = regexp.MustCompile(`^(.*?)\s*[/*]\s*(-?\d+(?:\.\d+)?)$`)
)

// isABIF looks for a ballot that has no row of a table above it.
func isABIF(text string) bool {
	titles := 0
	for l := range lines(head(text)) {
		switch {
		case abifBallot.MatchString(l.text):
			return true
		case l.text[0] == '#' || l.text[0] == '=':
		case titles == maxTitles, strings.Contains(l.text, ">"), l.text[0] >= '0' && l.text[0] <= '9':
			return false
		default:
			titles++
		}
	}
	return false
}

type abifFile struct {
	declared []string
	names    map[string]string // by token
	spaced   bool              // only spaces stand between the names
	scored   int               // ballots
}

func parseABIF(text string) (*Election, error) {
	f := &abifFile{names: map[string]string{}, spaced: true}
	var ballots []line
	titles := 0
	for l := range lines(text) {
		l.text = withoutComment(l.text)
		if m := abifCandidate.FindStringSubmatch(l.text); m != nil && !abifBallot.MatchString(l.text) {
			token := unquote(m[1] + m[3])
			name := cmp.Or(unquote(m[2]+m[4]), token)
			if f.names[token] != "" || slices.Contains(f.declared, name) {
				return nil, l.errorf("the candidate %.40q is declared twice", name)
			}
			f.names[token] = name
			f.declared = append(f.declared, name)
			continue
		}
		switch {
		case l.text == "" || l.text[0] == '{':
		case abifBallot.MatchString(l.text), len(ballots) > 0:
			ballots = append(ballots, l)
			f.spaced = f.spaced && !strings.ContainsAny(l.text, `>,;/["`)
		default:
			titles++
		}
	}
	votes := make([]vote, len(ballots))
	for i, l := range ballots {
		var err error
		if votes[i], err = f.parseBallot(l.text); err != nil {
			return nil, l.errorf("%w", err)
		}
	}
	t, err := countVotes("counted orders (ABIF)", votes, f.declared)
	if err != nil {
		return nil, err
	}
	if titles > 0 {
		t.notef("skipped %s of text above line %d", textio.Count(titles, "line"), ballots[0].number)
	}
	if f.scored > 0 {
		t.notef("kept only the order of the scores, on %s", textio.Count(f.scored, "line"))
	}
	return t.close()
}

// choice is a candidate on a ballot.
type choice struct {
	name   string
	before byte // the separator; 0 for the first choice
	scored bool
	score  float64
}

func (f *abifFile) parseBallot(text string) (v vote, err error) {
	count, order, ok := strings.Cut(abifExtension.ReplaceAllString(text, ""), ":")
	if m := abifBallot.FindStringSubmatch(text); m != nil && !ok {
		count, order, ok = m[1], m[2], true
	}
	if !ok {
		return v, errors.New(`other lines have a count, as in "3: A > B", and this has none`)
	}
	if v.weight, err = parseWeight(strings.TrimSpace(count)); err != nil {
		return v, err
	}
	choices := f.choices(order)
	scored := len(filter(choices, func(c choice) bool { return c.scored }))
	listed := slices.ContainsFunc(choices, func(c choice) bool { return c.before == ',' })
	byScore := scored > 0 && listed
	if scored > 0 {
		f.scored++
	}
	if byScore {
		if scored < len(choices) {
			return v, errors.New("some candidates have a score, and others none")
		}
		slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(b.score, a.score) })
	}
	for i, c := range choices {
		// Without scores, a comma is a tie only in a file that is surely ABIF.
		tied := c.before == '=' || c.before == ',' && f.declared != nil
		if byScore {
			tied = i > 0 && c.score == choices[i-1].score
		}
		if i > 0 && c.scored && choices[i-1].scored && c.score > choices[i-1].score {
			return v, fmt.Errorf("%.40q comes after %.40q, but has the higher score", c.name, choices[i-1].name)
		}
		if !tied {
			v.places = append(v.places, nil)
		}
		last := len(v.places) - 1
		if strings.HasPrefix(c.name, "{") {
			v.places[last] = append(v.places[last], splitTie(c.name)...)
		} else {
			v.places[last] = append(v.places[last], c.name)
		}
	}
	return v, nil
}

func (f *abifFile) choices(order string) (choices []choice) {
	if f.spaced && f.declared == nil {
		order = strings.Join(sheet.Words(spacedTie.ReplaceAllString(order, "=")), ">")
	}
	// Beside arrows, a comma is part of a name such as "Ash, Ann".
	separators := ">=,;"
	if strings.Contains(order, ">") && f.declared == nil && !strings.Contains(order, "/") {
		separators = ">="
	}
	for before := byte(0); ; {
		end := indexOutside(order, separators)
		c := choice{name: strings.TrimSpace(order[:end]), before: before}
		if m := abifScore.FindStringSubmatch(c.name); m != nil {
			c.name, c.scored = m[1], true
			c.score, _ = strconv.ParseFloat(m[2], 64)
		}
		c.name = cmp.Or(f.names[unquote(c.name)], unquote(c.name))
		choices = append(choices, c)
		if end == len(order) {
			return choices
		}
		before, order = order[end], order[end+1:]
	}
}

// indexOutside finds the first of chars outside quotes and brackets, or returns len(text).
func indexOutside(text, chars string) int {
	const opening, closing = `"[{`, `"]}`
	for i := 0; i < len(text); i++ {
		if strings.IndexByte(chars, text[i]) >= 0 {
			return i
		}
		if kind := strings.IndexByte(opening, text[i]); kind >= 0 {
			inside := strings.IndexByte(text[i+1:], closing[kind])
			if inside < 0 {
				break
			}
			i += inside + 1
		}
	}
	return len(text)
}

func withoutComment(text string) string { return strings.TrimSpace(text[:indexOutside(text, "#")]) }

func unquote(name string) string {
	if n := len(name); n > 1 && (name[0] == '[' && name[n-1] == ']' || (name[0] == '"' || name[0] == '\'') && name[n-1] == name[0]) {
		return strings.TrimSpace(name[1 : n-1])
	}
	return name
}
