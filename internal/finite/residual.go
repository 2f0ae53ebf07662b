package finite

// PerfectResidual returns the last term of the derived series.
func (s *Subgroup) PerfectResidual() *Subgroup {
	for next := s.derived(); next != s; next = s.derived() {
		s = next
	}
	return s
}
