# Abd-Elhameed and others (2025): polynomials with Fibonacci coefficients, for the time-fractional
# Kuramoto-Sivashinsky equation. The paper's y is x.
families:
  psi: fibonacci-coefficient
  F: { recurrence: F(n) = F(n-1) + F(n-2), start: [0, 1] }
define:
  a(r, i): if(r = i, 1, if(i - 2 <= r < i, -1, 0))
  w(L, n, q): >-
    F(L + 1)*pochhammer(n - q - L + 1, q) - F(L)*pochhammer(n - q - L + 2, q) - F(L - 1)*pochhammer(n - q - L + 3, q)
  U(p, n, q): >-
    if(p > n - q, 0, if(p = n - q, pochhammer(n - q + 1, q), pochhammer(p + 1, q)*F(n - p - q + 1)
    - pochhammer(p + 2, q)*F(n - p - q) - pochhammer(p + 3, q)*F(n - p - q - 1)))
  Q(p, j): sum(L, p, j, L!*F(j - L + 1)*a(p, L)/gamma(L + 1 - gamma))
  lambda(j): -F(j + 1)/gamma(1 - gamma)
  # The sum of z^s/s! over s >= n, and the upper incomplete gamma function.
  tail(n, z): exp(z) - sum(s, 0, n - 1, z^s/s!)
  upperGamma(n, z): integral(s^(n - 1)*exp(-s), s, z, infinity)
  # The largest coefficient of psi(n) that a function with |f^(s)(0)| <= l^s can have.
  largest(n, l): sum(s, n, n + 2, abs(a(n, s))*l^s/s!)
  majorant(N, l): sum(n, 0, N, largest(n, l)*psi(n, 1))
claims:
  - id: fibonacci/eq-2.2
    for: m >= 0, 0 < nu < 1
    upTo: 12
    claim: caputo(C, t, m + nu) = 0
  - id: fibonacci/eq-2.3
    for: k >= 0, m >= 0, 0 < nu < 1
    upTo: 12
    claim: caputo(t^k, t, m + nu) = if(k >= ceil(m + nu), k!/gamma(k + 1 - m - nu)*t^(k - m - nu), 0)
  - id: fibonacci/binet
    for: n >= 0
    upTo: 40
    define:
      phi: (1 + sqrt(5))/2
    claim: F(n) = (phi^n - (1 - phi)^n)/sqrt(5)
  - id: fibonacci/binomial-form
    for: n >= 0
    upTo: 40
    claim: F(n) = sum(k, 0, floor((n - 1)/2), binomial(n - k - 1, k))
  - id: fibonacci/eq-3.2
    for: i >= 0
    upTo: 40
    claim: psi(i) = sum(r, 0, i, F(i - r + 1)*x^r)
  - id: fibonacci/lemma-3.1
    for: i >= 0
    upTo: 40
    claim: psi(i) = x*psi(i - 1) + F(i + 1)
  - id: fibonacci/lemma-3.2
    for: i >= 0
    upTo: 40
    claim: F(i + 2) <= sqrt(5)^i
  - id: fibonacci/theorem-3.1
    for: i >= 0
    upTo: 40
    claim: x^i = psi(i) - psi(i - 1) - psi(i - 2)
  - id: fibonacci/eq-3.8
    for: i >= 0
    upTo: 20
    claim: psi(i) - psi(i - 1) - psi(i - 2) = x^i + sum(r, 2, i, (F(r + 1) - F(r) - F(r - 1))*x^(i - r))
  - id: fibonacci/remark-3.1
    for: i >= 0
    upTo: 20
    claim: x^i = sum(r, 0, i, a(r, i)*psi(r))
  - id: fibonacci/theorem-3.2
    for: n >= 1, 1 <= q <= n
    upTo: 20
    claim: diff(psi(n), x, q) = pochhammer(n - q + 1, q)*psi(n - q) + sum(L, 1, n - q, w(L, n, q)*psi(n - q - L))
  - id: fibonacci/eq-3.13
    for: n >= 1, 1 <= q <= n
    upTo: 16
    claim: diff(psi(n), x, q) = sum(k, 0, n - q, F(k + 1)*pochhammer(n - k - q + 1, q)*x^(n - k - q))
  - id: fibonacci/eq-3.14
    for: n >= 1, 1 <= q <= n
    upTo: 16
    claim: >-
      diff(psi(n), x, q) = sum(k, 0, n - q, F(k + 1)*pochhammer(n - k - q + 1, q)
      *(psi(n - k - q) - psi(n - k - q - 1) - psi(n - k - q - 2)))
  - id: fibonacci/eq-3.15
    for: n >= 1, 1 <= q <= n
    upTo: 16
    claim: >-
      diff(psi(n), x, q) = pochhammer(n - q + 1, q)*psi(n - q) - q*(n - 1)!/(n - q)!*psi(n - q - 1)
      + sum(L, 2, n - q, w(L, n, q)*psi(n - q - L))
  - id: fibonacci/remark-3.2
    for: n >= 1, 1 <= q <= n
    upTo: 16
    claim: diff(psi(n), x, q) = sum(p, 0, n - q, U(p, n, q)*psi(p))
  - id: fibonacci/corollary-3.1
    upTo: 20
    define:
      d: n - p
    claim:
      - for: n >= 1
        claim: diff(psi(n), x) = n*psi(n - 1) + sum(p, 0, n - 2, ((p + 1)*F(d) - (p + 2)*F(d - 1) - (p + 3)*F(d - 2))*psi(p))
      - for: n >= 2
        claim: >-
          diff(psi(n), x, 2) = n*(n - 1)*psi(n - 2)
          + sum(p, 0, n - 3, ((p + 2)*((p + 1)*F(d - 1) - (p + 3)*F(d - 2)) - (p + 3)*(p + 4)*F(d - 3))*psi(p))
      - for: n >= 4
        claim: >-
          diff(psi(n), x, 4) = n*(n - 1)*(n - 2)*(n - 3)*psi(n - 4) + sum(p, 0, n - 5, (p + 3)*(p + 4)
          *((p + 2)*((p + 1)*F(d - 3) - (p + 5)*F(d - 4)) - (p + 5)*(p + 6)*F(d - 5))*psi(p))
  - id: fibonacci/corollary-3.2
    note: Row n of the matrix holds U(p, n, q), which is the reverse of the printed order of subscripts.
    for: M >= 0, 0 <= n <= M
    upTo: 12
    claim:
      - diff(psi(n), x) = sum(p, 0, M, U(p, n, 1)*psi(p))
      - diff(psi(n), x, 2) = sum(p, 0, M, U(p, n, 2)*psi(p))
      - diff(psi(n), x, 4) = sum(p, 0, M, U(p, n, 4)*psi(p))
  - id: fibonacci/theorem-3.3
    for: j >= 0, 0 < gamma < 1
    upTo: 12
    claim: caputo(psi(j, t), t, gamma) = t^(-gamma)*(sum(p, 0, j, Q(p, j)*psi(p, t)) + lambda(j))
  - id: fibonacci/eq-3.23
    for: j >= 0, 0 < gamma < 1
    upTo: 10
    claim:
      - caputo(psi(j, t), t, gamma) = t^(-gamma)*sum(p, 1, j, p!*F(j - p + 1)*t^p/gamma(p + 1 - gamma))
      - >-
        caputo(psi(j, t), t, gamma)
        = t^(-gamma)*sum(p, 1, j, p!*F(j - p + 1)/gamma(p + 1 - gamma)*sum(r, 0, p, a(r, p)*psi(r, t)))
  - id: fibonacci/corollary-3.3
    for: M >= 0, 0 <= j <= M, 0 < gamma < 1
    upTo: 12
    claim: caputo(psi(j, t), t, gamma) = t^(-gamma)*(sum(p, 0, M, Q(p, j)*psi(p, t)) + lambda(j))
  - id: fibonacci/lemma-5.1
    for: i >= 0, 0 < x < 1
    upTo: 20
    claim: psi(i) <= sqrt(5)^i
  - id: fibonacci/lemma-5.2
    says: Every function that is infinitely differentiable at 0 equals its series in the psi(n).
    instance: f = 1/(1 - r x), which is analytic on [0, 1]
    check: limit
    samples: { r: [2/3, 9/10], x: [0] }
    for: N >= 0
    claim: 1/(1 - r*x) = sum(n, 0, N, sum(s, n, n + 2, r^s*a(n, s))*psi(n))
    correction:
      says: It holds on [0, 1] if f equals its Taylor series and that has a radius above (1 + sqrt(5))/2.
      samples: { r: [1/2, -1/3], x: [0, 1/2, 1] }
      check: limit
      claim: 1/(1 - r*x) = sum(n, 0, N, sum(s, n, n + 2, r^s*a(n, s))*psi(n))
  - id: fibonacci/theorem-5.1
    says: If |f^(i)(0)| <= l^i for i > 0, every coefficient is at most e^l l^n/n!, and the series converges absolutely.
    instance: the constant f = C, which meets the hypothesis
    note: The hypothesis is printed with the letter g, for f.
    samples: { C: [3], l: [1, 1/2, 3] }
    for: n >= 0
    upTo: 20
    claim: abs(C*a(n, 0)) <= exp(l)*l^n/n!
    correction:
      says: Require the hypothesis for i = 0 too.
      instance: the largest coefficients that the hypothesis allows
      claim:
        - largest(n, l) <= exp(l)*l^n/n!
        - majorant(n, l) <= exp(l*(1 + sqrt(5)))
  - id: fibonacci/eq-5.9
    for: n >= 1
    upTo: 20
    claim: tail(n, l) = exp(l)*(1 - upperGamma(n, l)/gamma(n))
  - id: fibonacci/eq-5.10
    samples: { l: [1/10, 1, 5] }
    for: n >= 0
    upTo: 20
    claim: tail(n, l) <= exp(l)*l^n/n!
  - id: fibonacci/eq-5.12
    instance: the largest coefficients that the corrected Theorem 5.1 allows, summed to N
    samples: { l: [1/10, 1, 5] }
    for: N >= 0
    upTo: 20
    claim:
      - exp(l)*tail(0, sqrt(5)*l) = exp(l*(1 + sqrt(5)))
      - majorant(N, l) <= exp(l*(1 + sqrt(5)))
  - id: fibonacci/theorem-5.2
    says: A bound on the coefficients of f1(y) f2(t).
    instance: the largest coefficients that the hypothesis allows
    note: No range of i is printed in the hypothesis; i = 0 is needed.
    samples: { l1: [1/2, 3], l2: [1/10, 1] }
    for: m >= 0, n >= 0
    upTo: 8
    claim: largest(m, l1)*largest(n, l2) <= exp(l1 + l2)*l1^m*l2^n/(m!*n!)
  - id: fibonacci/eq-5.15
    instance: f1 = f2 = 1
    note: It is a step of a proof, and Theorem 5.2 is unaffected.
    samples: { l1: [1, 3], l2: [1, 1/10] }
    for: m >= 0, n >= 0
    upTo: 6
    claim: abs(a(m, 0)*a(n, 0)) <= sum(p, m, m + 2, l1^p*a(m, p)/p!)*sum(q, n, n + 2, l2^q*a(n, q)/q!)
    correction:
      says: Take the absolute values of a(m, p) and a(n, q).
      instance: f1 = f2 = 1, and f1 = exp(l1 y) with f2 = exp(-l2 t)
      claim:
        - abs(a(m, 0)*a(n, 0)) <= largest(m, l1)*largest(n, l2)
        - >-
          abs(sum(p, m, m + 2, l1^p*a(m, p)/p!)*sum(q, n, n + 2, (-l2)^q*a(n, q)/q!))
          <= largest(m, l1)*largest(n, l2)
  - id: fibonacci/eq-5.18
    samples: { l: [1/10, 1, 3] }
    for: M >= 0
    upTo: 12
    define:
      z: sqrt(5)*l
      E: exp(l*(1 + sqrt(5)))
    claim:
      - sum(m, 0, M, exp(l)*z^m/m!) = E*upperGamma(M + 1, z)/M! < E
      - exp(l)*tail(M + 1, z) = E*(M! - upperGamma(M + 1, z))/M! < E*z^(M + 1)/M!
  - id: fibonacci/theorem-5.3
    says: A bound on the error of the series cut at degree M.
    instance: the largest coefficients that the hypothesis allows, to degree 40
    samples: { l1: [1/2, 3], l2: [1/10, 1] }
    for: M >= 0
    upTo: 16
    claim: >-
      majorant(40, l1)*majorant(40, l2) - majorant(M, l1)*majorant(M, l2)
      < exp((1 + sqrt(5))*(l1 + l2))*sqrt(5)^(M + 1)*(l1^(M + 1) + l2^(M + 1))/M!
  - id: fibonacci/example-6.1
    says: The stated solution meets the stated conditions.
    define:
      chi(x, t): t^4*x^3*(1 - x)^3
    claim:
      - chi(x, 0) = chi(0, t) = chi(1, t) = 0
      - diff(chi(x, t), x)(0) = diff(chi(x, t), x)(1) = 0
  - id: fibonacci/example-6.2
    says: The stated solution meets the stated conditions.
    define:
      chi(x, t): t^4*x^2*(x^3 - 5*x^2/2 + 2*x - 1/2)
    claim:
      - chi(x, 0) = chi(0, t) = chi(1, t) = 0
      - diff(chi(x, t), x)(0) = diff(chi(x, t), x)(1) = 0
  - id: fibonacci/example-6.3
    says: The stated solution meets the stated conditions.
    define:
      chi(x, t): t^2*(exp(x) - x + (1 - e)*x^2/2)
    claim:
      - chi(x, 0) = 0
      - chi(0, t) = t^2
      - chi(1, t) = (e - 1)*t^2/2
      - diff(chi(x, t), x)(0) = diff(chi(x, t), x)(1) = 0
  - id: fibonacci/example-6.4
    says: The stated solution meets the stated conditions.
    reading: The exponent is printed with alpha, which is never defined. It is read as gamma, which reproduces Tables 7 and 8.
    for: 0 < gamma < 1
    define:
      chi(x, t): t^(gamma + 4)*sin(pi*x)
    claim:
      - chi(x, 0) = chi(0, t) = chi(1, t) = 0
      - diff(chi(x, t), x, 2)(0) = diff(chi(x, t), x, 2)(1) = 0
