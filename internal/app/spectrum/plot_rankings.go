package spectrum

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/groupfft/circgen/internal/data/textio"
	"github.com/groupfft/circgen/spectra"
)

// rankGrid is the table of percentages, with the first item at the top. Each cell
// is the mean of a square of span items and ranks.
type rankGrid struct {
	*spectra.Rankings
	span int
}

func (g rankGrid) side() int                 { return (len(g.Items) + g.span - 1) / g.span }
func (g rankGrid) Dims() (columns, rows int) { return g.side(), g.side() }
func (g rankGrid) X(column int) float64      { return float64(column*g.span + 1) }
func (g rankGrid) Y(row int) float64         { return float64(row * g.span) }

func (g rankGrid) Z(column, row int) float64 {
	n, sum, cells := len(g.Items), 0.0, 0.0
	for item := row * g.span; item < min((row+1)*g.span, n); item++ {
		for _, weight := range g.ByRank[n-1-item][column*g.span : min((column+1)*g.span, n)] {
			sum += weight
			cells++
		}
	}
	return 100 * (sum / cells / g.Ballots)
}

func plotRanks(r *spectra.Rankings) (*plot.Plot, error) {
	p := newPlot("Items by ranks, in percent of "+textio.Count(r.Ballots, "ballot"), "rank (red is more often than by chance, blue less)", "")
	n := len(r.Items)
	grid := rankGrid{r, (n + maxCells - 1) / maxCells}
	chance, reach := 100/float64(n), 1.0
	var figures plotter.XYLabels
	for row := range grid.side() {
		for column := range grid.side() {
			z := grid.Z(column, row)
			reach = max(reach, math.Abs(z-chance))
			figures.XYs = append(figures.XYs, plotter.XY{X: grid.X(column), Y: grid.Y(row)})
			figures.Labels = append(figures.Labels, strconv.FormatFloat(z, 'f', 1, 64))
		}
	}
	heat := plotter.NewHeatMap(grid, moreland.SmoothBlueRed().Palette(255))
	// The palette's ends are too dark for black figures.
	heat.Min, heat.Max = chance-1.4*reach, chance+1.4*reach
	p.Add(heat)
	p.X.Padding, p.Y.Padding = 0, 4
	if n > maxNamed {
		p.Y.Label.Text, p.Y.Tick.Marker = "items, in the file's order", plot.ConstantTicks{}
		p.X.Tick.Marker = plot.TickerFunc(plainTicks)
		return p, nil
	}
	ranks, names := []string{""}, make([]string, n)
	for row := range n {
		ranks = append(ranks, strconv.Itoa(row+1))
		names[row] = shorten(r.Items[n-1-row])
	}
	p.NominalX(ranks...)
	p.NominalY(names...)
	if n > maxFigured {
		return p, nil
	}
	return p, addFigures(p, figures, text.XCenter, text.YCenter, vg.Point{})
}

// plotPairs draws a bar for each of the largest effects, the largest at the top.
func plotPairs(r *spectra.Rankings) (*plot.Plot, error) {
	p := newPlot("Largest effects of pairs", "ballots more (red) or fewer (blue) than the single items explain", "")
	format := effectFormat(r)
	var names []string
	var figures plotter.XYLabels
	for _, e := range slices.Backward(r.LargestPairEffects) {
		bar, err := plotter.NewBarChart(plotter.Values{math.Abs(e.Effect)}, panelHeight/24)
		if err != nil {
			return nil, err
		}
		row := float64(len(names))
		bar.Horizontal, bar.XMin, bar.LineStyle.Width = true, row, 0
		bar.Color = map[bool]color.Color{true: red, false: blue}[e.Effect > 0]
		p.Add(bar)
		names = append(names, pair(shorten(e.Items[0]), shorten(e.Items[1]))+" at "+ranksOf(e))
		figures.XYs = append(figures.XYs, plotter.XY{X: math.Abs(e.Effect), Y: row})
		figures.Labels = append(figures.Labels, format(e.Effect))
	}
	p.NominalY(names...)
	p.Y.Padding = 4
	p.X.Tick.Marker = plot.TickerFunc(plainTicks)
	p.X.Max *= 1.15 // room for the figure
	return p, addFigures(p, figures, text.XLeft, text.YCenter, vg.Point{X: 3})
}

func shorten(name string) string { return textio.Shorten(oneLine(name), maxName) }
