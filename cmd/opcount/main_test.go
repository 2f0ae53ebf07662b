package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"pgregory.net/rapid"

	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"opcount": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"generate": generateFile, "sums": checkSums,
	}})
}

// generateFile is the script command "generate FILE GROUP METHOD [flat]".
func generateFile(ts *testscript.TestScript, _ bool, args []string) {
	g, err := groups.Parse(args[1])
	ts.Check(err)
	c, err := gen.Circuit(context.Background(), g, gen.Options{Method: gen.Method(args[2])})
	ts.Check(err)
	if slices.Contains(args, "flat") {
		c, err = c.Flatten()
		ts.Check(err)
	}
	file, err := os.Create(ts.MkAbs(args[0]))
	ts.Check(err)
	defer file.Close()
	_, err = c.WriteTo(file)
	ts.Check(err)
}

// checkSums is the script command "sums": the counts in the JSON on standard
// output must add up.
func checkSums(ts *testscript.TestScript, _ bool, _ []string) {
	var r report
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &r))
	own := 0
	r.Plan.walk("", "", func(s *step, _ string) { own += s.OwnOps })
	if r.Ops == 0 || own != r.Ops || r.Plan.Ops != r.Ops || r.Adds+r.Muls != r.Ops {
		ts.Fatalf("%d operations, but %d in the plan, %d in its steps and %d+%d by kind", r.Ops, r.Plan.Ops, own, r.Adds, r.Muls)
	}
}

func TestSharesSumExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOfN(rapid.IntRange(1, 1<<56), 1, 40).Draw(t, "parts")
		total, sum := 0, 0
		for _, part := range parts {
			total += part
		}
		for i, share := range apportion(parts, total, 1000) {
			if exact := 1000 * float64(parts[i]) / float64(total); math.Abs(float64(share)-exact) > 1 {
				t.Fatalf("share %d for %v", share, exact)
			}
			sum += share
		}
		if sum != 1000 {
			t.Fatalf("the shares sum to %d", sum)
		}
	})
}

func TestTheLeastCPassesAsPrinted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.Float64Range(1e-9, 1e9).Draw(t, "c")
		printed, err := strconv.ParseFloat(roundedUp(c), 64)
		if err != nil || printed < c || printed > 1.0011*c {
			t.Fatalf("%v is printed as %s", c, roundedUp(c))
		}
	})
}
