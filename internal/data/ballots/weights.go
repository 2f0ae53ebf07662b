package ballots

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/internal/data/sheet"
	"github.com/groupfft/circgen/internal/data/textio"
)

// findWeights accounts for the columns outside the question. It returns the one
// that counts the ballots, or nil.
func (t *table) findWeights(q question) (weights *column, err error) {
	others := filter(without(t.columns, q.columns), func(c *column) bool { return c.heading != "" || !c.isEmpty() })
	named := filter(others, func(c *column) bool { return c.role == counts })
	unexplained := filter(others, func(c *column) bool { return c.role == unnamed && c.isNumeric() })
	sequences := filter(unexplained, t.isSequence)
	unexplained = without(unexplained, sequences)
	// Ids also stand in tables of counts. Times, texts and facts about a voter hardly do.
	isSurvey := len(unexplained) >= minSurveyColumns ||
		slices.ContainsFunc(others, func(c *column) bool { return c.role == about || c.role == unnamed && !c.isNumeric() })
	if isSurvey && t.headed {
		unexplained = filter(unexplained, func(c *column) bool { return amountName.MatchString(c.heading) && named == nil })
	}
	switch {
	case len(named) > 1:
		return nil, fmt.Errorf("both %q and %q could be the count: rename or remove one", named[0].heading, named[1].heading)
	case len(named) == 1:
		weights = named[0]
	}
	switch {
	case t.Columns != "":
	case !t.headed && q.form != rankColumns && len(unexplained) == 1 && len(others) == 1+len(sequences):
		weights = unexplained[0]
		t.notef("took each row's number for its count")
	case !t.headed && len(sequences) == 1 && len(others) == 1:
		return nil, fmt.Errorf("%s is ambiguous, as it may count the ballots or number them: add a header that names it count, or leave it out with -columns %s",
			t.label(sequences[0]), t.numbers(q.columns))
	case len(unexplained) > 0:
		return nil, fmt.Errorf("%.40q is ambiguous, as the other columns hold a ranking without it: name it count if it counts the ballots, "+
			"or list the ranking's columns, as in -columns %s", t.label(unexplained[0]), t.numbers(q.columns))
	}
	if ignored := without(others, []*column{weights}); len(ignored) > 0 {
		t.notef("read the ranking from -columns %s, and ignored %s: %s", t.numbers(q.columns), textio.Count(len(ignored), "column"), sheet.List(t.labels(ignored)))
	}
	return weights, nil
}

// weight reads a row's count from the column, if there is one.
func (t *table) weight(r row, weights *column) (float64, error) {
	if weights == nil {
		return 1, nil
	}
	c := r.at(weights.index)
	if c.kind == number && c.value >= 0 {
		return c.value, nil
	}
	_, err := t.sheet.Plain(c.text)
	if err == nil {
		_, err = parseWeight(c.text)
	}
	if err == nil {
		err = fmt.Errorf("the count %.40q is not a number", c.text)
	}
	return 0, r.errorf("%w", err)
}
