// Package golang writes a circuit as one file of Go.
//
// The file needs nothing else, and makes the circuit's operations in the circuit's
// order. The blocks that run most often become functions, up to a budget that keeps
// the compiler quick; the others become a table of integers, which a short loop in
// the file interprets.
package golang

import (
	"cmp"
	_ "embed"
	"io"
	"slices"
	"strconv"
	"text/template"

	"github.com/groupfft/circgen/internal/format/source"
	"github.com/groupfft/circgen/internal/ir"
)

//go:embed file.go.tmpl
var fileTemplate string

// file is a file in the making. The template reads its exported fields.
type file struct {
	*source.Scalars
	Name    string // of the public function
	Comment string
	// Prefix names the type whose methods the helpers are, and starts the names of
	// the tables, so that the files of several circuits can share a package.
	Prefix string

	Inputs, Outputs int
	Work            int // elements of scratch memory
	Run             string
	Code            []byte
	Interpreted     bool
	Cases           []string // calls to the functions, for the interpreter
	Program         []int
	Constants       source.Constants

	functions map[*ir.Block]int
	records   map[*ir.Block]int // where each block starts in Program
}

// Write writes a file of package dft with one documented function that runs the circuit.
func Write(w io.Writer, c *ir.Circuit) error {
	blocks := ir.BlocksUnder(c.Main)
	if err := source.CheckTableSize(blocks); err != nil {
		return err
	}
	prefix := string(c.Transform) + source.Identifier(c)
	s := &file{
		Scalars: source.NewScalars(c.Field, blocks),
		Name:    source.Capitalized(prefix),
		Prefix:  prefix,
		Inputs:  c.Main.Inputs,
		Outputs: c.Main.Outputs,
		Work:    ir.Measure(blocks)[c.Main].Values + 1,
		records: map[*ir.Block]int{},
	}
	s.Comment = source.Comment(c, s.Name)
	s.functions = chooseFunctions(blocks, s.gateSize())
	for _, b := range blocks {
		if _, ok := s.functions[b]; ok {
			s.function(b)
		} else {
			s.record(b)
		}
	}
	s.Run = s.invocation(c.Main, "in", "out", "nil", "w")
	return template.Must(template.New("go").Parse(fileTemplate)).Execute(w, s)
}

// gateSize returns what a gate costs the compiler.
func (s *file) gateSize() int {
	switch {
	case s.Real:
		return 1
	case s.Complex:
		return complexGateSize
	}
	return finiteGateSize
}

// chooseFunctions numbers the blocks that become functions.
func chooseFunctions(blocks []*ir.Block, gateSize int) map[*ir.Block]int {
	runs := map[*ir.Block]int{blocks[len(blocks)-1]: 1}
	for _, b := range slices.Backward(blocks) {
		for i := 0; b.Network != nil && i < len(b.Network.Calls); i++ {
			c := &b.Network.Calls[i]
			runs[c.Block] += runs[b] * c.Lanes
		}
	}
	hottest := slices.Clone(blocks)
	slices.SortStableFunc(hottest, func(a, b *ir.Block) int { return cmp.Compare(runs[b], runs[a]) })
	functions := map[*ir.Block]int{}
	budget := maxCodeSize
	for _, b := range hottest {
		size := functionSize
		if b.Kernel != nil {
			size += gateSize*len(b.Kernel.Gates) + b.Outputs
		} else {
			size += callSize * len(b.Network.Calls)
		}
		if size <= min(budget, maxFunctionSize) {
			functions[b] = 0
			budget -= size
		}
	}
	number := 0
	for _, b := range blocks {
		if _, ok := functions[b]; ok {
			functions[b] = number
			number++
		}
	}
	return functions
}

// WideProgram reports whether Program needs more than 32 bits a number.
func (s *file) WideProgram() bool { return source.NeedsInt64(s.Program) }

// ProgramText returns the elements of the table Program.
func (s *file) ProgramText() string {
	return source.Elements(len(s.Program), func(i int) string { return strconv.Itoa(s.Program[i]) })
}

// ConstantsText returns the elements of the table Constants.
func (s *file) ConstantsText() string {
	return source.Elements(len(s.Constants.Values), func(i int) string { return s.literal(s.Constants.Values[i]) })
}
