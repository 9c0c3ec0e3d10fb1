# Abd-Elhameed (2015): a generalized Jacobi basis for third-order boundary value problems, on [a, b].
families:
  P: legendre
  J: jacobi(1, 2)
  G: jacobi(alpha, beta)
define:
  h: b - a
  z: (2*x - a - b)/h
  L(n): P(n, z)
  phi(i): (x - a)^2*(b - x)*J(i, z)
  explicit(n, r, l): sum(s, 0, n, binomial(n + r, n - s)*binomial(n + l, s)*((z - 1)/2)^s*((z + 1)/2)^(n - s))
  S(k, r, l): (b - x)^r*(x - a)^l*explicit(k - r - l, r, l)
  w(i, j): if(mod(i + j, 2) = 0, j - i, i + j + 4)
  H(i, j): if(i > j, 2*(i + 1)*w(i, j)/(h*(j + 1)), 0)
  eta(i): (i + 1)*(x - a)*if(mod(i, 2) = 0, a + (i + 2)*b - (i + 3)*x, a - (i + 2)*b + (i + 1)*x)
  Q(i): L(i) + (2*i + 3)/(2*i + 5)*L(i + 1) - L(i + 2) - (2*i + 3)/(2*i + 5)*L(i + 3)
  T(j): >-
    -L(j - 1)/((2*j + 1)*(2*j + 3)) - L(j)/((2*j + 3)*(2*j + 5)) + 2*L(j + 1)/((2*j + 1)*(2*j + 5))
    + 2*L(j + 2)/((2*j + 3)*(2*j + 7)) - L(j + 3)/((2*j + 3)*(2*j + 5)) - L(j + 4)/((2*j + 5)*(2*j + 7))
  A(m, i): >-
    if(m = 0, 1/((2*i - 1)*(2*i + 1)), if(m = 1, 1/((2*i + 1)*(2*i + 5)), if(m = 2, -3/((2*i - 1)*(2*i + 5)),
    if(m = 3, -3*(2*i + 3)/((2*i + 1)*(2*i + 5)*(2*i + 7)), if(m = 4, 3/((2*i + 1)*(2*i + 7)),
    if(m = 5, 3/((2*i + 5)*(2*i + 9)), if(m = 6, -1/((2*i + 5)*(2*i + 7)),
    -(2*i + 3)/((2*i + 5)*(2*i + 7)*(2*i + 9)))))))))
  I(i, at): sum(m, 0, 7, A(m, i)*P(i + m - 2, at))
  lambda: alpha + beta + 1
  norm(n): gamma(n + alpha + 1)*gamma(n + beta + 1)/(n!*if(n = 0, gamma(lambda + 1), (2*n + lambda)*gamma(n + lambda)))
  # The coefficient of phi(i) in y, by eq. 19, and that in (x - a)^2 (b - x) x^m.
  coefficient(y, i): 2*(i + 2)*(i + 3)/((i + 1)*h^4)*integral(y*J(i, z), x, a, b)
  c(i, m): coefficient((x - a)^2*(b - x)*x^m, i)
  # By eq. 49 and the Cauchy-Schwarz inequality, no f with |f''| <= B has a larger coefficient than this.
  largest(i): (i + 2)*(i + 3)*B*h^2/(8*(2*i + 3))*sqrt(integral(I(i, u)^2, u, -1, 1)/2)
claims:
  - id: jacobi/eq-2
    for: k >= 1
    upTo: 12
    claim:
      - (k + 1)*explicit(k + 1, 0, 0) = (2*k + 1)*z*explicit(k, 0, 0) - k*explicit(k - 1, 0, 0)
      - explicit(0, 0, 0) = 1
      - explicit(1, 0, 0) = z
  - id: jacobi/eq-3
    for: k >= 0, 0 <= j <= k
    upTo: 8
    claim: integral(L(k)*L(j), x, a, b) = if(j = k, h/(2*k + 1), 0)
  - id: jacobi/eq-4
    for: k >= 0
    upTo: 16
    claim: -diff((x - a)*(x - b)*diff(L(k), x), x) + k*(k + 1)*L(k) = 0
  - id: jacobi/theorem-1
    effort: 4
    for: m >= 0, q >= 1
    upTo: 10
    claim: >-
      diff((h/4)^q*sum(j, 0, q, (-1)^j*binomial(q, j)*(m + q - 2*j + 1/2)*gamma(m - j + 1/2)/gamma(m + q - j + 3/2)
      *L(m + q - 2*j)), x, q) = L(m)
  - id: jacobi/eq-7
    for: n >= 0, 0 <= m <= n, alpha > -1, beta > -1
    upTo: 4
    claim: integral((1 - x)^alpha*(1 + x)^beta*G(m)*G(n), x, -1, 1) = if(m = n, 2^lambda*norm(n), 0)
  - id: jacobi/eq-9
    for: n >= 0, 0 <= m <= n, alpha > -1, beta > -1, b > a
    upTo: 3
    claim: integral((b - x)^alpha*(x - a)^beta*G(m, z)*G(n, z), x, a, b) = if(m = n, h^lambda*norm(n), 0)
  - id: jacobi/eq-12
    upTo: 7
    claim:
      - for: r >= 1, l >= 1, k >= r + l, 0 <= j < l
        claim: diff(S(k, r, l), x, j)(b) = 0
      - for: r >= 1, l >= 1, k >= r + l, 0 <= i < r
        claim: diff(S(k, r, l), x, i)(a) = 0
    correction:
      says: Exchange the ends a and b.
      claim:
        - for: r >= 1, l >= 1, k >= r + l, 0 <= j < l
          claim: diff(S(k, r, l), x, j)(a) = 0
        - for: r >= 1, l >= 1, k >= r + l, 0 <= i < r
          claim: diff(S(k, r, l), x, i)(b) = 0
  - id: jacobi/eq-13
    for: i >= 0
    upTo: 12
    claim: S(i + 3, 1, 2) = phi(i)
  - id: jacobi/eq-14
    for: i >= 0, 0 <= j <= i
    upTo: 6
    claim: integral(phi(i)*phi(j)/((x - a)^2*(b - x)), x, a, b) = if(i = j, (i + 1)*h^4/(2*(i + 2)*(i + 3)), 0)
  - id: jacobi/eq-15
    for: i >= 0
    upTo: 14
    claim: phi(i) = h^3*(i + 1)/(4*(2*i + 3))*Q(i)
  - id: jacobi/eq-17
    says: The basis spans the polynomials with y(a) = y(b) = y'(a) = 0.
    for: m >= 0
    upTo: 7
    claim:
      - (x - a)^2*(b - x)*x^m = sum(i, 0, m, c(i, m)*phi(i))
      - diff(phi(m), x, 0)(a) = diff(phi(m), x)(a) = diff(phi(m), x, 0)(b) = 0
  - id: jacobi/eq-19
    for: i >= 0, j >= 0
    upTo: 6
    claim: coefficient(phi(j), i) = if(i = j, 1, 0)
  - id: jacobi/theorem-2
    for: i >= 1
    upTo: 14
    claim: diff(phi(i), x) = sum(j, 0, i - 1, 2*(i + 1)*w(i, j)/(h*(j + 1))*phi(j)) + eta(i)
  - id: jacobi/eq-23
    says: eta(i) is the part of phi(i)' that the basis cannot hold.
    for: i >= 0
    upTo: 12
    claim: diff(diff(phi(i), x) - eta(i), x, 0)(a) = diff(diff(phi(i), x) - eta(i), x)(a) = diff(diff(phi(i), x) - eta(i), x, 0)(b) = 0
  - id: jacobi/eq-27
    for: j >= 0
    upTo: 12
    claim: diff((j + 1)*h^4/8*T(j), x) = phi(j)
  - id: jacobi/eq-28
    note: Both sides are differentiated, which removes the constant of integration.
    for: i >= 1
    upTo: 10
    claim: diff(phi(i), x) = diff(h^3*(i + 1)/4*sum(j, 0, i - 1, w(i, j)*T(j)), x) + eta(i)
  - id: jacobi/eq-30
    note: >-
      Both sides are differentiated. The repeated term may come from the transcription and not from the paper.
      It is a step of a proof, and Theorem 2 is unaffected.
    for: i >= 1
    upTo: 10
    claim: >-
      diff(phi(i), x) = diff(h^3*(i + 1)/4*sum(j, 1, i - 1, w(i, j)*T(j)), x) + eta(i)
      + 2*(i + 1)/h*w(i, 0)*phi(0) + eta(i)
    correction:
      says: Count the integral of eta(i) once.
      claim: >-
        diff(phi(i), x) = diff(h^3*(i + 1)/4*sum(j, 1, i - 1, w(i, j)*T(j)), x) + eta(i)
        + 2*(i + 1)/h*w(i, 0)*phi(0)
  - id: jacobi/eq-32
    for: N >= 0, 0 <= i <= N
    upTo: 8
    claim: diff(phi(i), x) = sum(j, 0, N, H(i, j)*phi(j)) + eta(i)
  - id: jacobi/eq-33
    for: i >= 0, j >= 0
    upTo: 6
    claim: coefficient(diff(phi(i), x) - eta(i), j) = H(i, j)
  - id: jacobi/eq-34
    note: Each row of h H is written as a polynomial in y.
    define:
      row(i): sum(j, 0, 5, h*H(i, j)*y^j)
    claim:
      - row(0) = 0
      - row(1) = 20
      - row(2) = -12 + 21*y
      - row(3) = 56 - 8*y + 24*y^2
      - row(4) = -40 + 45*y - 20/3*y^2 + 55/2*y^3
      - row(5) = 108 - 24*y + 44*y^2 - 6*y^3 + 156/5*y^4
  - id: jacobi/corollary-3
    for: i >= 0
    upTo: 16
    define:
      H2(i, j): sum(k, 0, i, H(i, k)*H(k, j))
      H3(i, j): sum(k, 0, i, H2(i, k)*H(k, j))
    claim:
      - diff(phi(i), x, 2) = sum(j, 0, i, H2(i, j)*phi(j) + H(i, j)*eta(j)) + diff(eta(i), x)
      - >-
        diff(phi(i), x, 3) = sum(j, 0, i, H3(i, j)*phi(j) + H2(i, j)*eta(j) + H(i, j)*diff(eta(j), x))
        + diff(eta(i), x, 2)
  - id: jacobi/eq-41
    instance: R = x^m
    for: i >= 0, m >= 0
    upTo: 5
    claim: integral(x^m*phi(i)/((x - a)^2*(b - x)), x, a, b) = integral(x^m*J(i, z), x, a, b)
  - id: jacobi/theorem-5
    says: If |f''| <= B, the coefficients of (x - a)^2 (b - x) f obey the bound, and the series converges uniformly.
    instance: a bound on the coefficient of every such f; and a bound on phi(i), which gives uniform convergence
    samples: { a: [0, -1], b: [1, 3], B: [1] }
    upTo: 16
    claim:
      - for: i >= 3
        claim: largest(i) < 2*sqrt(2*pi)*B*h^2/(i - 2)^(3/2)
      - for: i >= 0, a <= x <= b
        claim: abs(phi(i)) <= h^3/2
  - id: jacobi/eq-48
    instance: f = x^m
    for: i >= 0, m >= 0
    upTo: 6
    claim: c(i, m) = (i + 2)*(i + 3)/(2*h*(2*i + 3))*integral(Q(i)*x^m, x, a, b)
  - id: jacobi/eq-49
    instance: f = x^m
    for: i >= 2, m >= 0
    upTo: 6
    claim: c(i, m) = (i + 2)*(i + 3)*h/(8*(2*i + 3))*integral(I(i, z)*diff(x^m, x, 2), x, a, b)
  - id: jacobi/eq-50
    for: i >= 2
    upTo: 12
    claim: h^2/4*diff(I(i, z), x, 2) = Q(i)
  - id: jacobi/eq-53
    instance: f = x^m
    note: Eq. 54 has the right factor, and Theorem 5 is unaffected.
    for: i >= 2, m >= 2
    upTo: 5
    define:
      angular(i, m): >-
        integral(I(i, cos(theta))*m*(m - 1)*((a + b + h*cos(theta))/2)^(m - 2)*sin(theta), theta, 0, pi)
    claim: c(i, m) = (i + 2)*(i + 3)*h/(8*(2*i + 3))*angular(i, m)
    correction:
      says: The substitution brings a factor h/2.
      claim: c(i, m) = (i + 2)*(i + 3)*h^2/(16*(2*i + 3))*angular(i, m)
  - id: jacobi/eq-54
    instance: >-
      f = x^n on [0, 1], with each integral of |P| sqrt(sin) replaced by the smaller one of P^2 sin, which makes the
      claim stronger
    samples: { a: [0], b: [1] }
    for: i >= 3, n >= 2
    upTo: 12
    claim: >-
      abs(c(i, n)) <= n*(n - 1)*h^2*(i + 2)*(i + 3)/(16*(2*i + 3))
      *sum(m, 0, 7, abs(A(m, i))*integral(P(i + m - 2)^2, x, -1, 1))
  - id: jacobi/eq-55
    note: The fourth power of the printed bound, with x = cos(theta) and k = i - 2.
    for: n >= 1, 1 <= k <= n, -1 <= x <= 1
    upTo: 8
    claim: P(n)^4*(1 - x^2) < (2/(k*pi))^2
  - id: jacobi/eq-56
    instance: a bound on the coefficient of every f with |f''| <= B
    samples: { a: [0, -1], b: [1, 3], B: [1] }
    for: i >= 3
    upTo: 16
    define:
      s(i): 32*(i + 2)*(4*i^2 + 16*i + 3)/((2*i - 1)*(2*i + 1)*(2*i + 5)*(2*i + 7)*(2*i + 9))
    claim:
      - sum(m, 0, 7, abs(A(m, i))) = s(i)
      - largest(i) < B*h^2*sqrt(2*pi)*(i + 2)*(i + 3)*s(i)/(16*(2*i + 3)*sqrt(i - 2))
  - id: jacobi/example-1
    define:
      y(x): 3*epsilon*sin(3*x)
    claim:
      - -epsilon*diff(y(x), x, 3) + y(x) = 81*epsilon^2*cos(3*x) + 3*epsilon*sin(3*x)
      - y(0) = 0
      - y(1) = 3*epsilon*sin(3)
      - y'(0) = 9*epsilon
  - id: jacobi/example-2
    define:
      y(x): x*(1 - x)*exp(x)
    claim:
      - diff(y(x), x, 3) - x*y(x) = (x^3 - 2*x^2 - 5*x - 3)*exp(x)
      - y(0) = y(1) = 0
      - y'(0) = 1
  - id: jacobi/example-3
    define:
      y(x): log(1 + x)
    claim:
      - diff(y(x), x, 3) = -2*exp(-3*y(x)) + 4/(1 + x)^3
      - y(0) = 0
      - y(1) = log(2)
      - y'(0) = 1
