package main

import (
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"slices"
	"time"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/data/vector"
)

type timing struct {
	Group   string  `json:"group"`
	Order   int     `json:"order"`
	Size    int     `json:"size,omitempty"`
	Values  string  `json:"values"`
	Threads int     `json:"threads"`
	Samples int     `json:"samples"`
	Seconds float64 `json:"seconds"` // the median
	Fastest float64 `json:"fastest"`
}

func (c *command) runBench(j *job) error {
	made, program, err := c.compile(j)
	if err != nil {
		return err
	}
	in, err := vector.Random(j.field, program.Inputs())
	if err != nil {
		return err
	}
	c.Progress("timing")
	out, err := in.Apply(program, nil) // allocates, and warms the caches
	if err != nil {
		return err
	}
	runtime.GC() // or the collection of set-up's garbage would be timed
	seconds := sample(func() { _, err = in.Apply(program, out) })
	if err != nil {
		return err
	}
	t := timing{
		Group: made.Group, Order: made.Order, Size: made.Size, Values: j.field.String(), Threads: runtime.GOMAXPROCS(0),
		Samples: len(seconds), Seconds: seconds[len(seconds)/2], Fastest: seconds[0],
	}
	if c.threads > 0 {
		t.Threads = c.threads
	}
	if out.Real != nil {
		t.Values = "float64"
	} else if out.Complex != nil {
		t.Values = "complex128"
	}
	return c.Write(c.Output, func(w io.Writer) error {
		if c.format == "json" {
			return json.NewEncoder(w).Encode(t)
		}
		length := fmt.Sprint("order ", t.Order)
		if t.Size > 0 {
			length = fmt.Sprint("size ", t.Size)
		}
		_, err := fmt.Fprintf(w, "%.3g s a transform of %s in %s on %s (the median of %d samples; the fastest took %.3g s)\n",
			t.Seconds, length, t.Values, textio.Count(t.Threads, "thread"), t.Samples, t.Fastest)
		return err
	})
}

// sample returns sorted times for one call of run. It times quick calls in groups.
func sample(run func()) (seconds []float64) {
	for calls, total := 1, time.Duration(0); len(seconds) < minSamples || total < minTotal; {
		start := time.Now()
		for range calls {
			run()
		}
		took := time.Since(start)
		if took < minSample {
			calls *= 2
			continue
		}
		seconds = append(seconds, took.Seconds()/float64(calls))
		total += took
	}
	slices.Sort(seconds)
	return seconds
}
