// Package bailout carries an error out of a deep recursion, as go/parser does,
// so that the mathematics need not return one at every step.
package bailout

import "fmt"

type failure struct{ err error }

// Fail stops the work under the nearest Catch with a formatted error.
func Fail(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

// Catch runs work and returns the error that stopped it. Any other panic is a
// broken invariant, which users get as an error too.
func Catch(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.err
		default:
			err = fmt.Errorf("internal error, please report it: %v", cause)
		}
	}()
	work()
	return nil
}
