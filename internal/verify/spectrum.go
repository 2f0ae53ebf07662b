package verify

import (
	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
)

// block is one irrep's place in three kinds of vector. A spectrum has its matrix, a
// column has an entry for each of its rows, and a row one for each of its columns.
// Over R an entry is a real, complex or quaternion number of 1, 2 or 4 values.
type block struct {
	circuit.Irrep
	parts                     int
	matrixAt, columnAt, rowAt int
}

func (b block) matrix(spectrum vector) vector { return spectrum[b.matrixAt:][:b.Dim*b.Width()*b.parts] }
func (b block) column(column vector) vector   { return column[b.columnAt:][:b.Dim*b.parts] }
func (b block) row(row vector) vector         { return row[b.rowAt:][:b.Width()*b.parts] }

// at returns entry (i, j) of the block's matrix.
func (b block) at(spectrum vector, i, j int) vector {
	return spectrum[b.matrixAt+(i*b.Width()+j)*b.parts:][:b.parts]
}

// entry returns entry i of the block's share of a row or a column.
func (b block) entry(share vector, i int) vector { return share[i*b.parts:][:b.parts] }

// realDim returns the dimension of the irrep over the circuit's field.
func (b block) realDim() int { return b.Dim * b.parts }

// blocks yields them in order.
func (v *verifier) blocks(yield func(block) bool) {
	var b block
	for _, irrep := range v.c.Irreps {
		b.Irrep, b.parts = irrep, irrep.Type.Parts()
		if !yield(b) {
			return
		}
		b.matrixAt += b.Dim * b.Width() * b.parts
		b.columnAt += b.Dim * b.parts
		b.rowAt += b.Width() * b.parts
	}
}

// lengths holds those of the three kinds of vector.
type lengths struct{ spectrum, column, row int }

func (v *verifier) lengths() (n lengths) {
	for b := range v.blocks {
		n.spectrum += b.Dim * b.Width() * b.parts
		n.column += b.Dim * b.parts
		n.row += b.Width() * b.parts
	}
	return n
}

// isComplete reports whether the circuit has all irreps, and not only those of -keep.
func (v *verifier) isComplete() bool { return v.lengths().spectrum == v.c.DataLen() }

// The product of the units u and w among 1, i, j, k is the unit u^w, with this sign.
var negativeProduct = [4][4]bool{1: {1: true, 3: true}, 2: {1: true, 2: true}, 3: {2: true, 3: true}}

// addProduct adds x y to the entry sum.
func (v *verifier) addProduct(sum, x, y vector) {
	for u, a := range x {
		for w, b := range y {
			term := v.f.Mul(a, b)
			if negativeProduct[u][w] {
				term = v.f.Neg(term)
			}
			sum[u^w] = v.f.Add(sum[u^w], term)
		}
	}
}

// times returns the column of the products of each matrix with its share of the row.
func (v *verifier) times(spectrum, row vector) vector {
	column := make(vector, v.lengths().column)
	for b := range v.blocks {
		products, factors := b.column(column), b.row(row)
		for i := range b.Dim {
			for j := range b.Width() {
				v.addProduct(b.entry(products, i), b.at(spectrum, i, j), b.entry(factors, j))
			}
		}
	}
	return column
}

// adjointTimes returns the row of the products of each conjugate transpose with its
// share of the column.
func (v *verifier) adjointTimes(spectrum, column vector) vector {
	row := make(vector, v.lengths().row)
	var conjugate [4]field.Elem
	for b := range v.blocks {
		products, factors := b.row(row), b.column(column)
		for i := range b.Dim {
			for j := range b.Width() {
				copy(conjugate[:], b.at(spectrum, i, j))
				conjugate[0] = v.f.Conj(conjugate[0])
				v.negateImaginaryParts(conjugate[:b.parts])
				v.addProduct(b.entry(products, j), conjugate[:b.parts], b.entry(factors, i))
			}
		}
	}
	return row
}

func (v *verifier) negateImaginaryParts(entry vector) {
	for u := 1; u < len(entry); u++ {
		entry[u] = v.f.Neg(entry[u])
	}
}

// outer returns the spectrum of the products of each column with its row.
func (v *verifier) outer(column, row vector) vector {
	spectrum := make(vector, v.lengths().spectrum)
	for b := range v.blocks {
		for i := range b.Dim {
			for j := range b.Width() {
				v.addProduct(b.at(spectrum, i, j), b.entry(b.column(column), i), b.entry(b.row(row), j))
			}
		}
	}
	return spectrum
}

// scalarMatrices returns the spectrum in which each square block is a multiple of I.
func (v *verifier) scalarMatrices(multiple func(block) field.Elem) vector {
	spectrum := make(vector, v.lengths().spectrum)
	for b := range v.blocks {
		c := multiple(b)
		for i := range b.Dim {
			b.at(spectrum, i, i)[0] = c
		}
	}
	return spectrum
}

// transposed returns each square block transposed and times its weight. The entries
// are conjugated as quaternions, so that Y's dot product with the result of Z is
// the sum of the weights times Re tr(YZ).
func (v *verifier) transposed(spectrum vector, weight func(realDim int) field.Elem) vector {
	result := make(vector, len(spectrum))
	var w field.Elem
	weighed := 0 // the dimension that w is for
	for b := range v.blocks {
		if weighed != b.realDim() {
			weighed = b.realDim()
			w = weight(weighed)
		}
		for i := range b.Dim {
			for j := range b.Dim {
				v.addMultiple(b.at(result, i, j), w, b.at(spectrum, j, i))
				v.negateImaginaryParts(b.at(result, i, j))
			}
		}
	}
	return result
}

// conjugated returns the complex conjugate of each value.
func (v *verifier) conjugated(x vector) vector {
	result := make(vector, len(x))
	for i, a := range x {
		result[i] = v.f.Conj(a)
	}
	return result
}
