//go:build linux || darwin

// Command compare measures the tables of docs/performance.md that hold circgen against FFTW,
// against a copy of memory and against itself. It needs a C compiler and FFTW's headers.
//
// It prints the tables, or with -page replaces them in a file, between their marks.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/sets"
)

// A transform is named as on the command line.
type transform struct{ group, on, field string }

var cyclicShapes = []struct {
	field string
	shape []int
}{
	{"C", []int{64}}, {"C", []int{100}}, {"C", []int{360}}, {"C", []int{720}}, {"C", []int{1000}}, {"C", []int{1009}},
	{"C", []int{1024}}, {"C", []int{4096}}, {"C", []int{65536}}, {"C", []int{1048576}}, {"C", []int{256, 256}}, {"C", []int{64, 64, 64}},
	{"R", []int{256}}, {"R", []int{1000}}, {"R", []int{4096}}, {"R", []int{65536}}, {"R", []int{1048576}},
}

var others = []transform{
	{"S5", "", "C"}, {"S7", "", "C"}, {"S8", "", "C"}, {"S9", "", "C"}, {"S10", "", "C"},
	{"M11", "", "C"}, {"M12", "", "C"}, {"A9", "", "C"}, {"S4 wr S3", "", "C"},
	{"S24", "subsets 12", "C"}, {"S100", "tuples 3", "C"}, {"C65536", "", "F18446744069414584321"},
}

func main() {
	log.SetFlags(0)
	page := flag.String("page", "", "replace the tables in this `file`")
	only := flag.String("only", "", "measure only this `table`: fftw, groups or ways")
	flag.Parse()
	runtime.LockOSThread() // whose processor time is measured
	for _, t := range []struct {
		name    string
		measure func() (string, error)
	}{{"fftw", againstFFTW}, {"groups", againstCopy}, {"ways", otherWays}} {
		if *only != "" && *only != t.name {
			continue
		}
		table, err := t.measure()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(table)
		if *page != "" {
			if err := replace(*page, t.name, table); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func againstFFTW() (string, error) {
	dir, err := os.MkdirTemp("", "circgen-compare")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	program, err := buildFFTW(dir)
	if err != nil {
		return "", err
	}
	var table strings.Builder
	table.WriteString("| Group | Data | circgen | FFTW | Ratio |\n|---|---|--:|--:|--:|\n")
	for _, c := range cyclicShapes {
		var lengths []string
		for _, n := range c.shape {
			lengths = append(lengths, strconv.Itoa(n))
		}
		t := transform{group: "C" + strings.Join(lengths, " x C"), field: c.field}
		ours, err := prepare(t)
		if err != nil {
			return "", err
		}
		peer, err := startFFTW(program, c.field, lengths)
		if err != nil {
			return "", err
		}
		seconds, theirs := medians(ours.time, peer.time)
		if err := peer.stop(); err != nil {
			return "", err
		}
		fmt.Fprintf(&table, "| %s | %s | %s | %s | %.2f |\n", t.group, ours.data, duration(seconds), duration(theirs), seconds/theirs)
	}
	return table.String(), nil
}

func againstCopy() (string, error) {
	const copyBytes = 30_000_000
	from, to := []byte(strings.Repeat("x", copyBytes)), make([]byte, copyBytes)
	oneCopy := timed(func() { copy(to, from) })
	var table strings.Builder
	table.WriteString("| Transform | Values | Data | Time | Copies | Operations a nanosecond | Compiling |\n|---|--:|---|--:|--:|--:|--:|\n")
	for _, t := range others {
		ours, err := prepare(t)
		if err != nil {
			return "", err
		}
		seconds, unit := medians(ours.time, oneCopy)
		name := t.group
		if t.on != "" {
			name += " on " + t.on
		}
		fmt.Fprintf(&table, "| %s | %d | %s | %s | %s | %.1f | %s |\n",
			name, ours.Inputs, ours.data, duration(seconds), twoDigits(seconds/unit), float64(ours.Ops())/seconds/1e9, duration(ours.compiling))
	}
	return table.String(), nil
}

func (t transform) generate() (*circuit.Circuit, error) {
	f, err := field.Parse(t.field)
	if err != nil {
		return nil, err
	}
	if t.on != "" {
		s, err := sets.Parse(t.group, t.on)
		if err != nil {
			return nil, err
		}
		return gen.OnSet(context.Background(), s, gen.Options{Field: f})
	}
	g, err := groups.Parse(t.group)
	if err != nil {
		return nil, err
	}
	return gen.Circuit(context.Background(), g, gen.Options{Field: f})
}

func twoDigits(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, 1-int(math.Floor(math.Log10(x)))), 64)
}

func duration(seconds float64) string {
	value, unit := seconds, "s"
	for _, smaller := range []string{"ms", "µs", "ns"} {
		if value < 0.9995 { // which would round to 1
			value, unit = 1000*value, smaller
		}
	}
	return fmt.Sprintf("%.3g %s", value, unit)
}

// replace puts a table between the lines <!-- name --> and <!-- end --> of a page.
func replace(page, name, table string) error {
	const end = "<!-- end -->"
	start := "<!-- " + name + " -->\n"
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), start)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return fmt.Errorf("%s has no marks for the table %s", page, name)
	}
	return os.WriteFile(page, []byte(before+start+"\n"+table+"\n"+end+after), 0o644)
}
