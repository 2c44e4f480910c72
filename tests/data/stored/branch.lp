Minimize
 obj: 0 x0 + 0 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + 0 x6 + 0 x7 + 0 x8 + 0 x9
 + miss
Subject To
 above0: 15 x0 + 79 x1 + 19 x2 + 2 x3 + 36 x4 + 49 x5 + 69 x6 + 19 x7 + 99 x8
 + 18 x9 + miss >= 202.5
 below0: 15 x0 + 79 x1 + 19 x2 + 2 x3 + 36 x4 + 49 x5 + 69 x6 + 19 x7 + 99 x8
 + 18 x9 - miss <= 202.5
 above1: 94 x0 + 66 x1 + 21 x2 + 23 x3 + 50 x4 + 15 x5 + 9 x6 + 99 x7 + 14 x8
 + 9 x9 + miss >= 200
 below1: 94 x0 + 66 x1 + 21 x2 + 23 x3 + 50 x4 + 15 x5 + 9 x6 + 99 x7 + 14 x8
 + 9 x9 - miss <= 200
 above2: 55 x0 + 8 x1 + 88 x2 + 6 x3 + 99 x4 + 48 x5 + 58 x6 + 87 x7 + 49 x8
 + 51 x9 + miss >= 274.5
 below2: 55 x0 + 8 x1 + 88 x2 + 6 x3 + 99 x4 + 48 x5 + 58 x6 + 87 x7 + 49 x8
 + 51 x9 - miss <= 274.5
Bounds
 miss >= 0
Binaries
 x0 x1 x2 x3 x4 x5 x6 x7 x8 x9
End
