package count_test

import (
	"context"
	"fmt"
	"log"

	"github.com/groupfft/circgen/count"
	"github.com/groupfft/circgen/gen"
	"github.com/groupfft/circgen/groups"
)

// The transform on C2^10 is Walsh and Hadamard's: ten rounds of butterflies.
func ExampleOf() {
	g, err := groups.Parse("C2^10")
	if err != nil {
		log.Fatal(err)
	}
	c, err := gen.Circuit(context.Background(), g, gen.Options{})
	if err != nil {
		log.Fatal(err)
	}
	n := count.Of(c)
	fmt.Println(n.Adds, "additions and", n.Muls, "multiplications at depth", n.Depth)
	fmt.Println("the quadratic algorithm takes", count.Quadratic(c))
	// Output:
	// 10240 additions and 0 multiplications at depth 10
	// the quadratic algorithm takes 2096128
}
