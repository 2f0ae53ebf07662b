package vector

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/data/ballots"
	"github.com/groupfft/circgen/internal/data/document"
	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/rankings"
	"github.com/groupfft/circgen/sets"
)

// Reader reads the input of one circuit, and tells the format from the content.
type Reader struct {
	Field  *field.Field
	Length int // of one vector

	// Group or Set returns what indexes the input, and Irreps the blocks of an
	// input that is a spectrum. Any may be nil. They are called only for a file
	// that needs them, since they may be slow or fail, and should keep their result.
	Group  func() (*groups.Group, error)
	Set    func() (*sets.Set, error)
	Irreps func() ([]circuit.Irrep, error)

	rankings.Options              // settle an ambiguous file; with a Layout it must hold rankings
	Note             func(string) // is told what was assumed or skipped

	square bool     // the vectors are the rows of a matrix
	notes  []string // held back until the reading that made them has succeeded
}

// Input is the content of a data file.
type Input struct {
	Values  *Values
	Ballots *rankings.Profile // if it held rankings
}

// Read reads a file of vectors or rankings.
func (r *Reader) Read(in io.Reader) (input Input, err error) {
	if err := CheckSize(r.Field, 1, r.Length); err != nil {
		return Input{}, err
	}
	file, err := r.open(in, r.Length)
	if err != nil {
		return Input{}, err
	}
	if file.Array != nil {
		input.Values, err = r.readNumPy(file)
	} else {
		input, err = r.parse(file.Text)
	}
	return input, r.finish(file.Explain(err))
}

// ReadRankings reads a file of rankings of any number of items. It uses only
// the reader's Options and Note.
func (r *Reader) ReadRankings(in io.Reader) (*rankings.Profile, error) {
	p, err := rankings.Read(in, r.Options)
	if err == nil {
		r.notes = p.Notes
	}
	return p, r.finish(err)
}

func (r *Reader) open(in io.Reader, values int) (*document.Document, error) {
	file, err := document.Open(in, r.Sheet, max(textio.MaxText, values*textPerValue))
	if err != nil {
		return nil, err
	}
	if file.Array != nil && r.Layout+r.Columns+r.Decimal != "" {
		return nil, errors.New("-rankings, -columns and -decimal apply to text, and this is a NumPy array")
	}
	r.notes = file.Notes
	return file, nil
}

func (r *Reader) notef(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func (r *Reader) finish(err error) error {
	if err == nil && r.Note != nil {
		for _, note := range r.notes {
			r.Note(note)
		}
	}
	r.notes = nil
	return err
}

// parse decides between vectors and rankings. Where a table can be either, it is
// rankings, since numbers hardly ever make ballots by chance. Where it is neither,
// the fault is that of the likelier reading.
func (r *Reader) parse(text string) (Input, error) {
	if r.Layout != "" || ballots.HasOwnFormat(text) {
		return r.fromRankings(r.parseRankings(text))
	}
	if inner, ok := bracketed(text); ok {
		if r.Columns != "" {
			return Input{}, errors.New("-columns applies to a table, and this is a list in brackets")
		}
		v, err := r.parseBracketed(inner)
		return Input{Values: v}, err
	}
	earlier := len(r.notes)
	t := &table{Reader: r, sheet: sheet.New(text, sheet.Decimal(r.Decimal))}
	v, fault := t.parse()
	if !t.mayHoldBallots(fault) {
		return Input{Values: v}, fault
	}
	p, err := r.parseRankings(text)
	switch {
	case fault == nil && errors.Is(err, ballots.ErrBareNumbers):
		return Input{}, fmt.Errorf("its rows are permutations, so it seems to hold rankings; %w", ballots.ErrBareNumbers)
	case errors.Is(err, ballots.ErrNotRankings), err != nil && r.rankedItems() == 0:
		return Input{Values: v}, fault
	case fault == nil && err != nil:
		return Input{}, fmt.Errorf("%w; if these are vectors and not rankings, remove the header", err)
	case fault == nil && !r.outweighs(p, v):
		r.notef("if the rows are ballots, add -rankings ranks")
		return Input{Values: v}, nil
	}
	r.notes = r.notes[:earlier]
	return r.fromRankings(p, err)
}

// outweighs reports whether the ballots explain a table better than the vectors
// do. Zeros and ones make partial ballots, but are likelier to mark elements.
func (r *Reader) outweighs(p *rankings.Profile, v *Values) bool {
	total, partial := p.Count()
	positive := !slices.ContainsFunc(v.Real, func(x float64) bool { return x <= 0 }) && !slices.Contains(v.Residues, 0)
	return len(p.Items) >= minRankedItems && (2*partial <= total || positive && len(p.Items) == r.rankedItems())
}

func (r *Reader) parseRankings(text string) (*rankings.Profile, error) {
	opt := r.Options
	opt.Sheet = "" // text is that sheet
	return rankings.Read(strings.NewReader(text), opt)
}

// wrongLength says what was found, beside what is wanted.
func (r *Reader) wrongLength(found string) error {
	if r.square {
		return r.wrongMatrix(found)
	}
	return fmt.Errorf("the circuit takes %s, but found %s", textio.Count(r.Length, "value"), found)
}
