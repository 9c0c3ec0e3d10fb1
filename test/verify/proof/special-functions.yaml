# Identities with integrals, generating functions and indices in parameters. Each must be proved, and no mutation of one may be.
families:
  T: chebyshev-t
  U: chebyshev-u
  V: chebyshev-v
  W: chebyshev-w
  P: legendre
  H: hermite
  He: hermite-e
  La: laguerre(a)
  L0: laguerre
  Lm: laguerre(m)
  Lm1: laguerre(m + 1)
  Laq: laguerre(a + q)
  C: gegenbauer(l)
  J: jacobi(a, b)
  Jq: jacobi(a + q, b + q)
  Ts: { family: chebyshev-t, interval: [0, 1] }
  Pab: { family: legendre, interval: [a, b] }
  G: generalized-jacobi
  VL: vieta-lucas
  VF: vieta-fibonacci
  X: chebyshev-5
  Y: chebyshev-6
  B: bernoulli
  Bs: { family: bernoulli, interval: [0, 2] }
  E: euler
  Ge: genocchi
  Un: { family: chebyshev-u, negative: recurrence }
  F: { recurrence: F(n) = F(n-1) + F(n-2), start: [0, 1], negative: recurrence }
  Monic: { recurrence: Monic(n) = x*Monic(n-1) - (n-1)^2/(4*(n-1)^2 - 1)*Monic(n-2), start: [1, x] }
  Ap: { generating: "(1 - z)*exp(x*z) = sum(n, 0, inf, Ap(n)*z^n/n!)" }
  Bell: { generating: "exp(x*(exp(z) - 1)) = sum(n, 0, inf, Bell(n)*z^n/n!)" }
  B2: { generating: "(z/(exp(z) - 1))^2*exp(x*z) = sum(n, 0, inf, B2(n)*z^n/n!)" }
  Ch: { generating: "exp(z)*(1 - z/c)^x = sum(n, 0, inf, Ch(n)*z^n/n!)" }
  Be: { recurrence: "Be(n) = x^n - sum(k, 0, n - 1, binomial(n, k)*Be(k)/(n - k + 1))", start: [1] }
define:
  delta(i, j): if(i = j, 1, 0)
  phi(i): sqrt(2*i + 1)*P(i, 2*x - 1)
  psi(i): H(i)*exp(-x^2/2)/sqrt(2^i*i!*sqrt(pi))
claims:
  - id: chebyshev-second-norm
    for: m >= 0, n >= 0
    claim: integral(sqrt(1 - x^2)*U(m)*U(n), x, -1, 1) = pi/2*delta(m, n)
  - id: chebyshev-third-norm
    for: m >= 0, n >= 0
    claim: integral(sqrt((1 + x)/(1 - x))*V(m)*V(n), x, -1, 1) = pi*delta(m, n)
  - id: shifted-chebyshev-norm
    for: m >= 1, n >= 0
    claim: integral(Ts(m)*Ts(n)/sqrt(x - x^2), x, 0, 1) = pi/2*delta(m, n)
  - id: legendre-on-any-interval
    for: m >= 0, n >= 0, a < b
    claim: integral(Pab(m)*Pab(n), x, a, b) = (b - a)/(2*n + 1)*delta(m, n)
  - id: laguerre-norm
    for: m >= 0, n >= 0, a > -1
    claim: integral(x^a*exp(-x)*La(m)*La(n), x, 0, inf) = gamma(n + a + 1)/n!*delta(m, n)
  - id: scaled-laguerre-norm
    for: n >= 0, c > 0
    claim: integral(exp(-c*t)*L0(n, c*t)^2, t, 0, inf) = 1/c
  - id: moved-hermite-norm
    for: n >= 0
    claim: integral(exp(-(x - c)^2/2)*He(n, x - c)^2, x, -inf, inf) = sqrt(2*pi)*n!
  - id: shifted-jacobi-norm
    for: n >= 0, a > 0, b > 0, h > 0
    claim: >-
      integral((h - x)^a*x^b*J(n, 2*x/h - 1)^2, x, 0, h)
      = h^(a + b + 1)*gamma(n + a + 1)*gamma(n + b + 1)/((2*n + a + b + 1)*n!*gamma(n + a + b + 1))
  - id: norm-with-a-factor
    for: n >= 0
    claim: integral(G(n)^2/(x^2*(1 - x)), x, 0, 1) = (n + 1)/(2*(n + 2)*(n + 3))
  - id: monic-legendre-norm
    for: n >= 0
    claim: integral(Monic(n)^2, x, -1, 1) = 2^(2*n + 1)*n!^4/((2*n)!*(2*n + 1)!)
  - id: vieta-lucas-norm
    for: m >= 1, n >= 1
    claim: integral(VL(m)*VL(n)/sqrt(4 - x^2), x, -2, 2) = 2*pi*delta(m, n)
  - id: vieta-fibonacci-norm
    for: m >= 1, n >= 1
    claim: integral(VF(m)*VF(n)*sqrt(4 - x^2), x, -2, 2) = 2*pi*delta(m, n)
  - id: orthonormal-legendre
    for: m >= 0, n >= 0
    claim: integral(phi(m)*phi(n), x, 0, 1) = delta(m, n)
  - id: hermite-functions
    for: m >= 0, n >= 0
    claim: integral(psi(m)*psi(n), x, -inf, inf) = delta(m, n)
  - id: legendre-next-to-the-diagonal
    for: n >= 0
    claim: integral(x*P(n)*P(n + 1), x, -1, 1) = 2*(n + 1)/((2*n + 1)*(2*n + 3))
  - id: hermite-second-moment
    for: n >= 0
    claim: integral(x^2*exp(-x^2)*H(n)^2, x, -inf, inf) = sqrt(pi)*2^n*n!*(n + 1/2)
  - id: legendre-moment
    for: n >= 0, a > 0
    claim: integral(x^a*(1 - x)^n, x, 0, 1) = n!/pochhammer(a + 1, n + 1)
  - id: legendre-against-a-power
    for: n >= 0
    claim: integral(x^n*P(n, 2*x - 1), x, 0, 1) = n!^2/(2*n + 1)!
  - id: gaussian-moments
    for: n >= 0
    claim: integral(x^(2*n)*exp(-x^2), x, -inf, inf) = gamma(n + 1/2)
  - id: laplace-of-laguerre
    for: n >= 0, s > 0
    claim: integral(exp(-s*x)*L0(n), x, 0, inf) = (s - 1)^n/s^(n + 1)
  - id: sines
    for: j >= 1, n >= 1
    claim: integral(sin(j*pi*x)*sin(n*pi*x), x, 0, 1) = delta(j, n)/2
  - id: kinked-integrand
    for: n >= 0
    claim: integral(abs(x)*x^(2*n), x, -1, 1) = 1/(n + 1)
  - id: bernoulli-reflection
    for: n >= 0
    claim: B(n, 1 - x) = (-1)^n*B(n)
  - id: bernoulli-addition
    for: n >= 0
    claim: B(n, x + y) = sum(k, 0, n, binomial(n, k)*B(k)*y^(n - k))
  - id: bernoulli-mean
    for: n >= 0
    claim: integral(B(n, t), t, x, x + 1) = x^n
  - id: bernoulli-inversion
    for: n >= 0
    claim: x^n = sum(k, 0, n, binomial(n + 1, k)*B(k))/(n + 1)
  - id: bernoulli-at-a-half
    for: n >= 0
    claim: B(n, 1/2) = (2^(1 - n) - 1)*B(n, 0)
  - id: odd-bernoulli-numbers
    for: n >= 1
    claim: B(2*n + 1, 0) = 0
  - id: even-bernoulli-numbers
    for: n >= 1
    claim: sum(k, 0, n, binomial(2*n + 1, 2*k)*B(2*k, 0)) = n + 1/2
  - id: bernoulli-convolution
    for: n >= 1
    claim: sum(k, 0, n, binomial(n, k)*B(k, x)*B(n - k, y)) = n*(x + y - 1)*B(n - 1, x + y) - (n - 1)*B(n, x + y)
  - id: raabe
    for: m >= 1, n >= 0
    claim: B(n, m*x) = m^(n - 1)*sum(k, 0, m - 1, B(n, x + k/m))
  - id: bernoulli-qth-derivative
    for: n >= 0, 0 <= q <= n
    claim: diff(B(n), x, q) = n!/(n - q)!*B(n - q)
  - id: moved-bernoulli
    for: n >= 1
    claim: diff(Bs(n), x) = n*Bs(n - 1)
  - id: bernoulli-by-its-sum
    for: n >= 0
    claim: Be(n) = B(n)
  - id: bernoulli-caputo
    for: n >= 1, 0 < alpha < 1, x > 0
    claim: caputo(B(n), x, alpha) = sum(k, 1, n, n!/(n - k)!*B(n - k, 0)*x^(k - alpha)/gamma(k + 1 - alpha))
  - id: euler-mean
    for: n >= 0
    claim: E(n, x + 1) + E(n) = 2*x^n
  - id: euler-integral
    for: n >= 0
    claim: integral(E(n), x, 0, 1) = -2*E(n + 1, 0)/(n + 1)
  - id: genocchi-by-bernoulli
    for: n >= 0
    claim: Ge(n) = 2*B(n) - 2^(n + 1)*B(n, x/2)
  - id: own-appell
    for: n >= 1
    claim: Ap(n) = x^n - n*x^(n - 1)
  - id: bell-recurrence
    for: n >= 0
    claim: Bell(n + 1) = x*sum(k, 0, n, binomial(n, k)*Bell(k))
  - id: bell-is-of-binomial-type
    for: n >= 0
    claim: Bell(n, x + y) = sum(k, 0, n, binomial(n, k)*Bell(k)*Bell(n - k, y))
  - id: bernoulli-of-order-two
    for: n >= 1
    claim: B2(n, x + 1) - B2(n) = n*B(n - 1)
  - id: charlier-difference
    for: n >= 1
    claim: Ch(n, x + 1) - Ch(n) = -n/c*Ch(n - 1)
  - id: laguerre-generating
    for: -1 < z < 1
    claim: exp(x*z/(z - 1))/(1 - z)^(a + 1) = sum(n, 0, inf, La(n)*z^n)
  - id: chebyshev-generating
    for: -1 < z < 1, -1 <= x <= 1
    claim: sum(n, 0, inf, T(n)*z^n) = (1 - x*z)/(1 - 2*x*z + z^2)
  - id: hermite-generating
    for: z > 0
    claim: exp(2*x*z - z^2) = sum(n, 0, inf, H(n)*z^n/n!)
  - id: fibonacci-generating
    for: 0 < z < 1/2
    claim: z/(1 - z - z^2) = sum(n, 1, inf, F(n)*z^n)
  - id: negative-binomial-series
    for: j >= 0, -1 < z < 1
    claim: sum(n, 0, inf, binomial(n + j, n)*z^n) = (1 - z)^(-j - 1)
  - id: jacobi-qth-derivative
    for: n >= 0, 0 <= q <= n
    claim: diff(J(n), x, q) = pochhammer(n + a + b + 1, q)/2^q*Jq(n - q)
  - id: laguerre-qth-derivative
    for: n >= 0, 0 <= q <= n
    claim: diff(La(n), x, q) = (-1)^q*Laq(n - q)
  - id: laguerre-of-whole-order
    for: m >= 0, n >= 0
    claim: Lm1(n) = sum(k, 0, n, Lm(k))
  - id: chebyshev-fifth-by-first
    for: n >= 0
    claim: x*X(2*n) = T(2*n + 1)/4^n
  - id: chebyshev-sixth-parity
    for: n >= 0
    claim: Y(n, -x) = (-1)^n*Y(n)
  - id: chebyshev-backwards
    for: n >= 0
    claim: Un(-n - 2) = -Un(n)
  - id: fibonacci-backwards
    for: n >= 0
    claim: F(-n) = (-1)^(n + 1)*F(n)
  - id: caputo-of-order-a-third
    for: n >= 1, x > 0
    claim: x^(1/3)*caputo(x^n, x, 1/3) = n!/gamma(n + 2/3)*x^n
  - id: fractional-integral-of-a-power
    for: n >= 0, alpha > 0, x > 0
    claim: fractional_integral(x^n, x, alpha) = n!/gamma(n + 1 + alpha)*x^(n + alpha)
  - id: sine-series
    for: z > 0
    claim: sin(z) = sum(n, 0, inf, (-1)^n*z^(2*n + 1)/(2*n + 1)!)
  - id: mehler
    for: -1 < z < 1
    claim: sum(n, 0, inf, H(n, x)*H(n, y)*z^n/(2^n*n!)) = exp((2*x*y*z - (x^2 + y^2)*z^2)/(1 - z^2))/sqrt(1 - z^2)
  - id: laguerre-scaled
    for: n >= 0
    claim: L0(n, c*x) = sum(j, 0, n, sum(k, j, n, (-1)^(k + j)*binomial(n, k)*binomial(k, j)*c^k)*L0(j))
  - id: chebyshev-on-a-length
    for: n >= 1, h > 0
    claim: integral(T(n, 2*x/h - 1)^2/sqrt(h*x - x^2), x, 0, h) = pi/2
  - id: poisson-kernel
    for: -1 < z < 1, -1 < x < 1
    claim: (1 - z^2)/(1 - 2*x*z + z^2) = 1 + 2*sum(n, 1, inf, T(n)*z^n)
  - id: hermite-caputo
    for: n >= 1, 0 < alpha < 1, x > 0
    claim: >-
      caputo(H(n), x, alpha)
      = sum(k, 0, floor((n - 1)/2), (-1)^k*n!*2^(n - 2*k)/(k!*gamma(n - 2*k + 1 - alpha))*x^(n - 2*k - alpha))
  - id: double-factorials
    for: n >= 1
    claim: doublefactorial(n)*doublefactorial(n - 1) = n!
  - id: faulhaber
    for: n >= 1, j >= 0
    claim: sum(k, 1, j, k^n) = sum(i, 0, n, (-1)^i*binomial(n + 1, i)*B(i, 0)*j^(n + 1 - i))/(n + 1)
