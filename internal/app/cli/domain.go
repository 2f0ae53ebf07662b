package cli

import (
	"cmp"
	"fmt"

	"github.com/groupfft/circgen/circuit"
	"github.com/groupfft/circgen/groups"
	"github.com/groupfft/circgen/sets"
)

// Domain is what the data lives on. Exactly one of its fields is set.
type Domain struct {
	Group *groups.Group
	Set   *sets.Set // whose group may have any order
}

// DomainOf rebuilds the domain of a saved circuit. Where the circuit carries no
// definition of its group, the name may be one.
func DomainOf(c *circuit.Circuit) (d Domain, err error) {
	if definition := cmp.Or(c.Definition, c.Group); c.On != "" {
		d.Set, err = sets.FromDefinition(definition, c.On)
	} else {
		d.Group, err = groups.FromDefinition(definition)
	}
	if err != nil || d.DataLen() != c.DataLen() {
		return Domain{}, fmt.Errorf("the circuit's header, %.60q, is not enough to tell its group's elements: use -group instead", c.Group)
	}
	return d, nil
}

// DataLen returns the length of the data.
func (d Domain) DataLen() int {
	if d.Set != nil {
		return d.Set.Size()
	}
	return d.Group.Order()
}

// Member returns what input i belongs to: a group's element by its images, or a
// set's member by its points.
func (d Domain) Member(i int) []int {
	if d.Set != nil {
		return d.Set.Member(i)
	}
	return d.Group.Element(i)
}
