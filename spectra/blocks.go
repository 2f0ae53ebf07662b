package spectra

import (
	"context"
	"errors"
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/eval"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/sets"
)

// Entry is an entry of a matrix whose rows and columns are the members of a set,
// by their positions from 0. The entries that a list leaves out are zero.
type Entry struct {
	Row, Column int
	Value       complex128
}

// Block is how a matrix that commutes with G acts on the copies of one irrep.
// Each eigenvalue of the block is one of the matrix, Dim times over.
type Block struct {
	circuit.Irrep // the block has Columns rows and columns

	// Matrix holds the block row by row. Over R, an entry of a complex or
	// quaternionic block is its 2 or 4 real parts, one after another.
	Matrix []complex128
}

// Blocks splits a matrix A that commutes with the set's group. With F the
// transform that gen.OnSet builds from the same arguments, F(Aa) is F(a) times the
// transposed block, in each irrep. Any other matrix is refused, with an entry that
// shows why.
func Blocks(ctx context.Context, x *sets.Set, matrix []Entry, opt gen.Options) ([]Block, error) {
	switch {
	case opt.Field != nil && opt.Field.Char() != 0:
		return nil, fmt.Errorf("blocks are computed over C or R, not over %s", opt.Field)
	case opt.Transform != "" && opt.Transform != circuit.Forward:
		return nil, fmt.Errorf("blocks need the forward transform, not %s", opt.Transform)
	case opt.Field != nil && opt.Field.IsReal() && slices.ContainsFunc(matrix, func(e Entry) bool { return imag(e.Value) != 0 }):
		return nil, errors.New("the matrix is not real: take its blocks over C")
	}
	a, err := newSparse(x.Size(), matrix)
	if err != nil {
		return nil, err
	}
	if err := a.checkCommutes(x); err != nil {
		return nil, err
	}
	irreps, forward, err := compile(ctx, x, opt, circuit.Forward)
	if err != nil {
		return nil, err
	}
	_, inverse, err := compile(ctx, x, opt, circuit.Inverse)
	if err != nil {
		return nil, err
	}

	blocks, widest := make([]Block, len(irreps)), 0
	for b, irrep := range irreps {
		blocks[b] = Block{irrep, make([]complex128, irrep.Width()*irrep.Width()*irrep.Type.Parts())}
		widest = max(widest, irrep.Width())
	}
	// A does not mix irreps, so one product gives column j of every block.
	for j := range widest {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		function, err := inverse.Complex128(nil, unitsInColumn(irreps, j))
		if err != nil {
			return nil, err
		}
		image, err := forward.Complex128(nil, a.times(function))
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(image, func(z complex128) bool { return cmplx.IsInf(z) || cmplx.IsNaN(z) }) {
			return nil, errors.New("overflow: the blocks are beyond double precision (1.8e308); scale the matrix down")
		}
		for _, b := range blocks {
			b.setColumn(j, image)
			image = image[b.Len():]
		}
	}
	return blocks, nil
}

func compile(ctx context.Context, x *sets.Set, opt gen.Options, transform circuit.Transform) ([]circuit.Irrep, *eval.Program, error) {
	opt.Transform = transform
	c, err := gen.OnSet(ctx, x, opt)
	if err != nil {
		return nil, nil, err
	}
	program, err := eval.Compile(c)
	return c.Irreps, program, err
}

// unitsInColumn returns the spectrum with a 1 at the top of column j of each block.
func unitsInColumn(irreps []circuit.Irrep, j int) (spectrum []complex128) {
	for _, irrep := range irreps {
		block := make([]complex128, irrep.Len())
		if j < irrep.Width() {
			block[j*irrep.Type.Parts()] = 1
		}
		spectrum = append(spectrum, block...)
	}
	return spectrum
}

// setColumn takes column j, if b has one, from the start of a row of the spectrum.
func (b Block) setColumn(j int, row []complex128) {
	m, parts := b.Width(), b.Type.Parts()
	for i := 0; i < m && j < m; i++ {
		copy(b.Matrix[(i*m+j)*parts:], row[i*parts:][:parts])
	}
}
