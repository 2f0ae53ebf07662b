package ballots

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

var (
	currentStart = regexp.MustCompile(`(?im)^\s*#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+)\s*:|\A(\s*#.*\n)*\s*\d+ *: *\{?\d+ *[,}]`)
	legacyStart  = regexp.MustCompile(`\A(?:\s*#.*\n)*\s*(\d+)[ \t,]*\n\s*[01] *,.*\n(?:\s*\d+ *,.*\n)*?\s*\d+ *, *\d+ *, *\d+[ \t,]*(\n|\z)`)
	legacyGraph  = regexp.MustCompile(`\A\s*\d+ *, *\d+ *\n *[01] *, *\pL.*\n(?: *\d+ *, *\pL.*\n)+ *\d+ *, *\d+ *, *-?[\d.]+ *(\n|\z)`)
	graphType    = regexp.MustCompile(`(?i)(^|\.)(wmd|wmg|pwg|mjg|tog)$`)
	metadata     = regexp.MustCompile(`^#\s*([A-Za-z ]+?)\s*(\d*)\s*:\s*(.*)$`)
)

var errPairwise = errors.New("this is a graph of pairwise comparisons, not rankings: no ballot can be recovered from it")

func isPrefLib(text string) bool {
	return currentStart.MatchString(head(text)) || legacyStart.MatchString(text) || legacyGraph.MatchString(head(text))
}

// head returns enough of a text to tell its format.
func head(text string) string { return text[:min(len(text), headBytes)] }

// profile is a PrefLib file with its ballots still unread.
type profile struct {
	format       string
	alternatives int
	names        map[int]string
	votes        float64 // the sum of the counts; NaN if the file does not say
	voters       float64 // likewise; only the legacy format tells them from votes
	separator    string  // after a ballot's count
	ballots      []line
}

func parsePrefLib(text string) (*Election, error) {
	p := &profile{names: map[int]string{}, voters: math.NaN(), votes: math.NaN()}
	read := p.readLegacy
	switch {
	case currentStart.MatchString(head(text)):
		read = p.readCurrent
	case legacyGraph.MatchString(head(text)):
		return nil, errPairwise
	}
	if err := read(text); err != nil {
		return nil, err
	}
	base, items, err := p.items()
	if err != nil {
		return nil, err
	}
	t := newTally(p.format, items)
	total, onlyPairs := 0.0, true
	for _, l := range p.ballots {
		count, order, _ := strings.Cut(l.text, p.separator)
		weight, err := parseWeight(strings.TrimSpace(count))
		if err != nil {
			return nil, l.errorf("%w; a ballot reads like \"3%s 2,{1,4},3\"", err, p.separator)
		}
		places, err := numberedPlaces(sheet.Split(order, ','), base, len(items))
		if err != nil {
			return nil, l.errorf("%w", err)
		}
		t.add(places, weight)
		total += weight
		onlyPairs = onlyPairs && len(places) == 2
	}
	differs := func(declared float64) bool { return math.Abs(total-declared) > countTolerance*total }
	switch {
	case differs(p.votes):
		return nil, fmt.Errorf("the header declares %s, but the counts add up to %.12g: the file is cut off, or its header needs correcting",
			textio.Count(p.votes, "voter"), total)
	case differs(p.voters) && onlyPairs:
		return nil, fmt.Errorf("%w (it has %s, but its pairs add up to %.12g)", errPairwise, textio.Count(p.voters, "voter"), total)
	case differs(p.voters):
		t.notef("the header declares %s with %s; counted the votes", textio.Count(p.voters, "voter"), textio.Count(total, "vote"))
	}
	return t.close()
}

// numberedPlaces reads places that hold the numbers of n items, from base on.
func numberedPlaces(cells []string, base, n int) ([][]int, error) {
	places := make([][]int, len(cells))
	for i, cell := range cells {
		for _, name := range splitTie(cell) {
			id, err := strconv.Atoi(name)
			switch {
			case err == nil && id >= base && id-base < n:
				places[i] = append(places[i], id-base)
			case !isAbsent(name):
				return nil, fmt.Errorf("%.40q is not an item's number, from %d to %d", name, base, base+n-1)
			}
		}
	}
	return places, nil
}

func (p *profile) readCurrent(text string) error {
	p.format, p.separator = "PrefLib orders", ":"
	for l := range lines(text) {
		if l.text[0] != '#' {
			p.ballots = append(p.ballots, l)
			continue
		}
		m := metadata.FindStringSubmatch(l.text)
		if m == nil {
			continue
		}
		var err error
		switch value := m[3]; strings.ToUpper(m[1]) {
		case "NUMBER EDGES":
			return errPairwise
		case "FILE NAME":
			if graphType.MatchString(value) {
				return errPairwise
			}
		case "DATA TYPE":
			if graphType.MatchString(value) {
				return errPairwise
			}
			if !slices.Contains([]string{"soc", "soi", "toc", "toi", ""}, strings.ToLower(value)) {
				return l.errorf("PrefLib data of type %.20q is not rankings: soc, soi, toc and toi are", value)
			}
		case "NUMBER ALTERNATIVES":
			p.alternatives, err = strconv.Atoi(value)
		case "NUMBER VOTERS":
			p.votes, err = parseWeight(value)
		case "ALTERNATIVE NAME":
			var id int
			id, err = strconv.Atoi(m[2])
			p.names[id] = value
		}
		if err != nil {
			return l.errorf("%.60q lacks a proper number", l.text)
		}
	}
	return nil
}

// readLegacy reads the format before 2022: the number of items, a line for
// each, the totals, and the ballots.
func (p *profile) readLegacy(text string) error {
	p.format, p.separator = "legacy PrefLib orders", ","
	seen := 0
	for l := range lines(text) {
		if l.text[0] == '#' {
			continue
		}
		first, rest, _ := strings.Cut(l.text, ",")
		n, err := strconv.Atoi(strings.TrimSpace(first))
		switch seen++; {
		case seen-2 > p.alternatives:
			p.ballots = append(p.ballots, l)
		case err != nil:
			return l.errorf("%.40q is not a whole number", first)
		case seen == 1:
			p.alternatives = n
		case seen-1 <= p.alternatives:
			p.names[n] = strings.Trim(rest, ` ,"`)
		default:
			sum, _, _ := strings.Cut(rest, ",")
			p.voters = float64(n)
			if p.votes, err = parseWeight(strings.TrimSpace(sum)); err != nil {
				return l.errorf("the totals (voters, votes, distinct orders) are wanted here, after %s", textio.Count(p.alternatives, "item"))
			}
		}
	}
	return nil
}

// items returns the number of the first item, 0 or 1, and the names.
func (p *profile) items() (base int, items []string, err error) {
	ids := slices.Sorted(maps.Keys(p.names))
	named := len(ids) > 0
	if !named { // the ballots must show the numbering
		used := map[int]bool{}
		for _, l := range p.ballots {
			_, order, _ := strings.Cut(l.text, p.separator)
			for word := range strings.FieldsFuncSeq(order, func(r rune) bool { return r < '0' || r > '9' }) {
				id, _ := strconv.Atoi(word)
				used[id] = true
			}
		}
		ids = slices.Sorted(maps.Keys(used))
	}
	if len(ids) == 0 {
		return 0, nil, errors.New("it holds no ballots")
	}
	base = min(ids[0], 1)
	span := ids[len(ids)-1] - base + 1
	n := cmp.Or(p.alternatives, span)
	if err := checkItems(n); err != nil {
		return 0, nil, err
	}
	if named && (span > n || base < 0) {
		return 0, nil, fmt.Errorf("the header declares %s, but numbers them from %d to %d", textio.Count(n, "item"), ids[0], ids[len(ids)-1])
	}
	for id := base; id < base+n; id++ {
		items = append(items, cmp.Or(p.names[id], strconv.Itoa(id)))
	}
	return base, items, nil
}
