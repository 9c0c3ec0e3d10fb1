# Two true formulas for the Pell polynomials, and one with a slip.
families:
  Q:
    recurrence: Q(n) = 2*x*Q(n-1) + Q(n-2)
    start: [1, 2*x]
claims:
  - id: power-form
    for: n >= 0
    claim: Q(n) = sum(k, 0, floor(n/2), binomial(n-k, k)*(2*x)^(n-2*k))
  - id: cassini
    for: n >= 1
    claim: Q(n)^2 - Q(n+1)*Q(n-1) = (-1)^n
  - id: derivative
    for: n >= 1
    claim: diff(Q(n), x, 1) = 2*n*Q(n-1)
