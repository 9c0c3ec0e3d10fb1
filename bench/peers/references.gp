\\ The long values of ../references.json, by methods that no contestant uses: gp -q bench/peers/references.gp

default(realprecision, 1010);
theta0 = solve(z = 1, 2, z - sqrt(2)*cosh(z/4));
print("bratu ", [-2*log(cosh((x - 1/2)*theta0/2)/cosh(theta0/4)) | x <- [1/10, 1/3, 7/10]]);

\\ Airy's functions, in z = x/eps^(1/3).
default(realprecision, 800);
k = 10^(4/3);
both(x) = airy(k*x);
c = matsolve(Mat([both(-1), both(1) + derivnum(x = 1, both(x))/100]~), [1, 1]~);
print("ode-oscillatory ", [strprintf("%.310g", both(x)*c) | x <- [-77/100, -1/3, 49/50]]);

\\ Blasius by shooting, with Taylor steps of at most 1/2.
advance(f, h) =
{
  my(a = concat([f[1], f[2], f[3]/2], vector(450)), p);
  for (n = 0, #a - 4, a[n+4] = -sum(j = 0, n, a[n-j+1]*(j + 2)*(j + 1)*a[j+3])/(2*(n + 3)*(n + 2)*(n + 1)));
  p = Polrev(a);
  subst([p, p', p''], 'x, h);
}
blasius(s, x) = my(f = [0, 0, s], steps = ceil(2*x)); for (i = 1, steps, f = advance(f, x/steps)); f;
default(realprecision, 330);
s0 = solve(s = 0.332, 0.3321, blasius(s, 10)[2] - 1);
print("ode-falkner-skan ", [strprintf("%.310g", blasius(s0, x)[1]) | x <- [1/3, 5/2, 10]]);

default(realprecision, 45);
print("huxley ", [exp(sqrt(p[2]))*sin(Pi*p[1]) | p <- [[1/3, 1/100], [4/5, 2/5], [9/20, 1]]]);
quit
