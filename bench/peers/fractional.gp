\\ Dense Newton collocation for D^(1/2) u - u_xx + N(u, u_x) = source on the unit square, with u(x, 0) = sin(pi x) and
\\ u = 0 at both ends, by polynomials in x and in s = sqrt(t). The source is that of the solution g(s) sin(pi x).

\\ D^(1/2) s^k = halfDerivative(k) s^(k-1).
halfDerivative(k) = gamma(k/2 + 1)/gamma(k/2 + 1/2);

\\ [the coefficients of g from s^1 on, (u, u_x) -> [N, dN/du, dN/du_x]]
problem(name) =
{
  if (name == "huxley", return([vector(50, k, 1/k!), (u, ux) -> [u*(1 - u)^2, (1 - u)*(1 - 3*u), 0]]));
  if (name == "burgers", return([vector(50, k, 1/k!), (u, ux) -> [u*ux, ux, u]]));
  if (name == "frac-nonlinear-pde", return([[1, 0, 0, 1], (u, ux) -> [u*ux, ux, u]]));
}

\\ The values on the grid, by row in x and by column in s.
solution(p, x, s, digits) =
{
  my(m = #x - 2, n = #s - 1, D = derivatives(x, 2), c = p[1], factors = vector(max(n, #c), k, halfDerivative(k)));
  my(C = matrix(n, n, j, k, factors[k]*s[j+1]^(k - 1))/matrix(n, n, j, k, s[j+1]^k));
  my(D1 = D[2][2..m+1, 2..m+1], D2 = D[3][2..m+1, 2..m+1], start = matrix(m, n, i, j, sin(Pi*x[i+1])), U = start);
  my(g = vector(n, j, 1 + sum(k = 1, #c, c[k]*s[j+1]^k)), h = vector(n, j, sum(k = 1, #c, c[k]*factors[k]*s[j+1]^(k - 1))));
  my(source = matrix(m, n, i, j, (h[j] + Pi^2*g[j])*start[i,j] + p[2](g[j]*start[i,j], Pi*g[j]*cos(Pi*x[i+1]))[1]));
  my(Ux, N, R, J, row, step);
  for (iteration = 1, 30,
    Ux = D1*U;
    N = matrix(m, n, i, j, p[2](U[i,j], Ux[i,j]));
    R = (U - start)*C~ - D2*U - source;
    J = matrix(m*n, m*n);
    for (i = 1, m, for (j = 1, n,
      row = (i - 1)*n + j;
      R[i,j] += N[i,j][1];
      for (k = 1, m, J[row, (k - 1)*n + j] = N[i,j][3]*D1[i,k] - D2[i,k]);
      for (k = 1, n, J[row, (i - 1)*n + k] += C[j,k]);
      J[row, row] += N[i,j][2]));
    step = matsolve(refreshed(J), refreshed(concat(vector(m, i, R[i,]))~));
    U = refreshed(U - matrix(m, n, i, j, step[(i - 1)*n + j]));
    if (normlp(step) < 10^(-digits/2), break));
  matrix(m + 2, n + 1, i, j, if (i == 1 || i == m + 2, 0, j == 1, start[i-1, 1], U[i-1, j-1]));
}

run(name, digits, degrees, points) =
{
  localprec(digits + 25);
  repeat(() -> my(x = nodes(0, 1, degrees[1]), s = nodes(0, 1, degrees[2]), U = solution(problem(name), x, s, digits));
    [interpolate(x, vectorv(#x, i, interpolate(s, U[i,]~, sqrt(point[2]))), point[1]) | point <- points]);
}
