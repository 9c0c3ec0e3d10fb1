\\ The derivative matrix of jacobi(1,2) by exact inversion: D = A' A^-1, where row i of A holds the powers of P_i.
jacobiderivative(size) =
{
  my(P = vector(size), A, B);
  P[1] = 1; P[2] = (5*x - 1)/2;
  for (n = 2, size - 1,
    P[n+1] = ((n+1)*((2*n+3)*(2*n+1)*x - 3)*P[n] - n*(n+1)*(2*n+3)*P[n-1]) / (n*(n+3)*(2*n+1)));
  A = matconcat([Vecrev(p, size) | p <- P]~);
  B = matconcat([Vecrev(deriv(p), size) | p <- P]~);
  B * A^-1;
}

\\ Prints the CPU seconds and the last row of each run: up to 9 runs, while they have taken under 2 s.
runmatrix(size) =
{
  my(first = getabstime());
  for (run = 1, 9,
    my(start = getabstime(), D = jacobiderivative(size));
    print(strprintf("%.3f", (getabstime() - start)/1000), " ", strjoin(D[size,], " "));
    if (getabstime() - first > 2000, break));
}
