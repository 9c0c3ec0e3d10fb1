# Alqubori and others (2026): shifted Dickson polynomials, for the time-fractional Huxley equation.
# The paper's zeta and eta are x and y.
families:
  L: lucas(a, b)
  D: dickson(alpha)
define:
  K(j): D(j, 2*x - 1)
  Kt(j): D(j, 2*t - 1)
  c(r): if(r = 0, 1/2, 1)
  B(m, i): (-1)^i*(-2)^m*binomial(i, m)*hypergeometric([(m - i)/2, (m - i + 1)/2], [1 - i], 4*alpha)
  G(i, m): sum(l, 0, floor(i/2), (-alpha)^l*binomial(i - 2*l, m)*binomial(i - l, l)/(i - l))
  inverse(m, r, k, lower): c(m)*2^(-r)*r!*alpha^k/(k!*(m + k)!)*hypergeometric([-m - k, -k], [lower], 1/(4*alpha))
  H(m, r): if(mod(r - m, 2) = 0, inverse(m, r, (r - m)/2, 1/2), inverse(m, r, (r - m - 1)/2, 3/2))
  # H as a polynomial in alpha, which has a value at alpha = 0 too.
  Hp(m, r): c(m)*2^(-r)*sum(k, 0, floor((r - m)/2), binomial(r, m + 2*k)*binomial(m + 2*k, k)*alpha^k)
  U(s, j): if(0 <= 2*s <= j, H(j - 2*s, j), 0)
  V(s, j): if(0 <= 2*s <= j - 1, H(j - 2*s - 1, j), 0)
  weight(s, i, q, k): 2^q*i*c(s)*alpha^k*(k + q - 1)!*(i - k - 1)!/((q - 1)!*k!*(k + s)!)
  W(s, i, q): if(mod(i - q - s, 2) = 0, weight(s, i, q, (i - q - s)/2), 0)
  gam(p, j): sum(l, p, j, l!*B(l, j)*H(p, l)/gamma(l + 1 - sigma))
  o(j): B(0, j)/gamma(1 - sigma)
  A: (alpha + 2)/2
  # The sum of z^s/s! over s >= n, and the upper incomplete gamma function.
  tail(n, z): exp(z) - sum(s, 0, n - 1, z^s/s!)
  upperGamma(n, z): integral(s^(n - 1)*exp(-s), s, z, infinity)
  # The largest coefficient of K(i) that a polynomial of degree 30 with |f^(s)(0)| <= u^s can have, for alpha >= 0.
  largest(i, u): sum(s, i, 30, u^s*Hp(i, s)/s!)
  majorant(N, u): sum(i, 0, N, largest(i, u)*if(i = 0, 2, (1 + alpha)^i))
claims:
  - id: dickson/eq-2.2
    for: m >= 0, 0 < sigma < 1
    upTo: 12
    claim: caputo(C, t, m + sigma) = 0
  - id: dickson/eq-2.3
    for: k >= 0, m >= 0, 0 < sigma < 1
    upTo: 12
    claim: caputo(t^k, t, m + sigma) = if(k >= ceil(m + sigma), k!/gamma(k + 1 - m - sigma)*t^(k - m - sigma), 0)
  - id: dickson/eq-2.6
    for: n >= 0
    upTo: 20
    claim: L(n) = ((a*x + sqrt(a^2*x^2 + 4*b))^n + (a*x - sqrt(a^2*x^2 + 4*b))^n)/2^n
  - id: dickson/eq-2.7
    note: At n = 0 the sum is 0/0. Eq. 2.13, which is derived from this one, has the factor.
    for: n >= 1
    upTo: 20
    claim: L(n) = sum(i, 0, floor(n/2), a^(n - 2*i)*b^i*binomial(n - i, i)/(n - i)*x^(n - 2*i))
    correction:
      says: Multiply the sum by n.
      claim: L(n) = n*sum(i, 0, floor(n/2), a^(n - 2*i)*b^i*binomial(n - i, i)/(n - i)*x^(n - 2*i))
  - id: dickson/eq-2.8
    for: n >= 0, a != 0
    upTo: 20
    claim: x^n = a^(-n)*sum(i, 0, floor(n/2), c(n - 2*i)*(-b)^i*pochhammer(n - i + 1, i)/i!*L(n - 2*i))
  - id: dickson/remark-2.1-chebyshev
    families:
      T: chebyshev-t
      L: lucas(2, -1)
    for: n >= 0
    upTo: 20
    claim: T(n) = L(n)
    correction:
      says: At (a, b) = (2, -1) the polynomial is twice Chebyshev's.
      claim: 2*T(n) = L(n)
  - id: dickson/remark-2.1-others
    says: The Lucas, Pell-Lucas, Fermat-Lucas and Dickson polynomials are special cases.
    families:
      Lucas: { recurrence: Lucas(n) = x*Lucas(n-1) + Lucas(n-2), start: [2, x] }
      Pell: { recurrence: Pell(n) = 2*x*Pell(n-1) + Pell(n-2), start: [2, 2*x] }
      Fermat: { recurrence: Fermat(n) = 3*x*Fermat(n-1) - 2*Fermat(n-2), start: [2, 3*x] }
      L1: lucas(1, 1)
      L2: lucas(2, 1)
      L3: lucas(3, -2)
    for: n >= 0
    upTo: 20
    claim:
      - Lucas(n) = L1(n)
      - Pell(n) = L2(n)
      - Fermat(n) = L3(n)
      - D(n) = diff(diff(L(n), a, 0)(1), b, 0)(-alpha)
  - id: dickson/eq-2.13
    for: n >= 1
    upTo: 20
    claim: D(n) = sum(i, 0, floor(n/2), n/(n - i)*binomial(n - i, i)*(-alpha)^i*x^(n - 2*i))
  - id: dickson/eq-2.14
    for: m >= 0
    upTo: 20
    claim: x^m = sum(i, 0, floor(m/2), c(m - 2*i)*binomial(m, i)*alpha^i*D(m - 2*i))
  - id: dickson/eq-2.15
    for: m >= 0
    upTo: 20
    claim: D(m) = ((x + sqrt(x^2 - 4*alpha))/2)^m + ((x - sqrt(x^2 - 4*alpha))/2)^m
  - id: dickson/first-polynomials
    claim:
      - D(0) = 2
      - D(1) = x
      - D(2) = x^2 - 2*alpha
      - D(3) = x^3 - 3*alpha*x
      - D(4) = x^4 - 4*alpha*x^2 + 2*alpha^2
      - D(5) = x^5 - 5*alpha*x^3 + 5*alpha^2*x
  - id: dickson/theorem-2.1
    says: D(0), ..., D(N) span the polynomials of degree at most N, so the family is complete; likewise the K(j).
    instance: the span, as an expansion of each power; completeness follows by Weierstrass's theorem
    for: N >= 0
    upTo: 16
    claim:
      - x^N = sum(i, 0, floor(N/2), c(N - 2*i)*binomial(N, i)*alpha^i*D(N - 2*i))
      - x^N = sum(m, 0, N, Hp(m, N)*K(m))
  - id: dickson/eq-2.18
    for: j >= 2
    upTo: 20
    claim: K(j) = (2*x - 1)*K(j - 1) - alpha*K(j - 2)
  - id: dickson/theorem-3.1
    for: i >= 1
    upTo: 20
    claim: K(i) = sum(m, 0, i, B(m, i)*x^m)
  - id: dickson/eq-3.4
    for: i >= 1
    upTo: 16
    claim: K(i) = (-1)^i*i*sum(m, 0, i, (-2)^m*G(i, m)*x^m)
  - id: dickson/eq-3.12
    note: Eq. 3.6 puts x^m inside G. It is a slip of notation, and Theorem 3.1 is unaffected.
    for: i >= 1, 0 <= m <= i
    upTo: 16
    claim: G(i, m)*x^m = (i - 1)!/((i - m)!*m!)*hypergeometric([(m - i)/2, (m - i + 1)/2], [1 - i], 4*alpha)
    correction:
      says: Move x^m from eq. 3.6 to eq. 3.5.
      claim: G(i, m) = (i - 1)!/((i - m)!*m!)*hypergeometric([(m - i)/2, (m - i + 1)/2], [1 - i], 4*alpha)
  - id: dickson/theorem-3.2
    for: r >= 0, alpha != 0
    upTo: 16
    claim: x^r = sum(m, 0, r, H(m, r)*K(m))
  - id: dickson/eq-3.15
    reading: The lower parameters of 2F1 are missing from the available copy. They are read as 1/2 in U and 3/2 in V.
    for: j >= 0, alpha != 0
    upTo: 16
    claim: x^j = sum(s, 0, floor(j/2), U(s, j)*K(j - 2*s)) + sum(s, 0, floor((j - 1)/2), V(s, j)*K(j - 2*s - 1))
  - id: dickson/eq-3.23
    for: s >= 1
    upTo: 20
    claim: x*K(s) = (K(s) + K(s + 1) + alpha*K(s - 1))/2
  - id: dickson/eq-3.27
    note: It is a step of a proof, and Theorem 3.2 is unaffected.
    for: j >= 0, 0 <= s <= j
    upTo: 10
    claim: U(s, 2*j + 1) = (U(s, 2*j) + alpha*U(s - 1, 2*j) + V(s - 1, 2*j))/2
    correction:
      says: At s = j, double U(s, 2j).
      claim: U(s, 2*j + 1) = (if(s = j, 2, 1)*U(s, 2*j) + alpha*U(s - 1, 2*j) + V(s - 1, 2*j))/2
  - id: dickson/eq-3.28
    for: j >= 0, 0 <= s <= j
    upTo: 10
    claim: V(s, 2*j + 1) = (U(s, 2*j) + V(s, 2*j) + alpha*V(s - 1, 2*j))/2
  - id: dickson/theorem-3.3
    for: i >= 1, 1 <= q <= i
    upTo: 40
    claim: diff(K(i), x, q) = sum(s, 0, i - q, W(s, i, q)*K(s))
  - id: dickson/eq-3.37
    for: i >= 1, 1 <= q <= i
    upTo: 16
    claim: >-
      diff(D(i), x, q) = i/(q - 1)!*sum(m, 0, floor((i - q)/2),
      c(i - 2*m - q)*alpha^m*(i - m - 1)!*(m + q - 1)!/(m!*(i - m - q)!)*D(i - q - 2*m))
  - id: dickson/corollary-3.1
    upTo: 20
    claim:
      - for: i >= 1
        claim: diff(K(i), x) = sum(s, 0, i - 1, W(s, i, 1)*K(s))
      - for: i >= 2
        claim: diff(K(i), x, 2) = sum(s, 0, i - 2, W(s, i, 2)*K(s))
  - id: dickson/theorem-3.4
    for: j >= 0, 0 < sigma < 1
    upTo: 16
    claim: caputo(Kt(j), t, sigma) = t^(-sigma)*(sum(p, 0, j, gam(p, j)*Kt(p)) - o(j))
  - id: dickson/eq-3.44
    reading: The lower parameter of 2F1 is missing from the available copy. It is read as 1 - j, as in eq. 3.1 and 3.52.
    for: j >= 1, 0 <= p <= j
    upTo: 14
    claim: diff(K(j), x, p)(0)/p! = B(p, j)
  - id: dickson/eq-3.45
    for: j >= 0, 0 < sigma < 1
    upTo: 8
    claim:
      - caputo(Kt(j), t, sigma) = sum(p, 1, j, p!*B(p, j)*t^(p - sigma)/gamma(p + 1 - sigma))
      - >-
        caputo(Kt(j), t, sigma)
        = t^(-sigma)*sum(p, 1, j, p!*B(p, j)/gamma(p + 1 - sigma)*sum(m, 0, p, H(m, p)*Kt(m)))
  - id: dickson/eq-3.48
    note: This slip and that of eq. 3.49 cancel, so Theorem 3.4 is unaffected.
    for: j >= 0, 0 < sigma < 1
    upTo: 8
    claim: caputo(Kt(j), t, sigma) = t^(-sigma)*(sum(p, 0, j, gam(p, j)*Kt(p)) - H(0, 0)*B(0, j)/gamma(1 - sigma))
    correction:
      says: The term that is subtracted has the factor K(0) = 2.
      claim: >-
        caputo(Kt(j), t, sigma) = t^(-sigma)*(sum(p, 0, j, gam(p, j)*Kt(p)) - H(0, 0)*Kt(0)*B(0, j)/gamma(1 - sigma))
  - id: dickson/eq-3.49
    for: j >= 0
    upTo: 20
    claim: H(0, 0)*B(0, j) = (-1)^j*hypergeometric([(1 - j)/2, -j/2], [1 - j], 4*alpha)
    correction:
      says: The right side is B(0, j), which is twice the left.
      claim: 2*H(0, 0)*B(0, j) = (-1)^j*hypergeometric([(1 - j)/2, -j/2], [1 - j], 4*alpha)
  - id: dickson/corollary-3.2
    note: The row is the index that is differentiated, which is the reverse of the printed order of subscripts.
    upTo: 10
    claim:
      - for: J >= 0, 0 <= i <= J, 1 <= q <= J
        claim: diff(K(i), x, q) = sum(s, 0, J, if(s <= i - q, W(s, i, q), 0)*K(s))
      - for: J >= 0, 0 <= j <= J, 0 < sigma < 1
        claim: caputo(Kt(j), t, sigma) = t^(-sigma)*(sum(p, 0, J, gam(p, j)*Kt(p)) - o(j))
  - id: dickson/lemma-5.1
    for: j >= 0, alpha >= 0, 0 <= x <= 1
    upTo: 12
    claim: abs(K(j)) < (1 + alpha)^j
    correction:
      says: It holds for j >= 1 and alpha > 0. For every j and alpha the bound is 2 (1 + |alpha|)^j.
      claim:
        - for: j >= 1, alpha > 0, 0 <= x <= 1
          claim: abs(K(j)) < (1 + alpha)^j
        - for: j >= 0, 0 <= x <= 1
          claim: abs(K(j)) <= 2*(1 + abs(alpha))^j
  - id: dickson/eq-5.4
    samples: { alpha: [1/2, 2] }
    for: j >= 2, alpha >= 0, 0 <= x <= 1
    upTo: 10
    claim: abs(K(j)) = abs((2*x - 1)*K(j - 1)) + abs(alpha*K(j - 2))
    correction:
      says: Replace = by <=.
      claim: abs(K(j)) <= abs((2*x - 1)*K(j - 1)) + abs(alpha*K(j - 2))
  - id: dickson/eq-5.5
    claim: 1 + 2*alpha <= (1 + alpha)^2
  - id: dickson/lemma-5.2
    says: Every function that is infinitely differentiable at 0 equals its series in the K(n).
    instance: f = 1/(1 - r x), which is analytic on [0, 1]; the series of each coefficient is cut at 2 N
    check: limit
    samples: { alpha: [1], r: [9/10], x: [0] }
    for: N >= 0
    claim: 1/(1 - r*x) = sum(n, 0, N, sum(s, n, 2*N, r^s*Hp(n, s))*K(n))
    correction:
      says: >-
        For alpha >= 0 it holds on [0, 1] if f equals its Taylor series and that has a radius above 1 and above
        1/2 + sqrt(alpha).
      check: limit
      samples: { alpha: [1], r: [1/2, -1/3], x: [0, 1/2, 1] }
      claim: 1/(1 - r*x) = sum(n, 0, N, sum(s, n, 2*N, r^s*Hp(n, s))*K(n))
  - id: dickson/eq-5.12
    for: s >= 0, 0 <= i <= s, alpha >= 0
    upTo: 14
    claim: abs(Hp(i, s)) < A^s
  - id: dickson/theorem-5.1
    says: If |f^(i)(0)| <= u^i for i > 0, the coefficients with i > 0 obey the bound, and the series converges absolutely.
    instance: the largest coefficients that the hypothesis allows, with the Taylor series cut at degree 30
    samples: { alpha: [0, 1/2, 2], u: [1/2, 2] }
    for: i >= 1
    upTo: 12
    claim:
      - largest(i, u) < exp(A*u)*(A*u)^i/i!
      - majorant(i, u) - majorant(0, u) < exp((alpha + 2)^2*u/2)
  - id: dickson/eq-5.13
    for: i >= 1
    upTo: 20
    claim: tail(i, z) = exp(z)*((i - 1)! - upperGamma(i, z))/(i - 1)!
  - id: dickson/eq-5.14
    samples: { z: [1/10, 1, 5] }
    for: i >= 1, z > 0
    upTo: 20
    claim: tail(i, z) < exp(z)*z^i/i!
  - id: dickson/theorem-5.2
    says: A bound on the coefficients of f1(x) f2(t).
    instance: the largest coefficients that the hypothesis allows, with each Taylor series cut at degree 30
    samples: { alpha: [0, 2], u1: [1/2, 2], u2: [2] }
    for: i >= 1, j >= 1
    upTo: 8
    claim: largest(i, u1)*largest(j, u2) < exp(A*(u1 + u2))*(A*u1)^i*(A*u2)^j/(i!*j!)
  - id: dickson/eq-5.16
    instance: f = x for the equality, and f = 100 for the bound
    samples: { alpha: [1, 0], u: [1, 1/4] }
    for: 0 <= x <= 1
    claim:
      - abs(sum(i, 0, 1, Hp(i, 1)*K(i))) = sum(i, 0, 1, abs(Hp(i, 1))*abs(K(i)))
      - abs(100*Hp(0, 0))*abs(K(0)) < exp((alpha + 2)^2*u/2)
    correction:
      says: Replace = by <=, and assume |f(0)| <= 1 too.
      instance: f = x for the first step, and the largest coefficients that the hypothesis allows, to degree 30
      claim:
        - abs(sum(i, 0, 1, Hp(i, 1)*K(i))) <= sum(i, 0, 1, abs(Hp(i, 1))*abs(K(i)))
        - majorant(30, u) < exp((alpha + 2)^2*u/2)
  - id: dickson/eq-5.23
    instance: Z = x^m t^n
    note: The two sides are one number.
    for: J >= 0, m >= 0, n >= 0
    upTo: 3
    define:
      cut(r, N, z): sum(i, 0, N, Hp(i, r)*D(i, 2*z - 1))
    claim: abs(x^m*t^n - cut(m, J, x)*cut(n, J, t)) < abs(cut(m, m, x)*cut(n, n, t) - cut(m, J, x)*cut(n, J, t))
    correction:
      says: Replace < by =.
      claim: abs(x^m*t^n - cut(m, J, x)*cut(n, J, t)) = abs(cut(m, m, x)*cut(n, n, t) - cut(m, J, x)*cut(n, J, t))
  - id: dickson/eq-5.24
    note: The upper bounds that are printed after these equalities hold.
    for: J >= 0, alpha >= 0, u > 0
    upTo: 8
    define:
      z: (alpha + 1)*A*u
    claim:
      - sum(i, 0, J, exp(A*u)*z^i/i!) = exp(A*u)*upperGamma(J + 1, z)/J!
      - exp(A*u)*tail(J + 1, z) = exp(A*u)*(J! - upperGamma(J + 1, z))/J!
    correction:
      says: The factor on the right is exp((alpha + 2)^2 u/2).
      claim:
        - sum(i, 0, J, exp(A*u)*z^i/i!) = exp((alpha + 2)^2*u/2)*upperGamma(J + 1, z)/J!
        - exp(A*u)*tail(J + 1, z) = exp((alpha + 2)^2*u/2)*(J! - upperGamma(J + 1, z))/J!
  - id: dickson/theorem-5.3
    says: A bound on the error of the series cut at degree J.
    instance: the largest coefficients that the hypothesis allows, to degree 30, with the corrected Lemma 5.1
    samples: { alpha: [0, 2], u1: [1/2, 2], u2: [2] }
    for: J >= 0
    upTo: 14
    claim: >-
      majorant(30, u1)*majorant(30, u2) - majorant(J, u1)*majorant(J, u2)
      < exp((alpha + 2)^2*(u1 + u2)/2)*(((alpha + 1)*A*u1)^(J + 1) + ((alpha + 1)*A*u2)^(J + 1))/J!
  - id: dickson/remark-6.1
    says: The solution of Example 6.1 meets the hypothesis of Theorem 5.3 with u1 = 0.3 and u2 = 0.5.
    for: i >= 0, j >= 0
    upTo: 12
    claim: abs(diff(sin(5*pi*x/6), x, i)(0)*diff(t^3, t, j)(0)) <= 0.3^i*0.5^j
    correction:
      says: It does with u1 = 5 pi/6 and u2 = 6^(1/3).
      claim: abs(diff(sin(5*pi*x/6), x, i)(0)*diff(t^3, t, j)(0)) <= (5*pi/6)^i*6^(j/3)
  - id: dickson/remark-6.2
    says: The solution of Example 6.2 meets the hypothesis of Theorem 5.3 with u1 = 0.1 and u2 = 0.2.
    for: i >= 0, j >= 0
    upTo: 12
    claim: abs(diff((1 - x)*sin(x), x, i)(0)*diff(t^3, t, j)(0)) <= 0.1^i*0.2^j
    correction:
      says: It does with u1 = sqrt(2) and u2 = 6^(1/3).
      claim: abs(diff((1 - x)*sin(x), x, i)(0)*diff(t^3, t, j)(0)) <= sqrt(2)^i*6^(j/3)
  - id: dickson/example-6.1
    says: The source fits the exact solution.
    note: The printed constants are rounded. The paper's tables match the exact ones.
    for: 0 < sigma < 1, 0 < x < 1, 0 < t < 1
    define:
      S: sin(5*pi*x/6)
      Z: t^3*S
      needed: caputo(Z, t, sigma) - diff(Z, x, 2) + Z*diff(Z, x)/100 - Z*(Z - 1/2)*(1 - Z)
      g(c1, c2): 6/gamma(4 - sigma)*t^(3 - sigma)*S + t^9*S^3 - 1.5*t^6*S^2 + c1*t^6*sin(5*pi*x/3) + c2*t^3*S
    claim: needed = g(0.01309, 7.35389)
    correction:
      says: The constants are pi/240 and 25 pi^2/36 + 1/2.
      claim: needed = g(pi/240, 25*pi^2/36 + 1/2)
  - id: dickson/example-6.2
    says: The source fits the exact solution.
    reading: The brackets of the source are garbled in the available copy.
    for: 0 < sigma < 1
    define:
      w: (x - 1)*sin(x)
      Z: t^3*(1 - x)*sin(x)
    claim: >-
      caputo(Z, t, sigma) - diff(Z, x, 2) - Z*(Z - 1)*(1 - Z)
      = 6/gamma(4 - sigma)*(1 - x)*sin(x)*t^(3 - sigma) + t^3*(w*(-t^3*w*(t^3*w + 2) - 2) + 2*cos(x))
  - id: dickson/example-6.4
    says: The exact solution fits the equation, the source and the conditions.
    for: 0 <= s <= 2, 0 < sigma < 1, 0 < x < 1, 0 < t < 1
    define:
      p: sigma + s
      Z(x): t^p*x^3
      needed(r): caputo(Z(x), t, sigma) - diff(Z(x), x, 2) + Z(x)*diff(Z(x), x) - Z(x)*(Z(x)^r - 1/2)*(1 - Z(x)^r)
      g: gamma(p + 1)/s!*x^3*t^s + x*t^p*(x^14*t^(4*p) - 3/2*x^8*t^(2*p) + 3*x^4*t^p + x^2/2 - 6)
    claim:
      - Z(1) = t^(1 + sigma)
      - needed(s) = g
    correction:
      says: The exponent of the reaction stays 2 whatever s is, and the boundary value is t^(sigma + s).
      claim:
        - Z(1) = t^(sigma + s)
        - needed(2) = g
  - id: dickson/example-6.5
    says: The source fits the exact solution.
    note: The printed constants are rounded. The paper's tables match the exact ones.
    for: 0 < sigma < 1, 0 < x < 1, 0 < y < 1, 0 < t < 1
    define:
      S: sin(5*pi*x/6)
      T: sin(5*pi*y/6)
      Z: t^3*S*T
      needed: >-
        caputo(Z, t, sigma) - diff(Z, x, 2) - diff(Z, y, 2) + Z*(diff(Z, x) + diff(Z, y))/100 - Z*(Z - 1/2)*(1 - Z)
      g(c1, c2): >-
        6/gamma(4 - sigma)*t^(3 - sigma)*S*T + t^9*S^3*T^3 + c1*t^6*sin(5*pi*x/3)*T^2
        + t^6*S^2*(c1*sin(5*pi*y/3) - 1.5*T^2) + c2*t^3*S*T
    claim: needed = g(0.01309, 14.2078)
    correction:
      says: The constants are pi/240 and 25 pi^2/18 + 1/2.
      claim: needed = g(pi/240, 25*pi^2/18 + 1/2)
