package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/field"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/internal/group/finite"
	"github.com/groupfft/circgen/internal/group/groupfile"
	"github.com/groupfft/circgen/reps"
	"github.com/groupfft/circgen/sets"
)

// sourceFlags names the flags that a Source defines.
var sourceFlags = []string{"group", "on", "field", "transform", "method", "subgroups", "eps", "matmul", "flat", "basis", "any-basis", "minimize", "keep"}

// maxFlatOrder spares generating a circuit that Flatten is sure to refuse: even
// one output takes |G| inputs and |G|-1 gates, and a flat circuit holds 2^28.
const maxFlatOrder = 1 << 27

// anyPrime is the -field that lets the program pick one.
const anyPrime = "prime"

// Source holds the flags that say which circuit to generate. A command may
// change a copy of it, to generate circuits for several groups or methods.
type Source struct {
	Group, On, Field, Transform, Method string
	Subgroups, MatMul, Basis, Keep      string
	Eps                                 float64
	Minimize                            string
	Flat, AnyBasis                      bool

	// Shared names the flags that the command also uses itself, and which may
	// therefore come with a circuit file.
	Shared []string

	// NoData drops the notes on the input order, for a command that only counts.
	NoData bool

	cmd *Command
}

// Source defines the flags that choose a circuit.
func (c *Command) Source() *Source {
	s, f := &Source{cmd: c}, c.Flags
	f.StringVar(&s.Group, "group", "", "the group `G`: a name (S5, 'PSL(2,7)', 'C4 x C6'), generators\n('(1,2,3), (1,2)'), or a file with generators or a Cayley table")
	f.StringVar(&s.On, "on", "", "transform functions on a `SET` that G acts on: points, 'subsets K',\n'tuples K', 'orbit {1,2,5}', 'orbit [1,2,5]' or 'cosets (1,2,3), (1,2)'")
	f.StringVar(&s.Field, "field", "C", "the field `F`: C, R, F101, F7^2, GF(49), or prime to have a prime\npicked that splits the group")
	f.StringVar(&s.Transform, "transform", string(circuit.Forward), "the `KIND` of circuit: forward, inverse or convolve")
	f.StringVar(&s.Method, "method", string(gen.Auto), "the method `M`: auto, umans, naive, single, prime, double,\ntriple, lift, torus or monomial")
	f.StringVar(&s.Subgroups, "subgroups", "", "generators of the top reduction's subgroups, as `'H; K'`")
	f.Float64Var(&s.Eps, "eps", 0.1, "the epsilon `X` of Umans's bound |G|^(omega/2+epsilon)")
	f.StringVar(&s.MatMul, "matmul", "auto", "the `KIND` of matrix product: auto, naive or strassen")
	f.BoolVar(&s.Flat, "flat", false, "expand every call; the counts stay the same")
	f.StringVar(&s.Basis, "basis", "", "give the transform in the basis that `FILE` holds (see circgen -irreps)")
	f.BoolVar(&s.AnyBasis, "any-basis", false, "give up Young's form on Sn, if another basis is cheaper")
	f.StringVar(&s.Minimize, "minimize", string(gen.MinimizeOps), "the `COUNT` that the search lowers first: ops or flops")
	f.StringVar(&s.Keep, "keep", "", "compute only the irreps with these `LABELS`, separated by spaces")
	return s
}

// Load generates the circuit of -group, or else reads the first of the files.
// It also returns the files that it did not read.
func (s *Source) Load(ctx context.Context, files []string) (c *circuit.Circuit, rest []string, err error) {
	if s.Group == "" && len(files) > 0 {
		c, err = s.Read(files[0])
		return c, files[1:], err
	}
	if s.Group == "" {
		return nil, nil, Usagef("give a circuit file, or a group with -group")
	}
	r, err := s.Request(ctx)
	if err != nil {
		return nil, nil, err
	}
	c, err = r.Generate(ctx)
	return c, files, err
}

// Read reads a circuit file, and refuses the flags that it would ignore.
func (s *Source) Read(path string) (c *circuit.Circuit, err error) {
	if err := s.RefuseAllBut("with a circuit file, only with -group", s.Shared...); err != nil {
		return nil, err
	}
	err = s.cmd.Read(path, func(r io.Reader) error {
		c, err = circuit.Read(r)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w (to name a group, write -group before it)", err)
	}
	return c, err
}

// RefuseAllBut is Command.Refuse for the flags of the Source that are not named.
func (s *Source) RefuseAllBut(when string, names ...string) error {
	idle := slices.DeleteFunc(slices.Clone(sourceFlags), func(name string) bool { return slices.Contains(names, name) })
	return s.cmd.Refuse(when, idle...)
}

// groupText returns the value of -group, which "-" reads from standard input.
func (s *Source) groupText() (text string, err error) {
	const maxSize = 4 * groupfile.MaxFileSize // text in a wide encoding shrinks when it is decoded
	if s.Group != "-" {
		s.cmd.Progress("building the group")
		return s.Group, nil
	}
	err = s.cmd.Read("-", func(r io.Reader) error {
		raw, err := io.ReadAll(io.LimitReader(r, maxSize+1))
		if err != nil {
			return err
		}
		if len(raw) > maxSize {
			return groupfile.ErrFileSize
		}
		text, err = textio.Decode(raw)
		return err
	})
	return text, err
}

// inGroupText says where a fault is, if the group came from standard input.
func (s *Source) inGroupText(err error) error {
	if s.Group != "-" {
		return err
	}
	return fmt.Errorf("%s: %w", InputName(s.Group), err)
}

// Resolve returns the whole group and the options that the flags name.
func (s *Source) Resolve() (*groups.Group, gen.Options, error) {
	text, err := s.groupText()
	if err != nil {
		return nil, gen.Options{}, err
	}
	g, err := groups.Parse(text)
	if errors.Is(err, finite.ErrOrder) {
		err = fmt.Errorf("%w; with -on, for data on a set, the group may have any order", err)
	}
	if err != nil {
		return nil, gen.Options{}, s.inGroupText(err)
	}
	s.note(g.Notes())
	opt, err := s.Options(g)
	return g, opt, err
}

// ResolveSet returns the set that -group and -on name.
func (s *Source) ResolveSet() (*sets.Set, error) {
	text, err := s.groupText()
	if err != nil {
		return nil, err
	}
	x, err := sets.Parse(text, s.On)
	if err != nil {
		return nil, s.inGroupText(err)
	}
	s.note(x.Notes())
	return x, nil
}

// note passes on how the text of -group was read.
func (s *Source) note(notes []string) {
	for _, note := range notes {
		if !s.NoData || !groupfile.IsAboutInputOrder(note) {
			s.cmd.Note("%s", note)
		}
	}
}

var bracketed = regexp.MustCompile(`\[[^\[\]]*\]`)

// Options returns the options that the flags name, for the group g. Their Field
// is never nil.
func (s *Source) Options(g *groups.Group) (gen.Options, error) {
	opt, err := s.plainOptions()
	if err == nil && strings.EqualFold(s.Field, anyPrime) {
		opt.Field, err = reps.SplittingPrime(g)
	}
	if err == nil && s.Basis != "" {
		err = s.cmd.Read(s.Basis, func(r io.Reader) error {
			opt.Basis, err = reps.Read(r, g, opt.Field)
			return err
		})
	}
	return opt, err
}

// plainOptions returns the options that do not depend on the group.
func (s *Source) plainOptions() (opt gen.Options, err error) {
	keep := bracketed.ReplaceAllStringFunc(s.Keep, func(label string) string { return strings.ReplaceAll(label, " ", "") })
	opt = gen.Options{
		Transform: circuit.Transform(strings.ToLower(s.Transform)),
		Method:    gen.Method(strings.ToLower(s.Method)),
		MatMul:    gen.MatMul(strings.ToLower(s.MatMul)),
		Minimize:  gen.Goal(strings.ToLower(s.Minimize)),
		Subgroups: s.Subgroups,
		AnyBasis:  s.AnyBasis,
		Progress:  s.cmd.Progress,
	}
	if keep != "" {
		opt.Keep = strings.Fields(keep)
	}
	if !slices.Contains([]circuit.Transform{circuit.Forward, circuit.Inverse, circuit.Convolve}, opt.Transform) {
		return opt, Usagef("unknown transform %q: write forward, inverse or convolve", s.Transform)
	}
	if s.cmd.Given("eps") {
		// To gen, zero means the default. It is harmless only in a bound.
		if opt.Eps = s.Eps; s.Eps == 0 && (opt.Method != gen.Auto || !slices.Contains(s.Shared, "eps")) {
			return opt, Usagef("-eps must be above 0")
		}
	}
	if !strings.EqualFold(s.Field, anyPrime) {
		opt.Field, err = field.Parse(s.Field)
	}
	return opt, err
}
