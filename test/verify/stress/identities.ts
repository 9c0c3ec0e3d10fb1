// Identities that hold on a part of the parameters' plane, each with both sides in float64.
import { integrate } from "./quadrature";
import { factorial, gamma, gegenbauer, jacobi, laguerre, overGamma, rising, total } from "./reference";

export type Side = (n: number, p: number, q: number) => number | "diverges";

/** In the text, P and Q stand for linear functions of the parameters, and n for an index or a number. */
export interface Identity {
  readonly kind: string;
  readonly families?: Readonly<Record<string, string>>;
  readonly left: [string, Side];
  readonly comparison?: ">=" | ">";
  readonly right: [string, (n: number, p: number, q: number) => number];
}

/** A power of 0 with a negative exponent is infinite, and that times 0 is no number. */
const times = (factor: number, value: number): number => (factor === 0 ? 0 : factor * value);

/** A series whose terms have the ratio `rate` in the limit. */
function series(rate: number, term: (k: number) => number): number | "diverges" {
  return Math.abs(rate) >= 1 ? "diverges" : Math.abs(rate) > 0.9 ? NaN : total(600, term);
}

/** Caputo's derivative of x^p at 1, from its definition. */
function caputo(p: number, order: number): number | "diverges" {
  const m = Math.ceil(order);
  const factor = rising(p - m + 1, m);
  if (m === order || factor === 0) return factor;
  return integrate((_, s, rest) => (factor * s ** (p - m) * rest ** (m - order - 1)) / gamma(m - order), 0, 1);
}

export const IDENTITIES: readonly Identity[] = [
  {
    kind: "power",
    left: ["integral(x^(P + n), x, 0, 1)", (n, p) => integrate((_, s) => s ** (p + n), 0, 1)],
    right: ["1/(P + n + 1)", (n, p) => 1 / (p + n + 1)],
  },
  {
    kind: "falling power",
    left: ["integral(x^(P - n), x, 0, 1)", (n, p) => integrate((_, s) => s ** (p - n), 0, 1)],
    right: ["1/(P - n + 1)", (n, p) => 1 / (p - n + 1)],
  },
  {
    kind: "removable",
    left: [
      "integral((P + n)*x^(P + n - 1), x, 0, 1)",
      (n, p) => integrate((_, s) => times(p + n, s ** (p + n - 1)), 0, 1),
    ],
    right: ["1", () => 1],
  },
  {
    kind: "tail",
    left: ["integral(x^(-P - n), x, 1, inf)", (n, p) => integrate((_, s) => s ** (p + n - 2), 0, 1)],
    right: ["1/(P + n - 1)", (n, p) => 1 / (p + n - 1)],
  },
  {
    kind: "logarithm",
    left: ["integral(x^P*log(x)^2, x, 0, 1)", (_, p) => integrate((x, s) => s ** p * Math.log(s) ** 2, 0, 1)],
    right: ["2/(P + 1)^3", (_, p) => 2 / (p + 1) ** 3],
  },
  {
    kind: "beta",
    left: ["integral(x^(P + n)*(1 - x)^Q, x, 0, 1)", (n, p, q) => integrate((_, s, t) => s ** (p + n) * t ** q, 0, 1)],
    right: [
      "gamma(P + n + 1)*gamma(Q + 1)/gamma(P + Q + n + 2)",
      (n, p, q) => gamma(p + n + 1) * gamma(q + 1) * overGamma(p + q + n + 2),
    ],
  },
  {
    kind: "laplace",
    left: [
      "integral(P*x^n*exp(-P*x), x, 0, inf)",
      (n, p) => integrate((x) => p * x ** n * Math.exp(-p * x), 0, Infinity),
    ],
    right: ["n!/P^n", (n, p) => factorial(n) / p ** n],
  },
  {
    kind: "gamma",
    left: [
      "integral(x^(Q + n)*exp(-P*x), x, 0, inf)",
      (n, p, q) => integrate((x) => x ** (q + n) * Math.exp(-p * x), 0, Infinity),
    ],
    right: ["gamma(Q + n + 1)/P^(Q + n + 1)", (n, p, q) => gamma(q + n + 1) / p ** (q + n + 1)],
  },
  {
    kind: "gaussian",
    left: [
      "integral(x^(2*n)*exp(-P^2*x^2), x, 0, inf)",
      (n, p) => integrate((x) => x ** (2 * n) * Math.exp(-((p * x) ** 2)), 0, Infinity),
    ],
    right: ["gamma(n + 1/2)/(2*P^(2*n + 1))", (n, p) => gamma(n + 0.5) / (2 * p ** (2 * n + 1))],
  },
  {
    kind: "arctangent",
    left: [
      "integral(P/(P^2 + x^2), x, 0, inf)",
      (_, p) => integrate((x) => times(p, 1 / (p * p + x * x)), 0, Infinity),
    ],
    right: ["pi/2", () => Math.PI / 2],
  },
  {
    kind: "semicircle",
    left: [
      "integral(x^(2*n)/sqrt(P^2 - x^2), x, -P, P)",
      (n, p) =>
        integrate((x, s, t) => (Math.sign(p) * x ** (2 * n)) / Math.sqrt(s) / Math.sqrt(t), -Math.abs(p), Math.abs(p)),
    ],
    right: ["pi*P^(2*n)*pochhammer(1/2, n)/n!", (n, p) => (Math.PI * p ** (2 * n) * rising(0.5, n)) / factorial(n)],
  },
  {
    kind: "kink",
    left: [
      "integral(abs(x - P), x, 0, 1)",
      (_, p) => {
        const cut = Math.min(Math.max(p, 0), 1);
        return Number(integrate((x) => p - x, 0, cut)) + Number(integrate((x) => x - p, cut, 1));
      },
    ],
    right: ["P^2 - P + 1/2", (_, p) => p * p - p + 0.5],
  },
  {
    kind: "exponential",
    left: ["integral(exp(P*x), x, 0, 1)", (_, p) => integrate((x) => Math.exp(p * x), 0, 1)],
    right: ["(exp(P) - 1)/P", (_, p) => Math.expm1(p) / p],
  },
  {
    kind: "jacobi",
    families: { J: "jacobi(P, Q)" },
    left: [
      "integral((1 - x)^P*(1 + x)^Q*J(n)^2, x, -1, 1)",
      (n, p, q) => integrate((_, s, t) => (t ** (p / 2) * s ** (q / 2) * jacobi(n, p, q, s, t)) ** 2, -1, 1),
    ],
    right: [
      "2^(P + Q + 1)*gamma(n + P + 1)*gamma(n + Q + 1)/((2*n + P + Q + 1)*gamma(n + P + Q + 1)*n!)",
      (n, p, q) =>
        (2 ** (p + q + 1) * gamma(n + p + 1) * gamma(n + q + 1) * overGamma(n + p + q + 1)) /
        (2 * n + p + q + 1) /
        factorial(n),
    ],
  },
  {
    kind: "laguerre",
    families: { L: "laguerre(P)" },
    left: [
      "integral(x^P*exp(-Q*x)*L(n, Q*x)^2, x, 0, inf)",
      (n, p, q) => integrate((x) => times(Math.exp(-q * x), x ** p * laguerre(n, p, q * x) ** 2), 0, Infinity),
    ],
    right: ["gamma(n + P + 1)/(n!*Q^(P + 1))", (n, p, q) => gamma(n + p + 1) / factorial(n) / q ** (p + 1)],
  },
  {
    kind: "gegenbauer",
    families: { C: "gegenbauer(P)" },
    left: [
      "integral((1 - x^2)^(P - 1/2)*C(n)*C(n + 2), x, -1, 1)",
      (n, p) =>
        integrate((x, s, t) => times(gegenbauer(n, p, x) * gegenbauer(n + 2, p, x), (s * t) ** (p - 0.5)), -1, 1),
    ],
    right: ["0", () => 0],
  },
  {
    kind: "pole",
    families: { C: "gegenbauer(P)" },
    left: ["C(n, 1/2)*P/(P + n)", (n, p) => (gegenbauer(n, p, 0.5) * p) / (p + n)],
    right: ["C(n, 1/2) - n*C(n, 1/2)/(P + n)", (n, p) => gegenbauer(n, p, 0.5) * (1 - n / (p + n))],
  },
  {
    kind: "vandermonde",
    left: [
      "hypergeometric([-n, P], [Q], 1)",
      (n, p, q) =>
        total(
          Number.isInteger(p) && p <= 0 ? Math.min(n, -p) : n,
          (k) => (rising(-n, k) * rising(p, k)) / rising(q, k) / factorial(k),
        ),
    ],
    right: ["pochhammer(Q - P, n)/pochhammer(Q, n)", (n, p, q) => rising(q - p, n) / rising(q, n)],
  },
  {
    kind: "caputo",
    left: ["caputo(x^(P + n), x, 3/2)(1)", (n, p) => caputo(p + n, 1.5)],
    right: ["gamma(P + n + 1)/gamma(P + n - 1/2)", (n, p) => gamma(p + n + 1) * overGamma(p + n - 0.5)],
  },
  {
    kind: "root",
    left: ["sqrt(P^2)*P^n", (n, p) => Math.abs(p) * p ** n],
    right: ["P^(n + 1)", (n, p) => p ** (n + 1)],
  },
  {
    kind: "choice",
    left: ["max(P, Q)^n*abs(P - Q)", (n, p, q) => Math.max(p, q) ** n * Math.abs(p - q)],
    right: ["P^n*(P - Q)", (n, p, q) => p ** n * (p - q)],
  },
  {
    kind: "geometric",
    left: ["sum(k, n, inf, P^k)", (n, p) => series(p, (k) => p ** (k + n))],
    right: ["P^n/(1 - P)", (n, p) => p ** n / (1 - p)],
  },
  {
    kind: "limit",
    left: ["limit(t^P/(1 + t^P), t, inf)", (_, p) => 1 / (1 + 1e300 ** -p)],
    right: ["1", () => 1],
  },
  { kind: "bound", left: ["P + n", (n, p) => p + n], comparison: ">=", right: ["Q", (_, __, q) => q] },
  { kind: "product", left: ["P*Q + 1", (_, p, q) => p * q + 1], comparison: ">", right: ["0", () => 0] },
];
