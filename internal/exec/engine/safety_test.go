//go:build linux

package engine

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"math"
	"os"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/internal/dev/circuittest"
	"github.com/groupfft/circgen/internal/exec/machine"
	"github.com/groupfft/circgen/internal/exec/native"
	"github.com/groupfft/circgen/internal/exec/tape"
	"github.com/groupfft/circgen/internal/synth/cyclic"
)

// transform returns an engine for the cyclic group of order n, an input, and its result.
func transform(t *testing.T, n int, mapCode func([]byte) (*native.Code, error)) (e *Engine, src, dst []uint64) {
	d := domainOf(t, "C")
	e, err := settings{defaults, d.arithmetic(), machine.Best(), mapCode}.newEngine(cyclic.Block(d.Field, n))
	if err != nil {
		t.Fatal(err)
	}
	src, dst = d.encode(d.vector(1, n)), make([]uint64, 2*n)
	e.Run(dst, src, 1, 1)
	return e, src, dst
}

func TestFallsBackWithoutExecutableMemory(t *testing.T) {
	_, _, want := transform(t, 360, native.Map)
	e, _, got := transform(t, 360, func([]byte) (*native.Code, error) { return nil, errors.New("refused") })
	if e.single.target != machine.Portable || !slices.Equal(got, want) {
		t.Errorf("%v gives other bits", e.single.target)
	}
}

func TestNoPageIsWritableAndExecutable(t *testing.T) {
	e, _, _ := transform(t, 360, native.Map)
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Skip(err)
	}
	for line := range strings.Lines(string(maps)) {
		if strings.HasPrefix(strings.Fields(line)[1], "rwx") {
			t.Error(line)
		}
	}
	runtime.KeepAlive(e)
}

func TestCodeIsFreedWithItsEngine(t *testing.T) {
	if machine.Best() == machine.Portable {
		t.Skip("no machine code runs here")
	}
	e, src, want := transform(t, 64, native.Map)
	runtime.GC()
	got := make([]uint64, len(want))
	if e.Run(got, src, 1, 1); native.Mapped() == 0 || !slices.Equal(got, want) {
		t.Fatal("the code is gone while its engine lives")
	}
	runtime.KeepAlive(e)
	for tries := 0; native.Mapped() > 0; tries++ {
		if tries == 1000 {
			t.Fatalf("%d bytes of code are still mapped", native.Mapped())
		}
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
	}
}

// Goroutines that do nothing but run machine code must let the collector stop the world,
// and bear the signals of the profiler and of Ctrl-C.
func TestRuntimeKeepsWorking(t *testing.T) {
	if err := pprof.StartCPUProfile(io.Discard); err == nil {
		defer pprof.StopCPUProfile()
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	var stop atomic.Bool
	var users sync.WaitGroup
	for _, n := range []int{64, 4096} { // a chain, and passes
		e, src, want := transform(t, n, native.Map)
		for range 2 {
			users.Go(func() {
				for got := make([]uint64, len(want)); !stop.Load(); clear(got) {
					if e.Run(got, src, 1, 1); !slices.Equal(got, want) {
						t.Error("wrong values")
						return
					}
				}
			})
		}
	}
	for range 3 {
		runtime.GC()
		if err := unix.Kill(os.Getpid(), unix.SIGINT); err != nil {
			t.Error(err)
			break
		}
		<-interrupts
	}
	stop.Store(true)
	users.Wait()
}

// guarded returns n words with an inaccessible page right after them, or right before.
func guarded(t *testing.T, n int, after bool) []uint64 {
	page := os.Getpagesize()
	size := roundUp(8*n+1, page)
	all, err := unix.Mmap(-1, 0, size+2*page, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Munmap(all) })
	if err := unix.Mprotect(all[page:][:size], unix.PROT_READ|unix.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	start := page
	if after {
		start += size - 8*n
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(&all[start])), n)
}

// FuzzCircuitFile runs any file that the reader accepts, with its input, output and scratch
// against guard pages. Each target must give the portable one's result.
func FuzzCircuitFile(f *testing.F) {
	seeds := reshaped(f)
	for seed := range uint64(24) {
		over := []*field.Field{field.Complex(), domainOf(f, "F101").Field, domainOf(f, "F18446744069414584321").Field}[seed%3]
		seeds = append(seeds, circuittest.Wrap(over, circuittest.Random(over, seed, circuittest.Options{Depth: int(seed % 4), MaxLanes: 11})))
	}
	for i, c := range seeds {
		var text bytes.Buffer
		if _, err := c.WriteTo(&text); err != nil {
			f.Fatal(err)
		}
		f.Add(text.Bytes(), uint8(i), i%2 == 0)
	}
	names := slices.Sorted(maps.Keys(strategies))
	f.Fuzz(func(t *testing.T, text []byte, strategy uint8, after bool) {
		const quick = 1 << 16 // gates and copies
		c, err := circuit.Read(bytes.NewReader(text))
		if err != nil {
			return
		}
		a := tape.Over(c.Field)
		if top := newCompiler(defaults, a, machine.Portable).survey(c.Main); (top.gates+top.copies)*float64(a.Words*a.Words) > quick {
			return
		}
		d := domain{Field: c.Field}
		src := guarded(t, c.Main.Inputs*a.Words, after)
		copy(src, d.encode(d.vector(1, c.Main.Inputs)))
		var want []uint64
		for _, target := range machine.Targets() {
			x, err := settings{strategies[names[int(strategy)%len(names)]], a, target, native.Map}.compile(c.Main, 1)
			if err != nil {
				t.Fatal(err)
			}
			dst := guarded(t, x.out, after)
			x.routine.run(&frame{input: src, output: dst, scratch: guarded(t, x.routine.scratch, after), twiddles: x.twiddles}, nil)
			if target == machine.Portable {
				want = dst
			}
			same := func(x, y uint64) bool {
				return x == y || a.Finite == nil && math.IsNaN(math.Float64frombits(x)) && math.IsNaN(math.Float64frombits(y))
			}
			if !slices.EqualFunc(dst, want, same) {
				t.Fatalf("%v differs from the portable back end", target)
			}
		}
	})
}
