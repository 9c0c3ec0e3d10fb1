# Youssri, Abd-Elhameed and Sayed (2022): generalized Lucas polynomials for the heat equation.
# The paper's xi and eta are x and y.
families:
  phi: lucas(a, b)
define:
  p(j, k): >-
    if(j = 0, 2, if(mod(j + k, 2) = 0, 2*j/(j + k)*binomial((j + k)/2, (j - k)/2)*a^k*b^((j - k)/2), 0))
  q: a^3 + 3*b*L
  rho(L): (abs(a)*L + sqrt(a^2*L^2 + 4*abs(b)))/2
  A: cosh(2*l1*sqrt(abs(b))/abs(a))*cosh(2*l2*sqrt(abs(b))/abs(a))
  # The heat polynomial that starts as z^m.
  heat(m, z): sum(k, 0, floor(m/2), m!/(k!*(m - 2*k)!)*(K*t)^k*z^(m - 2*k))
  # The largest coefficient of phi(j) that a polynomial of degree j + 40 with |f^(s)(0)| <= l^s can have.
  largest(j, l): if(j = 0, 1/2, 1)*sum(r, 0, 20, (l/abs(a))^(j + 2*r)*abs(b)^r/(r!*(j + r)!))
  majorant(N, l, end): sum(j, 0, N, largest(j, l)*phi(j, end))
claims:
  - id: lucas/eq-7
    for: j >= 0
    upTo: 20
    claim: phi(j) = ((a*x - sqrt(a^2*x^2 + 4*b))^j + (a*x + sqrt(a^2*x^2 + 4*b))^j)/2^j
  - id: lucas/eq-8
    claim:
      - phi(0) = 2
      - phi(1) = a*x
      - phi(2) = a^2*x^2 + 2*b
      - phi(3) = a^3*x^3 + 3*a*b*x
  - id: lucas/eq-9
    says: The Lucas, Fermat-Lucas, Pell-Lucas and Dickson polynomials are special cases.
    families:
      Lucas: { recurrence: Lucas(n) = x*Lucas(n-1) + Lucas(n-2), start: [2, x] }
      Fermat: { recurrence: Fermat(n) = 3*x*Fermat(n-1) - 2*Fermat(n-2), start: [2, 3*x] }
      Pell: { recurrence: Pell(n) = 2*x*Pell(n-1) + Pell(n-2), start: [2, 2*x] }
      Dickson: dickson(alpha)
      phi1: lucas(1, 1)
      phi2: lucas(3, -2)
      phi3: lucas(2, 1)
    for: j >= 0
    upTo: 20
    claim:
      - Lucas(j) = phi1(j)
      - Fermat(j) = phi2(j)
      - Pell(j) = phi3(j)
      - Dickson(j) = diff(diff(phi(j), a, 0)(1), b, 0)(-alpha)
  - id: lucas/eq-9-chebyshev
    reading: The text names the Chebyshev polynomials, but their formula is missing from the available copy.
    families:
      T: chebyshev-t
      phi: lucas(2, -1)
    for: j >= 0
    upTo: 20
    claim: T(j) = phi(j)/2
  - id: lucas/eq-10
    for: j >= 1
    upTo: 20
    claim: phi(j) = j*sum(r, 0, floor(j/2), binomial(j - r, r)/(j - r)*b^r*(a*x)^(j - 2*r))
  - id: lucas/eq-11
    reading: Brackets are lost in the available copy; j+k/2 and j-k/2 are read as (j+k)/2 and (j-k)/2.
    for: j >= 1
    upTo: 20
    claim: phi(j) = sum(k, 0, j, p(j, k)*x^k)
  - id: lucas/eq-16
    instance: u = x^m t^n, with the source g that it calls for
    for: m >= 0, n >= 0
    upTo: 8
    define:
      u(t): x^m*t^n
      g: diff(u(t), t) - K*diff(u(t), x, 2)
    claim: u(t) = K*integral(diff(u(t), x, 2), t, 0, t) + integral(g, t, 0, t) + u(0)
  - id: lucas/eq-20
    says: The residual vanishes for an exact solution.
    instance: the solution that starts as x^m, with g = 0
    note: The paper leaves g2 undefined. All of its examples have K = 1, where the formula is right.
    for: m >= 0
    upTo: 12
    claim: heat(m, x) - integral(diff(heat(m, x), x, 2), t, 0, t) - x^m = 0
    correction:
      says: Keep the factor K, and let g2 be f1 plus the integral of g.
      claim: heat(m, x) - K*integral(diff(heat(m, x), x, 2), t, 0, t) - x^m = 0
  - id: lucas/eq-21
    reading: Brackets are lost in the available copy, as in eq. 11.
    for: j >= 0
    upTo: 20
    claim: diff(phi(j), x, 2) = sum(k, 2, j, k*(k - 1)*p(j, k)*x^(k - 2))
  - id: lucas/eq-22
    reading: Brackets are lost in the available copy, as in eq. 11.
    for: i >= 0
    upTo: 20
    claim: integral(phi(i, s), s, 0, t) = sum(k, 0, i, p(i, k)*t^(k + 1)/(k + 1))
  - id: lucas/eq-23
    reading: The formula is illegible in the available copy. It is assembled from eq. 11, 21, 22 and the corrected eq. 20.
    for: j >= 0, i >= 0
    upTo: 7
    claim: >-
      phi(j)*phi(i, t) - K*integral(diff(phi(j), x, 2)*phi(i, s), s, 0, t)
      = sum(k, 0, j, sum(n, 0, i, p(j, k)*p(i, n)*(x^k*t^n - K*k*(k - 1)*x^(k - 2)*t^(n + 1)/(n + 1))))
  - id: lucas/eq-24-26
    says: The (M+1)^2 tau and boundary equations determine the coefficients.
    check: gltm-printed
    upTo: 10
    correction:
      says: Test with j = 0..M-2 and i = 0..M, and impose both boundary conditions at k = 0..M.
      check: gltm-repaired
  - id: lucas/eq-31
    reading: The integrand is written with t; it is read with the variable of integration.
    instance: the solution that starts as x^m y^n
    for: m >= 0, n >= 0
    upTo: 8
    define:
      u: heat(m, x)*heat(n, y)
    claim: u = K*integral(diff(u, x, 2) + diff(u, y, 2), t, 0, t) + x^m*y^n
  - id: lucas/eq-32
    note: The plus sign on the left is lost in the available copy. Read as a product, the left side fails too.
    for: l >= 0, m >= 0, n >= 0
    upTo: 4
    define:
      u: phi(l)*phi(m, y)*phi(n, t)
    claim: >-
      integral(diff(u, x, 2) + diff(u, y, 2), t, 0, t)
      = diff(phi(l), x, 2)*diff(phi(m, y), y, 2)*integral(phi(n, s), s, 0, t)
    correction:
      says: The Laplacian is a sum of second derivatives, not their product.
      claim: >-
        integral(diff(u, x, 2) + diff(u, y, 2), t, 0, t)
        = (diff(phi(l), x, 2)*phi(m, y) + phi(l)*diff(phi(m, y), y, 2))*integral(phi(n, s), s, 0, t)
  - id: lucas/eq-33
    says: The residual vanishes for an exact solution.
    instance: the solution that starts as x^m y^n
    for: m >= 0, n >= 0
    upTo: 8
    define:
      u: heat(m, x)*heat(n, y)
    claim: u - K*integral(diff(diff(u, x, 2), y, 2), t, 0, t) - x^m*y^n = 0
    correction:
      says: Use the Laplacian.
      claim: u - K*integral(diff(u, x, 2) + diff(u, y, 2), t, 0, t) - x^m*y^n = 0
  - id: lucas/eq-35-36
    says: The (M+1)^3 collocation and boundary equations determine the coefficients.
    check: glcm-printed
    upTo: 6
    correction:
      says: Collocate at i, j = 1..M-1 and k = 0..M, and impose the faces in y only at i = 1..M-1.
      check: glcm-repaired
  - id: lucas/lemma-1
    samples: { a: [1, 3, 1/2], b: [1, 1/100], L: [1, 2] }
    for: j >= 1, a > 0, b > 0, L > 0, 0 <= x <= L
    upTo: 12
    claim: abs(phi(j)) <= 2*q^(j - 1)
    correction:
      says: Replace q^(j-1) by rho^j, where rho = (|a| L + sqrt(a^2 L^2 + 4 |b|))/2.
      samples: { a: [1, 3, -1/2], b: [1, -2, 1/100], L: [1, 2] }
      for: j >= 0, L > 0, 0 <= x <= L
      claim: abs(phi(j)) <= 2*rho(L)^j
  - id: lucas/lemma-2
    samples: { a: [1, 1/4], b: [1, 1/10], L: [1, 2] }
    for: j >= 1, 1 <= v <= j, a > 0, b > 0, L > 0, 0 <= x <= L
    upTo: 8
    claim: abs(diff(phi(j), x, v)) <= 13/4*a^2*q^((j - 1)*v)
    correction:
      says: The bound is j!/(j-v)! |a|^v rho^(j-v), with rho as in Lemma 1.
      claim: abs(diff(phi(j), x, v)) <= j!/(j - v)!*abs(a)^v*rho(L)^(j - v)
  - id: lucas/eq-44
    for: j >= 2, 1 <= v <= j
    upTo: 14
    claim: >-
      diff(phi(j), x, v)
      = a*x^(1 - v)/gamma(2 - v)*phi(j - 1) + a*x*diff(phi(j - 1), x, v) + b*diff(phi(j - 2), x, v)
    correction:
      says: The first term is the one of Leibniz's rule.
      claim: >-
        diff(phi(j), x, v)
        = a*v*diff(phi(j - 1), x, v - 1) + a*x*diff(phi(j - 1), x, v) + b*diff(phi(j - 2), x, v)
  - id: lucas/theorem-3
    says: A bound on the coefficients of u, and absolute convergence of its series.
    reading: >-
      The exponents are garbled in the available copy, and the hypotheses name the basis in place of u. They are read
      as: u is entire, and its derivatives at 0 of orders m in x and n in t are at most l1^m l2^n.
    instance: the largest coefficients that the hypothesis allows, with each Taylor series cut 40 degrees on
    samples: { a: [1, 1/2], b: [1, 2], l1: [2], l2: [1/2], L: [1] }
    upTo: 8
    claim:
      - for: j >= 0, i >= 0
        claim: largest(j, l1)*largest(i, l2) <= A*(l1/abs(a))^j*(l2/abs(a))^i/(j!*i!)
      - for: N >= 0
        claim: majorant(N, l1, L)*majorant(N, l2, L) <= 4*A*exp((l1 + l2)*rho(L)/abs(a))
  - id: lucas/eq-47
    instance: the partial sums to N
    samples: { a: [1, 1/2], b: [1], L: [1], l1: [1], l2: [1] }
    for: N >= 0
    upTo: 16
    define:
      partial(z): sum(j, 0, N, z^j/j!)
    claim: 4*A*partial(l1*q/a)*partial(l2*q/a)/q^2 <= 4*exp((l1 + l2)*q/a)
    correction:
      says: The factor A/q^2 stays. With the corrected Lemma 1 the bound is 4 A exp((l1 + l2) rho/|a|).
      claim:
        - 4*A*partial(l1*q/a)*partial(l2*q/a)/q^2 <= 4*A/q^2*exp((l1 + l2)*q/a)
        - majorant(N, l1, L)*majorant(N, l2, L) <= 4*A*exp((l1 + l2)*rho(L)/abs(a))
  - id: lucas/theorem-4
    says: A bound on the error of the series cut at degree M.
    reading: >-
      It takes over the hypotheses of Theorem 3, and its constant is garbled in the available copy. It is read with the
      hypothesis and the A of Theorem 3 as read here, and with rho in place of q.
    instance: the largest coefficients that the hypothesis allows, to degree 30
    samples: { a: [1, 1/2], b: [1, 1/10000], l1: [2], l2: [1], L: [1], tau: [1, 2] }
    for: M >= 0
    upTo: 12
    define:
      zeta: l1*rho(L)/abs(a)
      beta: l2*rho(tau)/abs(a)
    claim: >-
      majorant(30, l1, L)*majorant(30, l2, tau) - majorant(M, l1, L)*majorant(M, l2, tau)
      <= 4*A*exp(zeta + beta)*(zeta^(M + 1) + beta^(M + 1))/(M + 1)!
  - id: lucas/eq-53-gamma-identity
    note: The left side is the sum of z^i/i! over i > M.
    for: M >= 0
    upTo: 20
    claim: exp(z) - sum(i, 0, M, z^i/i!) = exp(z)*integral(s^M*exp(-s), s, 0, z)/M!
  - id: lucas/example-5
    define:
      u(x, t): exp(-t)*sin(x)
    claim:
      - diff(u(x, t), t) = diff(u(x, t), x, 2)
      - u(0, t) = 0
      - u(1, t) = exp(-t)*sin(1)
      - u(x, 0) = sin(x)
  - id: lucas/example-6
    define:
      u(x, t): t^2*sin(x)
    claim:
      - diff(u(x, t), t) = diff(u(x, t), x, 2) + (2*t + t^2)*sin(x)
      - u(0, t) = u(x, 0) = 0
      - u(1, t) = t^2*sin(1)
  - id: lucas/example-7
    define:
      u(x, t): exp(-pi^2*t)*sin(pi*x)
    claim:
      - diff(u(x, t), t) = diff(u(x, t), x, 2)
      - u(0, t) = u(1, t) = 0
      - u(x, 0) = sin(pi*x)
  - id: lucas/example-8
    for: 0 < x < 1, 0 < t < 1
    define:
      u(x, t): exp(-t)*sinh(x)
    claim:
      - diff(u(x, t), t) = diff(u(x, t), x, 2)
      - u(0, t) = 0
      - u(1, t) = exp(-t)*sinh(1)
      - u(x, 0) = sinh(x)
    correction:
      says: Add the source -2 exp(-t) sinh(x); or let the solution and its boundary value grow like exp(t).
      claim:
        - diff(u(x, t), t) = diff(u(x, t), x, 2) - 2*exp(-t)*sinh(x)
        - diff(u(x, -t), t) = diff(u(x, -t), x, 2)
        - u(0, t) = 0
        - u(1, t) = exp(-t)*sinh(1)
        - u(x, 0) = sinh(x)
  - id: lucas/example-9
    define:
      u(x, y, t): exp(-2*t)*sin(x)*sin(y)
    claim:
      - diff(u(x, y, t), t) = diff(u(x, y, t), x, 2) + diff(u(x, y, t), y, 2)
      - u(0, y, t) = u(pi, y, t) = u(x, 0, t) = u(x, pi, t) = 0
      - u(x, y, 0) = sin(x)*sin(y)
