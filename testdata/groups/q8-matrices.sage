F = GF(3)
gens = [matrix(F, 2, [0, -1, 1, 0]), matrix(F, [[1, 1], [1, -1]])]
G = MatrixGroup(gens)
