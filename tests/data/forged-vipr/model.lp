Min
 x + y
st
 2 x + 3 y = 3
Binary
 x y
End
