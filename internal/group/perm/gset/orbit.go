package gset

import (
	"fmt"
	"slices"

	"github.com/groupfft/circgen/internal/group/perm"
	"github.com/groupfft/circgen/internal/memory"
)

// Limits on a set whose members are listed one by one.
const (
	maxListed       = 1 << 22
	maxListedPoints = 1 << 28 // in all members
)

// list numbers members that are stored, by a hash table with linear probing.
type list struct {
	width  int
	count  int
	points []int32
	slots  []int32 // a position plus one, or 0
}

func newList(width, capacity int) *list {
	return &list{width: width, points: make([]int32, 0, width*capacity), slots: make([]int32, 2*capacity)}
}

func (l *list) isFull() bool             { return 2*l.count == len(l.slots) }
func (l *list) size() int                { return l.count }
func (l *list) member(i int) []int32     { return l.points[i*l.width:][:l.width] }
func (l *list) at(i int, member []int32) { copy(member, l.member(i)) }
func (l *list) index(member []int32) int { return int(*l.slot(member)) - 1 }

// slot returns the slot that holds a member, or the free one that would.
func (l *list) slot(member []int32) *int32 {
	var h uint64
	for _, x := range member {
		h = (h + uint64(x) + 1) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	for i := int(h % uint64(len(l.slots))); ; i = (i + 1) % len(l.slots) {
		if at := l.slots[i]; at == 0 || slices.Equal(l.member(int(at-1)), member) {
			return &l.slots[i]
		}
	}
}

// add appends a member unless it is listed. The list must not be full.
func (l *list) add(member []int32) {
	if slot := l.slot(member); *slot == 0 {
		l.points = append(l.points, member...)
		l.count++
		*slot = int32(l.count)
	}
}

// reordered returns the members in another order, with room for so many.
func (l *list) reordered(order perm.Perm, capacity int) (*list, error) {
	const bytesPerPoint, bytesPerSlots = 4, 8
	if err := memory.Need(float64(capacity*(bytesPerPoint*l.width+bytesPerSlots)), "listing the set"); err != nil {
		return nil, err
	}
	other := newList(l.width, capacity)
	for _, i := range order {
		other.add(l.member(int(i)))
	}
	return other, nil
}

// maxOrbit returns how many members may be listed.
func (s *Set) maxOrbit() int { return min(maxListed, maxListedPoints/max(s.width, 1)) }

func (s *Set) errLargeOrbit() error {
	return fmt.Errorf("the set is too large: the limit for an orbit or cosets is %d members", s.maxOrbit())
}

// listOrbit numbers the orbit of one member.
func (s *Set) listOrbit(start []int32) (err error) {
	orbit, member := newList(s.width, 1), slices.Clone(start)
	s.normalize(member)
	orbit.add(member)
	for i := 0; i < orbit.count; i++ {
		for _, p := range s.group.Generators {
			if orbit.isFull() {
				if orbit, err = orbit.reordered(perm.Identity(orbit.count), min(2*orbit.count, s.maxOrbit()+1)); err != nil {
					return err
				}
			}
			orbit.at(i, member)
			s.move(p, member)
			if orbit.add(member); orbit.count > s.maxOrbit() {
				return s.errLargeOrbit()
			}
		}
	}
	order := perm.Identity(orbit.count)
	slices.SortFunc(order, func(i, j int32) int { return s.compare(orbit.member(int(i)), orbit.member(int(j))) })
	s.members, err = orbit.reordered(order, orbit.count)
	return err
}
