package circuit_test

import (
	"fmt"
	"log"
	"os"

	"github.com/groupfft/circgen/circuit"
)

// The even outputs of the transform on C4 need four of its nine operations.
func ExampleBlock_Prune() {
	file, err := os.Open("../testdata/format/v1-nested.circ")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	c, err := circuit.Read(file)
	if err != nil {
		log.Fatal(err)
	}
	even := c.Main.Prune([]circuit.Run{{Start: 0, Count: 2, Step: 2}})
	fmt.Println(c.Group, c.Main.Ops(), even.Ops())
	// Output: C4 9 4
}
