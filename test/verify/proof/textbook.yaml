# Classical identities. Each must be proved, and no mutation of one may be.
families:
  T: chebyshev-t
  U: chebyshev-u
  V: chebyshev-v
  P: legendre
  H: hermite
  He: hermite-e
  C: gegenbauer(l)
  C1: gegenbauer(l + 1)
  La: laguerre(a)
  La1: laguerre(a + 1)
  Lb: laguerre(b)
  L0: laguerre
  J: jacobi(a, b)
  J1: jacobi(a + 1, b + 1)
  D: dickson(alpha)
  E: dickson-e(alpha)
  Lu: lucas(a, b)
  Fp: fibonacci
  Lp: lucas
  F: { recurrence: F(n) = F(n-1) + F(n-2), start: [0, 1] }
  L: { recurrence: L(n) = L(n-1) + L(n-2), start: [2, 1] }
  Q: { recurrence: Q(n) = 2*x*Q(n-1) + Q(n-2), start: [1, 2*x] }
  Tri: { recurrence: Tri(n) = Tri(n-1) + Tri(n-2) + Tri(n-3), start: [0, 0, 1] }
  Jac: { recurrence: Jac(n) = Jac(n-1) + 2*Jac(n-2), start: [0, 1] }
  W: { recurrence: W(n) = p*W(n-1) - q*W(n-2), start: [a, b] }
  Mv: { recurrence: Mv(n) = (x + 2)*Mv(n-1) - Mv(n-2), start: [1, x + 2] }
  Y: { recurrence: Y(n) = (2*n - 1)*x*Y(n-1) + Y(n-2), start: [1, x + 1] }
  Der: { recurrence: Der(n) = (n - 1)*(Der(n-1) + Der(n-2)), start: [1, 0] }
  Hanoi: { recurrence: Hanoi(n) = 2*Hanoi(n-1) + 1, start: [0] }
  Cat: { formula: "Cat(n) = binomial(2*n, n)/(n + 1)" }
  Pf: { formula: "Pf(n) = sum(k, 0, n, binomial(n, k)*binomial(n + k, k)*((x - 1)/2)^k)" }
  Ps: { family: legendre, interval: [0, 1] }
  Ts: { family: chebyshev-t, interval: [0, 1] }
  Mo: monomial
  Jc: jacobi(g, b)
  Jab: jacobi(b, a)
  Cm: gegenbauer(mu)
  Fab: fibonacci(a, b)
  psi: fibonacci-coefficient
  Js: { family: "jacobi(a,b)", interval: [0, 1] }
  Tab: { family: chebyshev-t, interval: [a, b] }
  Ap: { formula: "Ap(n) = sum(k, 0, n, binomial(n,k)*pochhammer(a,k)*x^(n-k))" }
  Ch: { recurrence: "Ch(n+1) = (x - n - a)*Ch(n) - a*n*Ch(n-1)", start: [1, x - a] }
  Ff: { recurrence: "Ff(n) = (x - n + 1)*Ff(n-1)", start: [1] }
  Bo: { recurrence: "Bo(n) = x*Bo(n-1) - Bo(n-2)", start: [1, x, x^2 + 2] }
  Pad: { recurrence: "Pad(n) = x*Pad(n-2) + Pad(n-3)", start: [0, 0, 1] }
  Hu: { recurrence: "Hu(n) = x*Hu(n-1) + Hu(n-3)", start: [1, x, x^2] }
  Jp: { recurrence: "Jp(n) = Jp(n-1) + 2*x*Jp(n-2)", start: [0, 1] }
  Leo: { recurrence: "Leo(n) = Leo(n-1) + Leo(n-2) + 1", start: [1, 1] }
  Har: { recurrence: "Har(n) = Har(n-1) + 1/n", start: [0] }
  G: { recurrence: "G(n) = x*G(n-1) + G(n-2)", start: [a, b*x] }
define:
  fib(n): if(n < 2, n, fib(n-1) + fib(n-2))
  dfac(n): if(n <= 1, 1, n*dfac(n-2))
  cheb(n): if(n = 0, 1, if(n = 1, x, 2*x*cheb(n-1) - cheb(n-2)))
  c(r): if(r = 0, 1/2, 1)
  Hn(n): sum(k, 1, n, 1/k)
claims:
  - { id: cassini, for: n >= 1, claim: "F(n - 1)*F(n + 1) - F(n)^2 = (-1)^n" }
  - { id: catalan-identity, for: "0 <= r <= n", claim: "F(n)^2 - F(n - r)*F(n + r) = (-1)^(n - r)*F(r)^2" }
  - { id: vajda, for: "n >= 0, i >= 0, j >= 0", claim: "F(n + i)*F(n + j) - F(n)*F(n + i + j) = (-1)^n*F(i)*F(j)" }
  - { id: docagne, for: "0 <= n <= m", claim: "F(m)*F(n + 1) - F(m + 1)*F(n) = (-1)^n*F(m - n)" }
  - { id: fibonacci-addition, for: "m >= 1, n >= 0", claim: "F(m + n) = F(m)*F(n + 1) + F(m - 1)*F(n)" }
  - { id: fibonacci-double, for: n >= 0, claim: "F(2*n) = F(n)*L(n)" }
  - { id: fibonacci-triple, for: n >= 0, claim: "F(3*n) = 5*F(n)^3 + 3*(-1)^n*F(n)" }
  - { id: fibonacci-quintuple, for: n >= 0, claim: "F(5*n) = 25*F(n)^5 + 25*(-1)^n*F(n)^3 + 5*F(n)" }
  - { id: gelin-cesaro, for: n >= 2, claim: "F(n)^4 - F(n - 2)*F(n - 1)*F(n + 1)*F(n + 2) = 1" }
  - { id: fibonacci-sum, for: n >= 0, claim: "sum(k, 0, n, F(k)) = F(n + 2) - 1" }
  - { id: fibonacci-squares, for: n >= 0, claim: "sum(k, 0, n, F(k)^2) = F(n)*F(n + 1)" }
  - { id: fibonacci-odd-sum, for: n >= 1, claim: "sum(k, 1, n, F(2*k - 1)) = F(2*n)" }
  - { id: fibonacci-weighted, for: n >= 0, claim: "sum(k, 0, n, k*F(k)) = n*F(n + 2) - F(n + 3) + 2" }
  - { id: fibonacci-binomial, for: n >= 0, claim: "sum(k, 0, n, binomial(n, k)*F(k)) = F(2*n)" }
  - { id: fibonacci-convolution, for: n >= 0, claim: "sum(k, 0, n, F(k)*F(n - k)) = (n*L(n) - F(n))/5" }
  - { id: fibonacci-diagonal, for: n >= 0, claim: "sum(k, 0, n, binomial(n - k, k)) = F(n + 1)" }
  - {
      id: fibonacci-odd-binomials,
      for: n >= 1,
      claim: "F(n) = sum(k, 0, floor((n - 1)/2), binomial(n, 2*k + 1)*5^k)/2^(n - 1)",
    }
  - { id: golden-power, for: n >= 1, claim: "((1 + sqrt(5))/2)^n = F(n)*(1 + sqrt(5))/2 + F(n - 1)" }
  - { id: tribonacci-sum, for: n >= 0, claim: "sum(k, 0, n, Tri(k)) = (Tri(n + 2) + Tri(n) - 1)/2" }
  - { id: jacobsthal, for: n >= 0, claim: "Jac(n) = (2^n - (-1)^n)/3" }
  - { id: horadam-cassini, for: n >= 1, claim: "W(n + 1)*W(n - 1) - W(n)^2 = q^(n - 1)*(p*a*b - q*a^2 - b^2)" }
  - { id: hanoi, for: n >= 0, claim: "Hanoi(n) = 2^n - 1" }
  - { id: derangements, for: n >= 0, claim: "Der(n) = n!*sum(k, 0, n, (-1)^k/k!)" }
  - { id: cubes, for: n >= 0, claim: "sum(k, 1, n, k^3) = sum(k, 1, n, k)^2" }
  - { id: squares, for: n >= 0, claim: "sum(k, 1, n, k^2) = n*(n + 1)*(2*n + 1)/6" }
  - { id: geometric, for: n >= 0, claim: "sum(k, 0, n, x^k) = (1 - x^(n + 1))/(1 - x)" }
  - { id: telescoping, for: n >= 1, claim: "sum(k, 1, n, 1/(k*(k + 1))) = n/(n + 1)" }
  - { id: factorial-sum, for: n >= 0, claim: "sum(k, 0, n, k*k!) = (n + 1)! - 1" }
  - { id: odd-product, for: n >= 0, claim: "product(k, 1, n, 2*k - 1) = (2*n)!/(2^n*n!)" }
  - { id: duplication, for: n >= 0, claim: "pochhammer(a, 2*n) = 4^n*pochhammer(a/2, n)*pochhammer((a + 1)/2, n)" }
  - { id: half-gamma, for: n >= 0, claim: "gamma(n + 1/2) = (2*n)!*sqrt(pi)/(4^n*n!)" }
  - { id: pascal, for: "1 <= k <= n", claim: "binomial(n, k) = binomial(n - 1, k) + binomial(n - 1, k - 1)" }
  - { id: binomial-theorem, for: n >= 0, claim: "(x + y)^n = sum(k, 0, n, binomial(n, k)*x^k*y^(n - k))" }
  - { id: row-sum, for: n >= 0, claim: "sum(k, 0, n, binomial(n, k)) = 2^n" }
  - { id: alternating-row, for: n >= 0, claim: "sum(k, 0, n, (-1)^k*binomial(n, k)) = if(n = 0, 1, 0)" }
  - { id: row-moment, for: n >= 0, claim: "sum(k, 0, n, k^2*binomial(n, k)) = n*(n + 1)*2^(n - 2)" }
  - { id: central-binomial, for: n >= 0, claim: "sum(k, 0, n, binomial(n, k)^2) = binomial(2*n, n)" }
  - { id: hockey-stick, for: "0 <= r <= n", claim: "sum(k, r, n, binomial(k, r)) = binomial(n + 1, r + 1)" }
  - { id: vandermonde, for: n >= 0, claim: "sum(k, 0, n, binomial(a, k)*binomial(b, n - k)) = binomial(a + b, n)" }
  - {
      id: vandermonde-integers,
      for: "m >= 0, n >= 0, r >= 0",
      claim: "sum(k, 0, r, binomial(m, k)*binomial(n, r - k)) = binomial(m + n, r)",
    }
  - {
      id: chu-vandermonde,
      for: n >= 0,
      claim: "hypergeometric([-n, a], [b], 1) = pochhammer(b - a, n)/pochhammer(b, n)",
    }
  - {
      id: saalschutz,
      for: n >= 0,
      claim: "hypergeometric([-n, a, b], [w, 1 + a + b - w - n], 1) = pochhammer(w - a, n)*pochhammer(w - b, n)/(pochhammer(w, n)*pochhammer(w - a - b, n))",
    }
  - { id: dixon, for: n >= 0, claim: "sum(k, 0, 2*n, (-1)^k*binomial(2*n, k)^3) = (-1)^n*(3*n)!/n!^3" }
  - {
      id: strehl,
      for: n >= 0,
      claim: "sum(k, 0, n, binomial(n, k)^3) = sum(k, 0, n, binomial(n, k)^2*binomial(2*k, n))",
    }
  - { id: central-convolution, for: n >= 0, claim: "sum(k, 0, n, binomial(2*k, k)*binomial(2*n - 2*k, n - k)) = 4^n" }
  - { id: catalan-convolution, for: n >= 0, claim: "sum(k, 0, n, Cat(k)*Cat(n - k)) = Cat(n + 1)" }
  - { id: harmonic-binomial, for: n >= 1, claim: "sum(k, 1, n, (-1)^(k + 1)*binomial(n, k)/k) = Hn(n)" }
  - { id: harmonic-sum, for: n >= 1, claim: "sum(j, 1, n, Hn(j)) = (n + 1)*Hn(n) - n" }
  - { id: harmonic-alternating, for: n >= 1, claim: "sum(k, 1, 2*n, (-1)^(k + 1)/k) = sum(k, n + 1, 2*n, 1/k)" }
  - { id: floor-sum, for: n >= 0, claim: "sum(k, 0, n, floor(k/2)) = floor(n/2)*ceil(n/2)" }
  - { id: t-derivative, for: n >= 1, claim: "diff(T(n), x) = n*U(n - 1)" }
  - { id: t-derivative-from-0, for: n >= 0, claim: "T'(n) = n*U(n - 1)" }
  - { id: u-derivative, for: n >= 0, claim: "diff(U(n), x) = ((n + 1)*T(n + 1) - x*U(n))/(x^2 - 1)" }
  - { id: t-equation, for: n >= 0, claim: "(1 - x^2)*diff(T(n), x, 2) - x*diff(T(n), x) + n^2*T(n) = 0" }
  - { id: t-pell, for: n >= 1, claim: "T(n)^2 - (x^2 - 1)*U(n - 1)^2 = 1" }
  - { id: t-product, for: "m >= 0, n >= 0", claim: "2*T(m)*T(n) = T(m + n) + T(abs(m - n))" }
  - { id: u-product, for: "0 <= n <= m", claim: "U(m)*U(n) = sum(k, 0, n, U(m - n + 2*k))" }
  - { id: t-composition, for: n >= 0, claim: "T(2*n) = T(n, 2*x^2 - 1)" }
  - { id: t-nested, for: n >= 0, claim: "T(3, T(n)) = T(3*n)" }
  - { id: t-cosine, for: n >= 0, claim: "T(n, cos(t)) = cos(n*t)" }
  - { id: u-sine, for: n >= 0, claim: "U(n, cos(t))*sin(t) = sin((n + 1)*t)" }
  - { id: t-binet, for: n >= 0, claim: "T(n) = ((x + sqrt(x^2 - 1))^n + (x - sqrt(x^2 - 1))^n)/2" }
  - {
      id: t-power-form,
      for: n >= 1,
      claim: "T(n) = n/2*sum(k, 0, floor(n/2), (-1)^k*(n - k - 1)!/(k!*(n - 2*k)!)*(2*x)^(n - 2*k))",
    }
  - {
      id: t-binomial-form,
      for: n >= 0,
      claim: "T(n) = sum(k, 0, floor(n/2), binomial(n, 2*k)*(x^2 - 1)^k*x^(n - 2*k))",
    }
  - { id: t-hypergeometric, for: n >= 0, claim: "T(n) = hypergeometric([-n, n], [1/2], (1 - x)/2)" }
  - {
      id: t-inversion,
      for: n >= 0,
      claim: "x^n = 2^(1 - n)*sum(k, 0, floor(n/2), c(n - 2*k)*binomial(n, k)*T(n - 2*k))",
    }
  - {
      id: t-inversion-by-parity,
      for: n >= 0,
      claim: "x^n = 2^(1 - n)*sum(j, 0, n, if(mod(n - j, 2) = 0, c(j)*binomial(n, (n - j)/2)*T(j), 0))",
    }
  - { id: t-inversion-by-abs, for: n >= 0, claim: "x^n = 2^(-n)*sum(k, 0, n, binomial(n, k)*T(abs(n - 2*k)))" }
  - {
      id: t-derivative-expansion,
      for: n >= 1,
      claim: "diff(T(n), x) = 2*n*sum(k, 0, floor((n - 1)/2), c(n - 1 - 2*k)*T(n - 1 - 2*k))",
    }
  - { id: t-derivative-by-sign, for: n >= 1, claim: "diff(T(n), x) = n*sum(k, 0, n - 1, (1 - (-1)^(n + k))*c(k)*T(k))" }
  - {
      id: t-second-derivative,
      for: n >= 2,
      claim: "diff(T(n), x, 2) = sum(k, 0, n - 2, if(mod(n + k, 2) = 0, c(k)*n*(n^2 - k^2)*T(k), 0))",
    }
  - {
      id: t-integral,
      for: n >= 2,
      claim: "integral(T(n), x, -1, x) = T(n + 1)/(2*(n + 1)) - T(n - 1)/(2*(n - 1)) - (-1)^n/(n^2 - 1)",
    }
  - {
      id: t-derivatives-at-1,
      for: "n >= 0, q >= 0",
      claim: "diff(T(n), x, q)(1) = product(k, 0, q - 1, (n^2 - k^2)/(2*k + 1))",
    }
  - { id: t-multiply, for: "0 <= m <= n", claim: "x^m*T(n) = 2^(-m)*sum(k, 0, m, binomial(m, k)*T(n + m - 2*k))" }
  - { id: v-from-u, for: n >= 0, claim: "V(n) = U(n) - U(n - 1)" }
  - {
      id: u-inversion,
      for: n >= 0,
      claim: "x^n = 2^(-n)*sum(k, 0, floor(n/2), (binomial(n, k) - binomial(n, k - 1))*U(n - 2*k))",
    }
  - {
      id: shifted-t-power-form,
      for: n >= 1,
      claim: "Ts(n) = n*sum(k, 0, n, (-1)^(n - k)*(n + k - 1)!*4^k/((n - k)!*(2*k)!)*x^k)",
    }
  - { id: shifted-t-inversion, for: n >= 0, claim: "x^n = 2^(1 - 2*n)*sum(k, 0, n, c(k)*binomial(2*n, n - k)*Ts(k))" }
  - { id: legendre-equation, for: n >= 0, claim: "diff((1 - x^2)*diff(P(n), x), x) + n*(n + 1)*P(n) = 0" }
  - { id: legendre-at-1, for: n >= 0, claim: "P(n, 1) = 1" }
  - { id: legendre-at-0, for: n >= 0, claim: "P(2*n, 0) = (-1)^n*binomial(2*n, n)/4^n" }
  - { id: legendre-parity, for: n >= 0, claim: "P(n, -x) = (-1)^n*P(n)" }
  - { id: legendre-structure, for: n >= 1, claim: "diff(P(n + 1) - P(n - 1), x) = (2*n + 1)*P(n)" }
  - {
      id: legendre-derivative,
      for: n >= 1,
      claim: "diff(P(n), x) = sum(k, 0, floor((n - 1)/2), (2*n - 4*k - 1)*P(n - 1 - 2*k))",
    }
  - {
      id: legendre-power-form,
      for: n >= 0,
      claim: "P(n) = 2^(-n)*sum(k, 0, floor(n/2), (-1)^k*binomial(n, k)*binomial(2*n - 2*k, n)*x^(n - 2*k))",
    }
  - {
      id: legendre-squares,
      for: n >= 0,
      claim: "P(n) = 2^(-n)*sum(k, 0, n, binomial(n, k)^2*(x - 1)^(n - k)*(x + 1)^k)",
    }
  - { id: legendre-by-formula, for: n >= 0, claim: "Pf(n) = P(n)" }
  - {
      id: legendre-inversion,
      for: n >= 0,
      claim: "x^n = n!/2^n*sum(k, 0, floor(n/2), (2*n - 4*k + 1)/(k!*pochhammer(3/2, n - k))*P(n - 2*k))",
    }
  - {
      id: christoffel-darboux,
      for: n >= 0,
      claim: "sum(k, 0, n, (2*k + 1)*P(k)*P(k, y)) = (n + 1)*(P(n + 1)*P(n, y) - P(n)*P(n + 1, y))/(x - y)",
    }
  - {
      id: legendre-in-t,
      for: n >= 0,
      claim: "P(n) = 2*4^(-n)*sum(k, 0, floor(n/2), c(n - 2*k)*binomial(2*k, k)*binomial(2*n - 2*k, n - k)*T(n - 2*k))",
    }
  - {
      id: t-in-legendre,
      for: n >= 1,
      claim: "T(n) = n/2*sum(k, 0, floor(n/2), (2*n - 4*k + 1)*pochhammer(-1/2, k)*(n - k - 1)!/(k!*pochhammer(3/2, n - k))*P(n - 2*k))",
    }
  - {
      id: shifted-legendre-derivative,
      for: n >= 0,
      claim: "diff(Ps(n), x) = sum(k, 0, n - 1, if(mod(n + k, 2) = 1, 2*(2*k + 1), 0)*Ps(k))",
    }
  - {
      id: shifted-legendre-inversion,
      for: n >= 0,
      claim: "x^n = sum(k, 0, n, (2*k + 1)*n!^2/((n - k)!*(n + k + 1)!)*Ps(k))",
    }
  - {
      id: shifted-legendre-caputo,
      for: "n >= 0, 0 < nu < 1",
      claim: "caputo(Ps(n), x, nu) = sum(k, 1, n, (-1)^(n + k)*(n + k)!/((n - k)!*k!*gamma(k + 1 - nu))*x^(k - nu))",
    }
  - { id: hermite-inversion, for: n >= 0, claim: "x^n = n!/2^n*sum(k, 0, floor(n/2), H(n - 2*k)/(k!*(n - 2*k)!))" }
  - {
      id: hermite-power-form,
      for: n >= 0,
      claim: "H(n) = n!*sum(k, 0, floor(n/2), (-1)^k*(2*x)^(n - 2*k)/(k!*(n - 2*k)!))",
    }
  - { id: hermite-derivative, for: n >= 0, claim: "diff(H(n), x) = 2*n*H(n - 1)" }
  - { id: hermite-derivatives, for: "0 <= q <= n", claim: "diff(H(n), x, q) = 2^q*n!/(n - q)!*H(n - q)" }
  - { id: hermite-translation, for: n >= 0, claim: "H(n, x + y) = sum(k, 0, n, binomial(n, k)*H(k)*(2*y)^(n - k))" }
  - {
      id: hermite-product,
      for: "m >= 0, n >= 0",
      claim: "He(m)*He(n) = sum(k, 0, min(m, n), binomial(m, k)*binomial(n, k)*k!*He(m + n - 2*k))",
    }
  - { id: hermite-scaling, for: n >= 0, claim: "He(n) = 2^(-n/2)*H(n, x/sqrt(2))" }
  - { id: laguerre-power-form, for: n >= 0, claim: "La(n) = sum(k, 0, n, (-1)^k*binomial(n + a, n - k)*x^k/k!)" }
  - { id: laguerre-inversion, for: n >= 0, claim: "x^n = n!*sum(k, 0, n, (-1)^k*binomial(n + a, n - k)*La(k))" }
  - { id: laguerre-derivative, for: n >= 1, claim: "diff(La(n), x) = -La1(n - 1)" }
  - { id: laguerre-sum, for: n >= 0, claim: "La1(n) = sum(k, 0, n, La(k))" }
  - { id: laguerre-connection, for: n >= 0, claim: "La(n) = sum(k, 0, n, pochhammer(a - b, n - k)/(n - k)!*Lb(k))" }
  - { id: laguerre-integral, for: n >= 0, claim: "integral(L0(n, t), t, 0, x) = L0(n) - L0(n + 1)" }
  - { id: gegenbauer-derivative, for: n >= 1, claim: "diff(C(n), x) = 2*l*C1(n - 1)" }
  - {
      id: gegenbauer-power-form,
      for: n >= 0,
      claim: "C(n) = sum(k, 0, floor(n/2), (-1)^k*gamma(n - k + l)/(gamma(l)*k!*(n - 2*k)!)*(2*x)^(n - 2*k))",
    }
  - {
      id: gegenbauer-inversion,
      for: n >= 0,
      claim: "x^n = n!/2^n*sum(k, 0, floor(n/2), (n - 2*k + l)/(k!*pochhammer(l, n - k + 1))*C(n - 2*k))",
    }
  - { id: jacobi-at-1, for: n >= 0, claim: "J(n, 1) = binomial(n + a, n)" }
  - { id: jacobi-derivative, for: n >= 1, claim: "diff(J(n), x) = (n + a + b + 1)/2*J1(n - 1)" }
  - {
      id: jacobi-hypergeometric,
      for: n >= 0,
      claim: "J(n) = pochhammer(a + 1, n)/n!*hypergeometric([-n, n + a + b + 1], [a + 1], (1 - x)/2)",
    }
  - {
      id: jacobi-equation,
      for: n >= 0,
      claim: "(1 - x^2)*diff(J(n), x, 2) + (b - a - (a + b + 2)*x)*diff(J(n), x) + n*(n + a + b + 1)*J(n) = 0",
    }
  - { id: dickson-functional, for: n >= 0, claim: "D(n, y + alpha/y) = y^n + (alpha/y)^n" }
  - { id: dickson-derivative, for: n >= 1, claim: "diff(D(n), x) = n*E(n - 1)" }
  - {
      id: lucas-inversion,
      for: n >= 0,
      claim: "x^n = sum(k, 0, floor(n/2), c(n - 2*k)*(-b)^k*binomial(n, k)*Lu(n - 2*k))/a^n",
    }
  - { id: lucas-derivative, for: n >= 0, claim: "diff(Lp(n), x) = n*Fp(n)" }
  - { id: fibonacci-derivative, for: n >= 0, claim: "diff(Fp(n), x) = sum(k, 0, n, Fp(k)*Fp(n - k))" }
  - {
      id: fibonacci-inversion,
      for: n >= 0,
      claim: "x^n = sum(k, 0, floor(n/2), (-1)^k*(binomial(n, k) - binomial(n, k - 1))*Fp(n + 1 - 2*k))",
    }
  - { id: pell-power-form, for: n >= 0, claim: "Q(n) = sum(k, 0, floor(n/2), binomial(n - k, k)*(2*x)^(n - 2*k))" }
  - { id: pell-power-form-to-n, for: n >= 0, claim: "Q(n) = sum(k, 0, n, binomial(n - k, k)*(2*x)^(n - 2*k))" }
  - { id: morgan-voyce, for: n >= 0, claim: "Mv(n) = sum(k, 0, n, binomial(n + k + 1, n - k)*x^k)" }
  - { id: bessel, for: n >= 0, claim: "Y(n) = sum(k, 0, n, (n + k)!/((n - k)!*k!)*(x/2)^k)" }
  - { id: even-only, for: "n >= 0, mod(n, 2) = 0", claim: "T(n, 0) = (-1)^(n/2)" }
  - { id: legendre-rodrigues, for: n >= 0, claim: "P(n) = diff((x^2 - 1)^n, x, n)/(2^n*n!)" }
  - {
      id: t-in-legendre-derived,
      for: "n >= 1",
      claim: "T(n) = sum(k, 0, floor(n/2), -n*(2*n - 4*k + 1)*factorial(n - k - 1)/(8*factorial(k)*pochhammer(k - 1/2, n - 2*k + 2))*P(n - 2*k))",
    }
  - { id: monomial-integral, for: "n >= 0", claim: "integral(Mo(n), x, 0, x) = 1/(n + 1)*Mo(n + 1)" }
  - {
      id: t-second-derivative-by-steps,
      for: "n >= 2",
      claim: "diff(T(n), x, 2) = sum(k, 0, floor((n - 2)/2), c(n - 2*k - 2)*4*n*(k + 1)*(n - k - 1)*T(n - 2*k - 2))",
    }
  - {
      id: t-third-derivative,
      for: "n >= 3",
      claim: "diff(T(n), x, 3) = sum(k, 0, floor((n - 3)/2), c(n - 2*k - 3)*4*n*(k + 1)*(k + 2)*(n - k - 1)*(n - k - 2)*T(n - 2*k - 3))",
    }
  - {
      id: t-derivatives,
      for: "n >= 1, 1 <= q <= n",
      claim: "diff(T(n), x, q) = 2^q*n*sum(k, 0, floor((n - q)/2), c(n - q - 2*k)*binomial(k + q - 1, k)*(n - k - 1)!/(n - k - q)!*T(n - q - 2*k))",
    }
  - {
      id: legendre-second-derivative,
      for: "n >= 0",
      claim: "diff(P(n), x, 2) = sum(k, 0, n - 2, if(mod(n + k, 2) = 0, (k + 1/2)*(n*(n + 1) - k*(k + 1)), 0)*P(k))",
    }
  - {
      id: legendre-derivatives,
      for: "n >= 1, 1 <= q <= n",
      claim: "diff(P(n), x, q) = 2^q*sum(k, 0, floor((n - q)/2), (n - q - 2*k + 1/2)*binomial(k + q - 1, k)*gamma(n - k + 1/2)/gamma(n - q - k + 3/2)*P(n - q - 2*k))",
    }
  - {
      id: jacobi-connection,
      for: "n >= 0",
      claim: "J(n) = pochhammer(b + 1, n)/pochhammer(g + b + 2, n)*sum(k, 0, n, (g + b + 2*k + 1)/(g + b + 1)*pochhammer(g + b + 1, k)*pochhammer(n + a + b + 1, k)/(pochhammer(b + 1, k)*pochhammer(n + g + b + 2, k))*pochhammer(a - g, n - k)/(n - k)!*Jc(k))",
    }
  - {
      id: jacobi-inversion,
      for: "n >= 0",
      claim: "((1 + x)/2)^n = pochhammer(b + 1, n)/pochhammer(a + b + 2, n)*sum(k, 0, n, (a + b + 2*k + 1)/(a + b + 1)*pochhammer(a + b + 1, k)*pochhammer(n - k + 1, k)/(pochhammer(b + 1, k)*pochhammer(n + a + b + 2, k))*J(k))",
    }
  - { id: jacobi-symmetry, for: "n >= 0", claim: "J(n, -x) = (-1)^n*Jab(n)" }
  - {
      id: jacobi-binomial-form,
      for: "n >= 0",
      claim: "J(n) = sum(s, 0, n, binomial(n + a, n - s)*binomial(n + b, s)*((x - 1)/2)^s*((x + 1)/2)^(n - s))",
    }
  - {
      id: shifted-jacobi-power-form,
      for: "n >= 0",
      claim: "Js(n) = sum(k, 0, n, (-1)^(n - k)*gamma(n + b + 1)*gamma(n + k + a + b + 1)/(gamma(k + b + 1)*gamma(n + a + b + 1)*(n - k)!*k!)*x^k)",
    }
  - {
      id: gegenbauer-connection,
      for: "n >= 0",
      claim: "Cm(n) = sum(k, 0, floor(n/2), (l + n - 2*k)/l*pochhammer(mu, n - k)/pochhammer(l + 1, n - k)*pochhammer(mu - l, k)/k!*C(n - 2*k))",
    }
  - { id: gegenbauer-at-1, for: "n >= 0", claim: "C(n, 1) = gamma(n + 2*l)/(gamma(2*l)*n!)" }
  - {
      id: gegenbauer-cosines,
      for: "n >= 0",
      claim: "C(n, cos(t)) = sum(k, 0, n, pochhammer(l, k)*pochhammer(l, n - k)/(k!*(n - k)!)*cos((n - 2*k)*t))",
    }
  - { id: legendre-integral, for: "n >= 1", claim: "integral(P(n, t), t, -1, x) = (P(n + 1) - P(n - 1))/(2*n + 1)" }
  - {
      id: shifted-t-integral,
      for: "n >= 2",
      claim: "integral(Tab(n), x, a, x) = (b - a)/4*(Tab(n + 1)/(n + 1) - Tab(n - 1)/(n - 1)) - (b - a)*(-1)^n/(2*(n^2 - 1))",
    }
  - {
      id: hermite-double-integral,
      for: "n >= 0",
      claim: "integral(integral(H(n), x, 0, x), x, 0, x) = (H(n + 2) - H(n + 2, 0) - x*H'(n + 2, 0))/(4*(n + 1)*(n + 2))",
    }
  - { id: hermite-at-0, for: "n >= 0", claim: "H(n, 0) = if(mod(n, 2) = 0, (-1)^(n/2)*n!/(n/2)!, 0)" }
  - { id: hermite-at-0-by-cosine, for: "n >= 0", claim: "T(n, 0) = cos(n*pi/2)" }
  - { id: hermite-turan, for: "n >= 1", claim: "He(n)^2 - He(n - 1)*He(n + 1) = (n - 1)!*sum(k, 0, n - 1, He(k)^2/k!)" }
  - { id: hermite-addition, for: "n >= 0", claim: "He(n, x + y) = sum(k, 0, n, binomial(n, k)*x^(n - k)*He(k, y))" }
  - {
      id: hermite-multiplication,
      for: "n >= 0",
      claim: "H(n, g*x) = sum(k, 0, floor(n/2), g^(n - 2*k)*(g^2 - 1)^k*binomial(n, 2*k)*(2*k)!/k!*H(n - 2*k))",
    }
  - {
      id: laguerre-scaling,
      for: "n >= 0",
      claim: "La(n, g*x) = sum(k, 0, n, binomial(n + a, n - k)*g^k*(1 - g)^(n - k)*La(k))",
    }
  - { id: laguerre-derivative-sum, for: "n >= 0", claim: "diff(La(n), x) = -sum(k, 0, n - 1, La(k))" }
  - {
      id: laguerre-derivatives,
      for: "n >= 1, 1 <= q <= n",
      claim: "diff(La(n), x, q) = (-1)^q*sum(k, 0, n - q, binomial(n - k - 1, q - 1)*La(k))",
    }
  - { id: laguerre-kummer, for: "n >= 0", claim: "La(n) = binomial(n + a, n)*hypergeometric([-n], [a + 1], x)" }
  - {
      id: lucas-derivative-expansion,
      for: "n >= 1",
      claim: "diff(Lu(n), x) = a*n*sum(k, 0, floor((n - 1)/2), (-b)^k*c(n - 1 - 2*k)*Lu(n - 1 - 2*k))",
    }
  - { id: lucas-second-derivative, for: "n >= 0", claim: "(x^2 + 4)*diff(Lp(n), x, 2) + x*diff(Lp(n), x) = n^2*Lp(n)" }
  - { id: fibonacci-in-u, for: "n >= 0", claim: "Fp(n + 1) = sqrt(-1)^(-n)*U(n, sqrt(-1)*x/2)" }
  - {
      id: fibonacci-ab-power-form,
      for: "n >= 1",
      claim: "Fab(n) = sum(k, 0, floor((n - 1)/2), binomial(n - k - 1, k)*b^k*(a*x)^(n - 1 - 2*k))",
    }
  - {
      id: fibonacci-in-t,
      for: "n >= 1",
      claim: "Fp(n + 1) = sum(m, 0, floor(n/2), c(n - 2*m)*2^(1 - n + 2*m)*binomial(n - m, m)*hypergeometric([-m, n - m + 1], [n - 2*m + 1], -1/4)*T(n - 2*m))",
    }
  - { id: fibonacci-integral, for: "n >= 1", claim: "integral(Fp(n, t), t, 0, x) = (Lp(n) - Lp(n, 0))/n" }
  - { id: fibonacci-polynomial-sum, for: "n >= 0", claim: "sum(k, 0, n, Fp(k)) = (Fp(n + 1) + Fp(n) - 1)/x" }
  - { id: fibonacci-products, for: "n >= 0", claim: "sum(k, 1, 2*n, F(k)*F(k + 1)) = F(2*n + 1)^2 - 1" }
  - { id: fibonacci-cesaro, for: "n >= 0", claim: "sum(k, 0, n, binomial(n, k)*2^k*F(k)) = F(3*n)" }
  - {
      id: fibonacci-shifted-binomial,
      for: "m >= 0, n >= 0",
      claim: "sum(k, 0, n, binomial(n, k)*F(m + k)) = F(m + 2*n)",
    }
  - { id: fibonacci-tenfold, for: "n >= 0", claim: "F(10*n) = F(5*n)*L(5*n)" }
  - { id: fibonacci-far, for: "n >= 0", claim: "F(n + 100) = F(100)*F(n + 1) + F(99)*F(n)" }
  - {
      id: fibonacci-halves,
      for: "n >= 0",
      claim: "F(n + 1) = F(floor(n/2) + 1)*F(ceil(n/2) + 1) + F(floor(n/2))*F(ceil(n/2))",
    }
  - { id: fibonacci-double-sum, for: "n >= 0", claim: "sum(j, 0, n, sum(k, 0, j, F(k))) = F(n + 4) - n - 3" }
  - {
      id: fibonacci-generating,
      for: "n >= 0",
      claim: "(1 - x - x^2)*sum(k, 0, n, F(k)*x^k) = x - F(n + 1)*x^(n + 1) - F(n)*x^(n + 2)",
    }
  - { id: fibonacci-lucas-convolution, for: "n >= 0", claim: "sum(k, 0, n, F(k)*L(n - k)) = (n + 1)*F(n)" }
  - { id: fibonacci-alternating-binomial, for: "n >= 0", claim: "sum(k, 0, n, (-1)^k*binomial(n, k)*F(k)) = -F(n)" }
  - {
      id: fibonacci-binomial-squares,
      for: "n >= 0",
      claim: "sum(k, 0, 2*n + 1, binomial(2*n + 1, k)*F(k)^2) = 5^n*F(2*n + 1)",
    }
  - { id: binomial-convolution, for: "n >= 0", claim: "sum(k, 0, n, binomial(n, k)*F(k)*L(n - k)) = 2^n*F(n)" }
  - { id: u-convolution, for: "n >= 0", claim: "diff(U(n + 1), x) = 2*sum(k, 0, n, U(k)*U(n - k))" }
  - { id: t-u-convolution, for: "n >= 0", claim: "sum(k, 0, n, T(k)*U(n - k)) = (n + 2)/2*U(n)" }
  - { id: t-powers-convolution, for: "n >= 0", claim: "U(n) = sum(k, 0, n, x^(n - k)*T(k))" }
  - { id: t-squares, for: "n >= 0", claim: "sum(k, 0, n, T(k)^2) = (2*n + 3 + U(2*n))/4" }
  - { id: u-third-derivative, for: "n >= 0", claim: "diff(T(n + 1), x, 4) = (n + 1)*diff(U(n), x, 3)" }
  - { id: t-u-derivatives, for: "n >= 0, q >= 0", claim: "diff(T(n + 1), x, q + 1) = (n + 1)*diff(U(n), x, q)" }
  - { id: t-product-derivative, for: "n >= 1", claim: "diff(T(n)^2, x) = n*U(2*n - 1)" }
  - { id: dirichlet, for: "n >= 0", claim: "1 + 2*sum(k, 1, n, cos(k*t)) = sin((n + 1/2)*t)/sin(t/2)" }
  - {
      id: de-moivre,
      for: "n >= 0",
      claim: "cos(n*t) = sum(k, 0, floor(n/2), (-1)^k*binomial(n, 2*k)*cos(t)^(n - 2*k)*sin(t)^(2*k))",
    }
  - { id: t-cosh, for: "n >= 0", claim: "T(n, cosh(t)) = cosh(n*t)" }
  - { id: t-arccos, for: "n >= 0", claim: "T(n) = cos(n*acos(x))" }
  - { id: beta, for: "m >= 0, n >= 0", claim: "integral(x^m*(1 - x)^n, x, 0, 1) = m!*n!/(m + n + 1)!" }
  - { id: bernstein, for: "n >= 0, p + q = 1", claim: "sum(k, 0, n, k*binomial(n, k)*p^k*q^(n - k)) = n*p" }
  - {
      id: bernstein-derivative,
      for: "n >= 1, 0 <= k <= n",
      claim: "diff(binomial(n, k)*x^k*(1 - x)^(n - k), x) = n*(binomial(n - 1, k - 1)*x^(k - 1)*(1 - x)^(n - k) - binomial(n - 1, k)*x^k*(1 - x)^(n - 1 - k))",
    }
  - { id: triangular-sign, for: "n >= 0", claim: "(-1)^(n*(n - 1)/2) = (-1)^floor(n/2)" }
  - { id: appell-derivative, for: "n >= 1", claim: "diff(Ap(n), x) = n*Ap(n - 1)" }
  - { id: charlier, for: "n >= 0", claim: "Ch(n) = sum(k, 0, n, binomial(n, k)*(-a)^(n - k)*Ff(k))" }
  - {
      id: charlier-binomials,
      for: "n >= 0",
      claim: "Ch(n) = sum(k, 0, n, binomial(n, k)*(-a)^(n - k)*k!*binomial(x, k))",
    }
  - { id: falling, for: "n >= 0", claim: "Ff(n) = product(k, 0, n - 1, x - k)" }
  - {
      id: boubaker,
      for: "n >= 1",
      claim: "Bo(n) = sum(k, 0, floor(n/2), (n - 4*k)/(n - k)*binomial(n - k, k)*(-1)^k*x^(n - 2*k))",
    }
  - { id: humbert, for: "n >= 0", claim: "Hu(n) = sum(k, 0, floor(n/3), binomial(n - 2*k, k)*x^(n - 3*k))" }
  - {
      id: padovan,
      for: "n >= 0",
      claim: "Pad(n + 2) = sum(k, ceil(n/3), floor(n/2), binomial(k, n - 2*k)*x^(3*k - n))",
    }
  - {
      id: jacobsthal-polynomials,
      for: "n >= 0",
      claim: "Jp(n + 1) = sum(k, 0, floor(n/2), binomial(n - k, k)*(2*x)^k)",
    }
  - { id: leonardo, for: "n >= 0", claim: "Leo(n) = 2*F(n + 1) - 1" }
  - { id: harmonic-family, for: "n >= 0", claim: "sum(k, 1, n, k*Har(k)) = n*(n + 1)/2*Har(n + 1) - n*(n + 1)/4" }
  - { id: harmonic-squares, for: "n >= 0", claim: "sum(k, 1, n, Har(k)^2) = (n + 1)*Har(n)^2 - (2*n + 1)*Har(n) + 2*n" }
  - { id: harmonic-over-k, for: "n >= 0", claim: "2*sum(k, 1, n, Hn(k)/k) = Hn(n)^2 + sum(k, 1, n, 1/k^2)" }
  - { id: general-start, for: "n >= 1", claim: "G(n) = a*Fp(n - 1) + b*x*Fp(n)" }
  - { id: recursive-definition, for: "n >= 1", claim: "fib(n - 1)*fib(n + 1) - fib(n)^2 = (-1)^n" }
  - { id: double-factorial, for: "n >= 0", claim: "dfac(2*n) = 2^n*n!" }
  - { id: recursive-polynomial, for: "n >= 0", claim: "cheb(n) = T(n)" }
  - {
      id: apery,
      for: "n >= 2",
      claim: "n^3*sum(k, 0, n, binomial(n, k)^2*binomial(n + k, k)^2) = (34*n^3 - 51*n^2 + 27*n - 5)*sum(k, 0, n - 1, binomial(n - 1, k)^2*binomial(n - 1 + k, k)^2) - (n - 1)^3*sum(k, 0, n - 2, binomial(n - 2, k)^2*binomial(n - 2 + k, k)^2)",
    }
  - {
      id: pfaff,
      for: "n >= 0",
      claim: "hypergeometric([-n, a], [b], x) = (1 - x)^n*hypergeometric([-n, b - a], [b], x/(x - 1))",
    }
  - {
      id: orthogonal-binomials,
      for: "0 <= m <= n",
      claim: "sum(k, m, n, (-1)^(n - k)*binomial(n, k)*binomial(k, m)) = if(m = n, 1, 0)",
    }
  - { id: half-row, for: "n >= 0", claim: "sum(k, 0, n, binomial(2*n + 1, k)) = 4^n" }
  - { id: even-row, for: "n >= 1", claim: "sum(k, 0, n, binomial(n, 2*k)) = 2^(n - 1)" }
  - { id: third-row, for: "n >= 0", claim: "sum(k, 0, n, binomial(3*n, 3*k)) = (8^n + 2*(-1)^n)/3" }
  - { id: abs-row, for: "n >= 0", claim: "sum(k, 0, 2*n, abs(n - k)*binomial(2*n, k)) = n*binomial(2*n, n)" }
  - { id: banach, for: "n >= 0", claim: "sum(k, 0, n, binomial(n + k, k)/2^k) = 2^n" }
  - { id: symmetric-range, for: "n >= 0", claim: "sum(k, -n, n, (-1)^k*binomial(2*n, n + k)^2) = binomial(2*n, n)" }
  - {
      id: partial-fractions,
      for: "n >= 0",
      claim: "sum(k, 0, n, (-1)^k*binomial(n, k)/(x + k)) = n!/pochhammer(x, n + 1)",
    }
  - { id: wallis-product, for: "n >= 2", claim: "product(k, 2, n, 1 - 1/k^2) = (n + 1)/(2*n)" }
  - { id: power-derivative, for: "n >= 0", claim: "diff(x^(n + a), x) = (n + a)*x^(n + a - 1)" }
  - {
      id: psi-caputo,
      for: "j >= 0, 0 < s < 1",
      claim: "caputo(psi(j, t), t, s) = t^(-s)*sum(p, 1, j, p!*F(j - p + 1)*t^p/gamma(p + 1 - s))",
    }
  - {
      id: shifted-t-caputo,
      for: "n >= 1",
      claim: "caputo(Ts(n), x, 1/2) = n*sum(k, 1, n, (-1)^(n - k)*(n + k - 1)!*4^k*k!/((n - k)!*(2*k)!*gamma(k + 1/2))*x^(k - 1/2))",
    }
  - { id: far-bound, for: "0 <= n <= 10^9", claim: "sum(k, 0, n, 2*k + 1) = (n + 1)^2" }
  - id: inversion-of-a-formula
    families:
      Hf: { formula: "Hf(n) = n!*sum(k, 0, floor(n/2), (-1)^k*(2*x)^(n - 2*k)/(k!*(n - 2*k)!))" }
    for: n >= 0
    claim: x^n = n!/2^n*sum(k, 0, floor(n/2), Hf(n - 2*k)/(k!*(n - 2*k)!))
  - id: forced-family
    families:
      R: { recurrence: R(n) = x*R(n - 1) + F(n + 1), start: [1] }
    for: n >= 0
    claim: x^n = R(n) - R(n - 1) - R(n - 2)
