package finite

// searches caches what is costly to find out about a Subgroup.
type searches struct {
	conjugacy lazy[*classes]
}
