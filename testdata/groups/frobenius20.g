# x -> x + 1 and x -> 2x modulo 5, on two copies of the line
G := Group( [ (1,2,3,4,5)(6,7,8,9,1\
0), (2,3,5,4)
    (7,8,10,9) ] );;
