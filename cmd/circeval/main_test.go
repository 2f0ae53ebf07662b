package main

import (
	"context"
	"math/cmplx"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"circeval": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(env *testscript.Env) error { return os.CopyFS(env.WorkDir, os.DirFS("../../testdata")) },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"near": near, "circuit": saveCircuit},
	})
}

// near FILE1 FILE2 compares two lists of numbers, up to rounding.
func near(ts *testscript.TestScript, _ bool, args []string) {
	split := func(name string) []string { return strings.Fields(strings.ReplaceAll(ts.ReadFile(name), ",", " ")) }
	got, want := split(args[0]), split(args[1])
	if len(got) != len(want) {
		ts.Fatalf("%d values, want %d", len(got), len(want))
	}
	for i := range got {
		x, err := strconv.ParseComplex(got[i], 128)
		ts.Check(err)
		y, err := strconv.ParseComplex(want[i], 128)
		ts.Check(err)
		if cmplx.Abs(x-y) > 1e-12 {
			ts.Fatalf("value %d is %v, want %v", i+1, x, y)
		}
	}
}

// circuit GROUP FILE saves a group's forward circuit.
func saveCircuit(ts *testscript.TestScript, _ bool, args []string) {
	g, err := groups.Parse(args[0])
	ts.Check(err)
	c, err := gen.Circuit(context.Background(), g, gen.Options{})
	ts.Check(err)
	var text strings.Builder
	_, err = c.WriteTo(&text)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(text.String()), 0o666))
}
