package vector

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
)

// arrangement says how the numbers of an array make up vectors.
type arrangement struct {
	vectors   int
	length    int
	batch     bool
	byColumns bool // the vectors run along the last axis
	parts     int  // numbers in one value: 1, 2 for [re, im], or the field's degree
}

// position returns where the array's value number i goes among the vectors.
func (a arrangement) position(i int) int {
	if a.byColumns {
		return i%a.vectors*a.length + i/a.vectors
	}
	return i
}

// arrange interprets an array's shape. It tries each number of parts in turn, and
// takes the vectors for columns only if they cannot be rows.
func (r *Reader) arrange(shape []int, parts ...int) (arrangement, error) {
	isVector := func(axes []int) bool {
		return len(axes) == 1 && axes[0] == r.Length || product(axes) == r.Length && r.isGrid(axes)
	}
	for _, byColumns := range []bool{false, true} {
		for _, p := range parts {
			axes := shape
			if p > 1 {
				if len(shape) < 2 || shape[len(shape)-1] != p {
					continue
				}
				axes = shape[:len(shape)-1]
			}
			a := arrangement{vectors: 1, length: r.Length, byColumns: byColumns, parts: p}
			switch size, last := product(axes), len(axes)-1; {
			case size == 0:
				continue
			case byColumns && !r.square && last > 0 && isVector(axes[:last]):
				a.vectors, a.batch = axes[last], true
				r.notef("read a batch of %s, one in each column", textio.Count(a.vectors, "vector"))
			case byColumns:
				continue
			case len(axes) == 2 && axes[1] == r.Length:
				a.vectors, a.batch = axes[0], true
				r.noteSquare(a.vectors)
			case size == r.Length && (size == 1 || slices.Contains(axes, size) || r.isGrid(axes)):
			case last > 0 && isVector(axes[1:]):
				a.vectors, a.batch = axes[0], true
			default:
				continue
			}
			return a, nil
		}
	}
	found := fmt.Sprintf("%d in an array of shape %s", product(shape), formatTuple(shape))
	return arrangement{}, r.wrongLength(found + r.shapesWanted())
}

// noteSquare is for a batch that could as well be one of columns.
func (r *Reader) noteSquare(vectors int) {
	if vectors == r.Length && vectors > 1 && !r.square {
		r.notef("the batch is square; took its rows for the vectors")
	}
}

// shapesWanted ends the message about a wrong shape.
func (r *Reader) shapesWanted() string {
	if r.square {
		return ""
	}
	single := formatTuple([]int{r.Length})
	if grid := r.factorOrders(); grid != nil {
		single += " or " + formatTuple(grid)
	}
	text := fmt.Sprintf("; the shape wanted is %s, or (k, %d) or (%[2]d, k) for a batch of k", single, r.Length)
	if k := r.Field.Degree(); k > 1 {
		text += ", with a last axis of " + strconv.Itoa(k) + " for the coefficients"
	}
	return text
}

// partChoices lists how many numbers of an array may form one value.
func (r *Reader) partChoices() []int {
	if k := r.Field.Degree(); k > 1 {
		return []int{k, 1}
	}
	return []int{1}
}

// product saturates instead of overflowing.
func product(shape []int) int {
	size := 1
	for _, n := range shape {
		if n > 0 && size > math.MaxInt/n {
			return math.MaxInt
		}
		size *= n
	}
	return size
}

// formatTuple writes a shape as Python does.
func formatTuple(shape []int) string {
	if len(shape) == 1 {
		return fmt.Sprintf("(%d,)", shape[0])
	}
	return "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(shape), "[]"), " ", ", ") + ")"
}
