\\ What ode.gp and fractional.gp share.

nodes(a, b, degree) = vector(degree + 1, i, a + (b - a)*(1 - cos(Pi*(i - 1)/degree))/2);

\\ PARI shortens a number at each cancellation, by whole words; this pads it again.
refreshed(x) = bitprecision(x, getlocalbitprec());

weight(i, n) = (-1)^i*if (i == 1 || i == n, 1/2, 1);

\\ [I, D, D^2, ...] on the nodes, each from the one before in O(n^2) (Welfert, 1997).
derivatives(x, order) =
{
  my(n = #x, w = vector(n, i, weight(i, n)), Z = matrix(n, n, i, j, if (i != j, 1/(x[i] - x[j]))), all = [matid(n)], D);
  for (k = 1, order,
    D = all[k];
    D = matrix(n, n, i, j, k*Z[i,j]*(w[j]/w[i]*D[i,i] - D[i,j]));
    for (i = 1, n, D[i,i] = -vecsum(D[i,]));
    all = concat(all, [D]));
  all;
}

interpolate(x, y, point) =
{
  for (i = 1, #x, if (point == x[i], return(y[i])));
  my(q = vector(#x, i, weight(i, #x)/refreshed(point - x[i])));
  q*y/vecsum(q);
}

\\ Prints the CPU seconds and the values of each run: up to 500 runs, while they have taken under 3 s.
repeat(work) =
{
  my(first = getabstime(), start, values);
  for (k = 1, 500,
    start = getabstime();
    values = work();
    print(getabstime() - start, "e-3 ", strjoin([strjoin(strsplit(strprintf("%.*g", precision(value), value), " ")) | value <- values], " "));
    if (getabstime() - first > 3000, break));
}
