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
define:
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
