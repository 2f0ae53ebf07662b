package rankings

import (
	"fmt"
	"io"
	"slices"

	"github.com/groupfft/circgen/internal/data/ballots"
	"github.com/groupfft/circgen/internal/data/document"
	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// Options settle a file that is ambiguous. Each is the flag of circeval that the
// errors name, and may be left empty.
type Options struct {
	Layout  string // -rankings: "ranks" (a column for each item) or "orders" (items from best to worst)
	Columns string // -columns: those that hold the ranking, as "A,B,C" or "4-9"
	Decimal string // -decimal: "point" or "comma"
	Sheet   string // -sheet: the sheet of a workbook, by name or number
}

// Read reads a file of rankings, and tells its format from its content. It takes
// a layout only if that explains every row. The file may be compressed with gzip.
func Read(in io.Reader, opt Options) (*Profile, error) {
	layout, decimal := ballots.Layout(opt.Layout), sheet.Decimal(opt.Decimal)
	switch {
	case layout != "" && layout != ballots.Ranks && layout != ballots.Orders:
		return nil, fmt.Errorf("the layout is ranks or orders, not %q", layout)
	case decimal != "" && decimal != sheet.Point && decimal != sheet.Comma:
		return nil, fmt.Errorf("the decimal mark is point or comma, not %q", decimal)
	}
	file, err := document.Open(in, opt.Sheet, textio.MaxText)
	if err != nil {
		return nil, err
	}
	if file.Array != nil {
		return nil, fmt.Errorf("%w: it is a NumPy array", ballots.ErrNotRankings)
	}
	e, err := ballots.Parse(file.Text, ballots.Options{Layout: layout, Columns: opt.Columns, Decimal: decimal})
	if err != nil {
		return nil, file.Explain(err)
	}
	p := &Profile{Items: e.Items, Ballots: make([]Ballot, len(e.Ballots))}
	for i, b := range e.Ballots {
		p.Ballots[i] = Ballot(b)
	}
	p.Notes = slices.Concat([]string{p.summary(e.Format)}, file.Notes, e.Notes)
	return p, nil
}

func (p *Profile) summary(format string) string {
	total, partial := p.Count()
	text := fmt.Sprintf("read as %s: %s, %s, %.12g partial", format, textio.Count(len(p.Items), "item"), textio.Count(total, "ballot"), partial)
	if partial > 0 {
		text += " (with ties or unranked items, and spread evenly over the orders that fit)"
	}
	return text
}
