# Geometry, in msolve's format: the points of an ellipse where the distance to (1, 1) is critical.
x,y
0
4*x^2+25*y^2-100,
21*x*y+4*x-25*y
