/** A built-in family, in the words of a family file. */
export interface CatalogueEntry {
  readonly name: string;
  readonly title: string;
  readonly aliases?: readonly string[];
  /** The arguments, in order. */
  readonly parameters?: readonly string[];
  /** The arguments where none are written. */
  readonly defaults?: readonly string[];
  readonly rule: string;
  readonly start: readonly string[];
  readonly factor?: string;
  readonly interval?: readonly [string, string];
  readonly normalisation: string;
}

/** The classical families are normalised as in the DLMF, table 18.3.1. */
export const CATALOGUE: readonly CatalogueEntry[] = [
  {
    name: "legendre",
    title: "Legendre polynomials",
    rule: "n*P(n) = (2*n-1)*x*P(n-1) - (n-1)*P(n-2)",
    start: ["1", "x"],
    normalisation: "P(n, 1) = 1",
  },
  {
    name: "chebyshev-t",
    title: "Chebyshev polynomials of the first kind",
    aliases: ["chebyshev", "chebyshev-1", "chebyshev-first"],
    rule: "T(n) = 2*x*T(n-1) - T(n-2)",
    start: ["1", "x"],
    normalisation: "T(n, 1) = 1",
  },
  {
    name: "chebyshev-u",
    title: "Chebyshev polynomials of the second kind",
    aliases: ["chebyshev-2", "chebyshev-second"],
    rule: "U(n) = 2*x*U(n-1) - U(n-2)",
    start: ["1", "2*x"],
    normalisation: "U(n, 1) = n + 1",
  },
  {
    name: "chebyshev-v",
    title: "Chebyshev polynomials of the third kind",
    aliases: ["chebyshev-3", "chebyshev-third"],
    rule: "V(n) = 2*x*V(n-1) - V(n-2)",
    start: ["1", "2*x - 1"],
    normalisation: "V(n, 1) = 1",
  },
  {
    name: "chebyshev-w",
    title: "Chebyshev polynomials of the fourth kind",
    aliases: ["chebyshev-4", "chebyshev-fourth"],
    rule: "W(n) = 2*x*W(n-1) - W(n-2)",
    start: ["1", "2*x + 1"],
    normalisation: "W(n, 1) = 2*n + 1",
  },
  {
    name: "gegenbauer",
    title: "Gegenbauer (ultraspherical) polynomials",
    aliases: ["ultraspherical"],
    parameters: ["l"],
    rule: "n*C(n) = 2*(n+l-1)*x*C(n-1) - (n+2*l-2)*C(n-2)",
    start: ["1", "2*l*x"],
    normalisation: "C(n, 1) = pochhammer(2*l, n)/n!",
  },
  {
    name: "jacobi",
    title: "Jacobi polynomials, with weight (1-x)^a (1+x)^b",
    parameters: ["a", "b"],
    rule:
      "2*n*(n+a+b)*(2*n+a+b-2)*P(n) = (2*n+a+b-1)*((2*n+a+b)*(2*n+a+b-2)*x + a^2 - b^2)*P(n-1)" +
      " - 2*(n+a-1)*(n+b-1)*(2*n+a+b)*P(n-2)",
    start: ["1", "((a+b+2)*x + a - b)/2"],
    normalisation: "P(n, 1) = pochhammer(a + 1, n)/n!",
  },
  {
    name: "generalized-jacobi",
    title: "Generalized Jacobi basis: jacobi(1,2) times a factor that meets three boundary conditions",
    aliases: ["generalised-jacobi"],
    rule: "n*(n+3)*(2*n+1)*P(n) = (n+1)*((2*n+3)*(2*n+1)*x - 3)*P(n-1) - n*(n+1)*(2*n+3)*P(n-2)",
    start: ["1", "(5*x - 1)/2"],
    factor: "(x-left)^2*(right-x)",
    interval: ["0", "1"],
    normalisation: "P(n) divided by the factor is n + 1 at the right end",
  },
  {
    name: "laguerre",
    title: "Laguerre polynomials, with weight x^a exp(-x)",
    parameters: ["a"],
    defaults: ["0"],
    rule: "n*L(n) = (2*n+a-1-x)*L(n-1) - (n+a-1)*L(n-2)",
    start: ["1", "1 + a - x"],
    normalisation: "L(n, 0) = pochhammer(a + 1, n)/n!",
  },
  {
    name: "hermite",
    title: "Hermite polynomials, with weight exp(-x^2)",
    rule: "H(n) = 2*x*H(n-1) - 2*(n-1)*H(n-2)",
    start: ["1", "2*x"],
    normalisation: "leading coefficient 2^n",
  },
  {
    name: "hermite-e",
    title: "Hermite polynomials, with weight exp(-x^2/2)",
    aliases: ["hermite-he"],
    rule: "He(n) = x*He(n-1) - (n-1)*He(n-2)",
    start: ["1", "x"],
    normalisation: "leading coefficient 1",
  },
  {
    name: "lucas",
    title: "Generalized Lucas polynomials; without arguments, the Lucas polynomials",
    aliases: ["generalized-lucas"],
    parameters: ["a", "b"],
    defaults: ["1", "1"],
    rule: "L(n) = a*x*L(n-1) + b*L(n-2)",
    start: ["2", "a*x"],
    normalisation: "leading coefficient a^n, but L(0) = 2",
  },
  {
    name: "pell-lucas",
    title: "Pell-Lucas polynomials, lucas(2,1)",
    rule: "Q(n) = 2*x*Q(n-1) + Q(n-2)",
    start: ["2", "2*x"],
    normalisation: "leading coefficient 2^n, but Q(0) = 2",
  },
  {
    name: "fermat-lucas",
    title: "Fermat-Lucas polynomials, lucas(3,-2)",
    rule: "f(n) = 3*x*f(n-1) - 2*f(n-2)",
    start: ["2", "3*x"],
    normalisation: "leading coefficient 3^n, but f(0) = 2",
  },
  {
    name: "fibonacci",
    title: "Generalized Fibonacci polynomials; without arguments, the Fibonacci polynomials",
    aliases: ["generalized-fibonacci"],
    parameters: ["a", "b"],
    defaults: ["1", "1"],
    rule: "F(n) = a*x*F(n-1) + b*F(n-2)",
    start: ["0", "1"],
    normalisation: "degree n - 1, leading coefficient a^(n-1)",
  },
  {
    name: "pell",
    title: "Pell polynomials, fibonacci(2,1)",
    rule: "P(n) = 2*x*P(n-1) + P(n-2)",
    start: ["0", "1"],
    normalisation: "degree n - 1, leading coefficient 2^(n-1)",
  },
  {
    name: "fibonacci-coefficient",
    title: "Polynomials whose coefficients, from x^n down, are the Fibonacci numbers 1, 1, 2, 3, …",
    aliases: ["fibonacci-coefficients"],
    rule: "psi(n) = (x+1)*psi(n-1) + (1-x)*psi(n-2) - x*psi(n-3)",
    start: ["1", "x + 1", "x^2 + x + 2"],
    normalisation: "leading coefficient 1",
  },
  {
    name: "dickson",
    title: "Dickson polynomials of the first kind, lucas(1,-alpha)",
    aliases: ["dickson-d", "dickson-1", "dickson-first"],
    parameters: ["alpha"],
    rule: "D(n) = x*D(n-1) - alpha*D(n-2)",
    start: ["2", "x"],
    normalisation: "leading coefficient 1, but D(0) = 2",
  },
  {
    name: "dickson-e",
    title: "Dickson polynomials of the second kind",
    aliases: ["dickson-2", "dickson-second"],
    parameters: ["alpha"],
    rule: "E(n) = x*E(n-1) - alpha*E(n-2)",
    start: ["1", "x"],
    normalisation: "leading coefficient 1",
  },
  {
    name: "bernoulli",
    title: "Bernoulli polynomials",
    rule: "B(n) = n*integral(B(n-1), x, 0, x) - n*integral((1-x)*B(n-1), x, 0, 1)",
    start: ["1"],
    normalisation: "leading coefficient 1; B(1) = x - 1/2",
  },
  {
    name: "monomial",
    title: "Powers of x",
    aliases: ["monomials", "power"],
    rule: "P(n) = x*P(n-1)",
    start: ["1"],
    normalisation: "leading coefficient 1",
  },
];
