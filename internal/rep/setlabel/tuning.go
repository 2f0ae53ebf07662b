package setlabel

// The groups that are small. Labels depend on these, so they stay as they are.
const (
	maxOrder     = 100_000 // all irreps of such a group take about a second
	maxGridOrder = 1 << 22 // of a product of cyclic groups, whose characters have a formula
)

// The elements at which characters are compared. Labels depend on these too.
const (
	plainElements = 24  // they tell nearly all characters apart
	maxElements   = 400 // each costs a transform
)

// equalValues lies above the error of a character that is read off a transform,
// which is its dimension times that of the transform.
const equalValues = 1e-7
