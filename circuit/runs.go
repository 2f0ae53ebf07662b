package circuit

// Span returns the run of count consecutive wires from start.
func Span(start, count int) Run { return Run{Start: start, Count: count, Step: 1} }

// AppendRun appends r to a list of runs, and merges it into the last one where
// it continues that progression. With Count 1 it compresses a table of wires.
func AppendRun(runs []Run, r Run) []Run {
	if r.Count == 0 {
		return runs
	}
	if n := len(runs); n > 0 && runs[n-1].LaneStep == r.LaneStep {
		last := &runs[n-1]
		step := last.Step
		if last.Count == 1 {
			step = r.Start - last.Start
		}
		if r.Start == last.Start+last.Count*step && (r.Count == 1 || r.Step == step) {
			last.Count, last.Step = last.Count+r.Count, step
			return runs
		}
	}
	return append(runs, r)
}
