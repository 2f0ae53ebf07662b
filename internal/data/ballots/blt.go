package ballots

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// A BLT file has the numbers of candidates and seats; perhaps the withdrawn
// candidates, negated; the ballots, each a count, its choices and a 0; a line
// with a 0; the candidates' names; and a title.

var (
	bltStart   = regexp.MustCompile(`\A(?:\s*#.*\n)*\s*\d+[ \t]+\d+[ \t,]*(?:#.*)?\n(?:\s*(?:#|-\d).*\n)*\s*[\d(].*[ \t]0[ \t,]*(?:#.*)?\n`)
	bltEnd     = regexp.MustCompile(`\n[ \t]*0[ \t,]*(?:#.*)?\n(?:\s*#.*\n)*\s*["\pL]`)
	bltID      = regexp.MustCompile(`^\([^)]*\)`)
	quotedName = regexp.MustCompile(`"((?:[^"]|"")*)"`)
	spacedTie  = regexp.MustCompile(`\s*=\s*`)
)

func startsAsBLT(text string) bool { return bltStart.MatchString(head(text)) }

func isBLT(text string) bool { return startsAsBLT(text) && bltEnd.MatchString(text) }

type bltFile struct {
	candidates int
	withdrawn  []int // counted from 0
	ballots    []line
	names      []line // and the title
}

func parseBLT(text string) (*Election, error) {
	f, err := splitBLT(text)
	if err != nil {
		return nil, err
	}
	names, err := f.candidateNames()
	if err != nil {
		return nil, err
	}
	var standing, gone []string
	item := make([]int, len(names)) // for each candidate; -1 if withdrawn
	for i, name := range names {
		if slices.Contains(f.withdrawn, i) {
			item[i] = -1
			gone = append(gone, name)
		} else {
			item[i] = len(standing)
			standing = append(standing, name)
		}
	}
	t := newTally("BLT ballots", standing)
	if len(gone) > 0 {
		t.notef("left out %s: %s", textio.Count(len(gone), "withdrawn candidate"), sheet.List(gone))
	}
	for _, l := range f.ballots {
		words := strings.Fields(spacedTie.ReplaceAllString(l.text, "="))
		weight, err := parseWeight(words[0])
		if err != nil {
			return nil, l.errorf("%w", err)
		}
		places, err := numberedPlaces(words[1:len(words)-1], 1, len(names))
		if err != nil {
			return nil, l.errorf("%w", err)
		}
		for i, place := range places {
			places[i] = nil
			for _, candidate := range place {
				if item[candidate] >= 0 {
					places[i] = append(places[i], item[candidate])
				}
			}
		}
		t.add(places, weight)
	}
	return t.close()
}

func splitBLT(text string) (*bltFile, error) {
	f := &bltFile{}
	ended := false
	for l := range lines(text) {
		if l.text[0] == '#' {
			continue
		}
		if ended {
			f.names = append(f.names, l)
			continue
		}
		l.text, _, _ = strings.Cut(bltID.ReplaceAllString(l.text, ""), "#")
		switch words := strings.Fields(l.text); {
		case len(words) == 0:
		case f.candidates == 0:
			f.candidates, _ = strconv.Atoi(words[0])
			if err := checkItems(f.candidates); err != nil {
				return nil, l.errorf("%w", err)
			}
		case words[0][0] == '-' && len(f.ballots) == 0:
			for _, word := range words {
				n, err := strconv.Atoi(word)
				if err != nil || n > 0 || n < -f.candidates {
					return nil, l.errorf("%.40q is not a withdrawn candidate, from -1 to -%d", word, f.candidates)
				}
				f.withdrawn = append(f.withdrawn, -n-1)
			}
		case words[len(words)-1] != "0":
			return nil, l.errorf("a ballot of a BLT file ends with 0, and this does not: is the file cut off?")
		case len(words) == 1:
			ended = true
		default:
			f.ballots = append(f.ballots, l)
		}
	}
	if !ended {
		return nil, errors.New("the BLT file is cut off: a line with a 0, and then the candidates' names, must follow the ballots")
	}
	return f, nil
}

// candidateNames reads a name from each pair of quotes if that leaves no more than
// a title, and otherwise from each line, where a party may follow it.
func (f *bltFile) candidateNames() ([]string, error) {
	var byQuotes, byLine []string
	for _, l := range f.names {
		var parts []string
		for _, m := range quotedName.FindAllStringSubmatch(l.text, -1) {
			parts = append(parts, strings.TrimSpace(strings.ReplaceAll(m[1], `""`, `"`)))
		}
		byQuotes = append(byQuotes, parts...)
		if l.text[0] != '"' || parts == nil {
			parts = []string{l.text}
		}
		byLine = append(byLine, parts[0])
	}
	switch n := f.candidates; {
	case len(byLine) <= n && (len(byQuotes) == n || len(byQuotes) == n+1):
		return byQuotes[:n], nil
	case len(byLine) >= n:
		return byLine[:n], nil
	}
	return nil, fmt.Errorf("the BLT file declares %s, but names %d: is it cut off?", textio.Count(f.candidates, "candidate"), len(byLine))
}
