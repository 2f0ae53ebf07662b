package vector

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/groupfft/circgen/field"
)

func showMatrix(m *Matrix) string {
	dense := must(zeros(m.Entries.Field, m.Size, m.Size, true))
	for i := range dense.Len() {
		dense.set(i, entryOf(m, i/m.Size, i%m.Size))
	}
	return show(dense)
}

const banner = "%%MatrixMarket matrix "

var matrices = map[string][]string{
	"0 2 0 | 0 0 1.5 | -1 0 0": {
		"0 2 0\n0 0 1.5\n-1 0 0", "a,b,c\n0,2,0\n0,0,1.5\n-1,0,0", ",0,1,2\n0,0,2,0\n1,0,0,1.5\n2,-1,0,0", "[[0,2,0],[0,0,1.5],[-1,0,0]]", `{"matrix": [[0,2,0],[0,0,1.5],[-1,0,0]]}`,
		"row,column,value\n0,1,2\n1,2,1.5\n2,0,-1", "j;i;value\n2;1;2\n3;2;1,5\n1;3;-1", "# row col data\n0 1 2\n1 2 1.5\n2 0 -1",
		"3,1,-1\n1,2,1\n1,2,1\n2,3,1.5\n2,2,0", "0.0e+00 1.0e+00 2\n1 2 1.5\n2 0 -1\n0 0 0", "  (0, 1)\t2\n  (1, 2)\t1.5\n  (2, 0)\t-1",
		"[[0,1,2],[1,2,1.5],[2,0,-1],[0,0,0]]", "row,col,value\n{1},{2},2\n{2},{3},1.5\n{3},{1},-1",
		banner + "coordinate real general\n% made up\n3 3 3\n1 2 2\n2 3 1.5\n3 1 -1\n", banner + "array real general\n3 3\n0\n0\n-1\n2\n0\n0\n0\n1.5\n0\n",
		string(numpyFile("'<f8'", "True", "(3, 3)", binary.LittleEndian, []float64{0, 0, -1, 2, 0, 0, 0, 1.5, 0})),
	},
	"1 (0-2i) 0 | (0+2i) 0 0 | 0 0 0": {
		"1,-2j,0\n2j,0,0\n0,0,0", "[[[1,0],[0,-2],[0,0]],[[0,2],[0,0],[0,0]],[[0,0],[0,0],[0,0]]]", "row,column,re,im\n0,0,1,0\n0,1,0,-2\n1,0,0,2",
		"0 0 1 0\n0 1 0 -2\n1 0 0 2", banner + "coordinate complex hermitian\n3 3 2\n1 1 1 0\n2 1 0 2",
	},
	"0 1 0 | 1 0 0 | 0 0 1":    {banner + "coordinate pattern symmetric\n3 3 2\n2 1\n3 3", banner + "array integer symmetric\n3 3\n0\n1\n0\n0\n0\n1"},
	"0 -1 -2 | 1 0 -3 | 2 3 0": {banner + "array real skew-symmetric\n3 3\n1\n2\n3"},
}

func TestMatrixSpellings(t *testing.T) {
	for want, texts := range matrices {
		for _, text := range texts {
			m, err := reader("S3 on points", "C").ReadMatrix(strings.NewReader(text))
			if err != nil {
				t.Errorf("%q: %v", text, err)
			} else if got := showMatrix(m); got != want || slices.Contains(m.Entries.Real, 0) || (m.Entries.Complex != nil) != strings.Contains(want, "i") {
				t.Errorf("%q: got %s in %+v, want %s", text, got, m.Entries, want)
			}
		}
	}
}

func TestMatrixFaultsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"1,2,5\n2,1,5":     "from 0 or from 1",
		"0,1,5\n3,1,5":     "line 1 has the index 0 and line 2 has 3",
		"0,1,5\n4,1,5":     "line 2: 4 is not the number of a row",
		"0,1,5\n1,0":       "line 2",
		"0,1,5\n{1},{2},5": "keep to one way",
		"1 2\n3 4":         "shape (3, 3) is wanted",
		"1 2\n3 4\n5 6":    "shape (3, 3) is wanted",
		"1\n2\n3":          "found 1 by 3",
		"[[1,2],[3,4]]":    "shape (2, 2)",
		banner + "fancy":   "line 1: a banner",
		banner + "coordinate real general\n4 4 0":        "line 2: a matrix of shape (3, 3)",
		banner + "coordinate real general\n3 3 2\n1 1 1": "cut off",
		banner + "coordinate real general\n3 3 1\n0 1 1": "line 3: position 0",
	} {
		if m, err := reader("S3 on points", "C").ReadMatrix(strings.NewReader(text)); err == nil {
			t.Errorf("%q was read as %s", text, showMatrix(m))
		} else if !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestASparseMatrixStaysSparse(t *testing.T) {
	m := must(reader("S100 on subsets 3", "R").ReadMatrix(strings.NewReader("{1,2,3},{98,99,100},2.5\n")))
	if len(m.Columns) != 1 || entryOf(m, 0, m.Size-1).Complex() != 2.5 {
		t.Errorf("got the columns %v and the entries %+v", m.Columns, m.Entries)
	}
}

func FuzzReadMatrix(f *testing.F) {
	for _, texts := range matrices {
		for _, text := range texts {
			f.Add([]byte(text), uint8(0))
		}
	}
	readers := []*Reader{reader("S3 on points", "C"), reader("S4 on points", "R"), reader("S3 on points", "F5^2")}
	f.Fuzz(func(t *testing.T, raw []byte, which uint8) {
		m, err := readers[int(which)%len(readers)].ReadMatrix(bytes.NewReader(raw))
		if err != nil {
			return
		}
		for i := range m.Size {
			row := m.Columns[m.Start[i]:m.Start[i+1]]
			if !slices.IsSorted(row) || len(row) > 0 && (row[0] < 0 || int(row[len(row)-1]) >= m.Size) {
				t.Errorf("row %d has the columns %v", i, row)
			}
		}
	})
}

// entryOf returns the entry in row i and column j.
func entryOf(m *Matrix, i, j int) field.Elem {
	if k, ok := slices.BinarySearch(m.Columns[m.Start[i]:m.Start[i+1]], int32(j)); ok {
		return m.Entries.At(m.Start[i] + k)
	}
	return field.Elem{}
}
