import { CLASSICAL } from "./classical";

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
  /** The equation of the generating function, where that is the usual definition. Proofs start from it. */
  readonly generating?: string;
  /** The member as a sum that is a polynomial in the parameters. A proof that uses it proves it first. */
  readonly explicit?: string;
  /** That sum is in powers of x less this, or of x itself. */
  readonly centre?: number;
}

export const CATALOGUE: readonly CatalogueEntry[] = [
  ...CLASSICAL,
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
    generating: "z*exp(x*z)/(exp(z) - 1) = sum(n, 0, inf, B(n)*z^n/n!)",
  },
  {
    name: "euler",
    title: "Euler polynomials",
    rule: "E(n) = x^n - sum(k, 0, n-1, binomial(n, k)*E(k))/2",
    start: ["1"],
    normalisation: "leading coefficient 1; E(1) = x - 1/2",
    generating: "2*exp(x*z)/(exp(z) + 1) = sum(n, 0, inf, E(n)*z^n/n!)",
  },
  {
    name: "genocchi",
    title: "Genocchi polynomials",
    rule: "G(n) = n*x^(n-1) - sum(k, 0, n-1, binomial(n, k)*G(k))/2",
    start: ["0"],
    normalisation: "degree n - 1, leading coefficient n",
    generating: "2*z*exp(x*z)/(exp(z) + 1) = sum(n, 0, inf, G(n)*z^n/n!)",
  },
  {
    name: "bessel",
    title: "Bessel polynomials",
    rule: "y(n) = (2*n-1)*x*y(n-1) + y(n-2)",
    start: ["1", "x + 1"],
    normalisation: "y(n, 0) = 1",
  },
  {
    name: "vieta-lucas",
    title: "Vieta-Lucas polynomials, lucas(1,-1), orthogonal on [-2, 2]",
    rule: "VL(n) = x*VL(n-1) - VL(n-2)",
    start: ["2", "x"],
    normalisation: "leading coefficient 1, but VL(0) = 2",
  },
  {
    name: "vieta-fibonacci",
    title: "Vieta-Fibonacci polynomials, fibonacci(1,-1), orthogonal on [-2, 2]",
    rule: "VF(n) = x*VF(n-1) - VF(n-2)",
    start: ["0", "1"],
    normalisation: "degree n - 1, leading coefficient 1",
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
