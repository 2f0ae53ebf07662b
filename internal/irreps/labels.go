package irreps

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/groupfft/circgen/internal/tower"
)

// Labels names the irreps of a tower, in its own order. Those of the whole group
// have their documented labels, and those down Young's chain their partitions.
func Labels(w *tower.Forest, t *tower.Tower) []string {
	labels := make([]string, t.Len())
	young := w.Symmetric(w.Group.Whole())
	if HasPartitions(w.Group) {
		for n, level := w.Group.Degree(), young; level != nil; n, level = n-1, level.Sub {
			if level.Group == t.Group {
				for i, label := range partitionLabels(n) {
					labels[level.Restrict(0, t).Of(i).Parts[0].Irrep] = label
				}
				return labels
			}
		}
	}
	if t.Group == w.Group.Whole() {
		set := Arrange(w, t)
		for i := range labels {
			labels[set.Source(i)] = set.Label(i)
		}
		return labels
	}
	return dimensionLabels(t)
}

func partitionLabels(n int) (labels []string) {
	for _, shape := range tower.Partitions(n) {
		labels = append(labels, strings.ReplaceAll(fmt.Sprint(shape), " ", ","))
	}
	return labels
}

// dimensionLabels names irreps as the ATLAS does: 1a, 3a, 3b, ...
func dimensionLabels(s System) []string {
	labels, seen := make([]string, s.Len()), map[int]int{}
	for i := range labels {
		labels[i] = strconv.Itoa(s.Dim(i)) + letters(seen[s.Dim(i)])
		seen[s.Dim(i)]++
	}
	return labels
}

// letters counts a, b, ..., z, aa, ab, ...
func letters(n int) string {
	if n < 26 {
		return string(rune('a' + n))
	}
	return letters(n/26-1) + letters(n%26)
}
