\\ Dense Newton collocation at Chebyshev points. run("bratu", digits, degree, points, ladder) prints bench/measure.ts's lines.

\\ [start, end, guess, equation, conditions]. With u = [y, y', ...], the equation gives its residual and the gradient
\\ in u. A condition is [row that it replaces, node, weights of u, value], where 0 means the last.
problem(name) =
{
  if (name == "bratu", return([0, 1, x -> 0, (x, u) -> my(e = exp(u[1])); [u[3] + e, [e, 0, 1]],
    [[1, 1, [1, 0, 0], 0], [0, 0, [1, 0, 0], 0]]]));
  if (name == "ode-falkner-skan", return([0, 10, x -> x - 1 + exp(-x), (x, u) -> [u[4] + u[1]*u[3]/2, [u[3]/2, 0, u[1]/2, 1]],
    [[1, 1, [1, 0, 0, 0], 0], [2, 1, [0, 1, 0, 0], 0], [0, 0, [0, 1, 0, 0], 1]]]));
  if (name == "ode-oscillatory", return([-1, 1, x -> 0, (x, u) -> [u[3]/10^4 - x*u[1], [-x, 0, 1/10^4]],
    [[1, 1, [1, 0, 0], 1], [0, 0, [1, 1/100, 0], 1]]]));
}

\\ Newton's method from the values y, for at most `steps` steps. The error after a step is about its square.
newton(p, x, y, digits, steps) =
{
  my(n = #x, order = #p[5], D = derivatives(x, order), J, r, u, e, row, node, step);
  for (k = 1, steps,
    u = Mat([M*y | M <- D]);
    e = vector(n, i, p[4](x[i], u[i,]));
    r = vectorv(n, i, e[i][1]);
    J = matrix(n, n);
    for (i = 1, n, J[i,] = combination(D, e[i][2], i));
    foreach (p[5], c,
      row = if (c[1], c[1], n); node = if (c[2], c[2], n);
      J[row,] = combination(D, c[3], node);
      r[row] = u[node,]*c[3]~ - c[4]);
    step = matsolve(refreshed(J), refreshed(r));
    y = refreshed(y - step);
    if (normlp(step) < 10^(-digits/2), break));
  y;
}

combination(D, weights, i) = sum(k = 1, #D, if (weights[k], weights[k]*D[k][i,], vector(#D[1])));

\\ With `ladder`, all steps but the last are taken at about half the digits and degree, and so on down.
solution(p, digits, degree, ladder, linear) =
{
  my(coarse = if (ladder && digits > 25, solution(p, ceil(digits*0.53), ceil(degree*0.53) + 4, 1, 0)));
  localprec(digits + 20);
  my(x = nodes(p[1], p[2], degree), y);
  if (coarse, coarse = refreshed(coarse));
  y = vectorv(#x, i, if (coarse, interpolate(coarse[1], coarse[2], x[i]), p[3](x[i])));
  [x, newton(p, x, y, digits, if (coarse || linear, 1, 30))];
}

run(name, digits, degree, points, ladder) =
{
  localprec(digits + 20);
  repeat(() -> my(s = solution(problem(name), digits, degree, ladder, name == "ode-oscillatory"));
    [interpolate(s[1], s[2], point[1]) | point <- points]);
}
