// Package examples shows circgen as a library. Its directories hold programs:
// randomwalk measures how fast a walk on a group mixes, and cayley finds the
// eigenvalues of a Cayley graph.
package examples
