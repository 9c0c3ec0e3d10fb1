// A formula's value by decimal.js, so that the truth shares no arithmetic with the solver.
import Decimal from "decimal.js";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn } from "../../symbolic/expression/walk";

/** In erfc and the Mittag-Leffler series e^t cancels, for a solution at time t, and the tests go to t = 100. */
const CANCELLED_DIGITS = 45;

export type Truth = (point: readonly Decimal[]) => Decimal;

/** A function of the named variables. Each part is remembered by the variables that it holds, which makes grids cheap. */
export function truthOf(formula: Expression, names: readonly string[], D: Decimal.Constructor): Truth {
  const Wide = D.clone({ precision: D.precision + CANCELLED_DIGITS });
  const [functions, wide] = [functionsOf(D), functionsOf(Wide)];
  for (const name of ["mittagleffler", "erfc"])
    functions[name] = (...args) => new D(wide[name]!(...args.map((arg) => new Wide(arg))));
  const compile = (e: Expression): Truth => {
    const parts = children(e).map(compile);
    const used = [...names.keys()].filter((i) => dependsOn(e, names[i]!));
    const known = new Map<string, Decimal>();
    const value = (point: readonly Decimal[]): Decimal => {
      const at = (k: number) => parts[k]!(point);
      if (e.kind === "number") return new D(`${e.value.s * e.value.n}`).div(`${e.value.d}`);
      if (e.kind === "constant") return e.name === "pi" ? D.acos(-1) : D.exp(1);
      if (e.kind === "name") return point[names.indexOf(e.name)]!;
      if (e.kind === "negate") return at(0).neg();
      if (e.kind === "compare") return at(0);
      if (e.kind === "binary")
        return D[({ "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow" } as const)[e.operator]](at(0), at(1));
      if (e.kind === "call" && e.name === "if") return at(at(0).gt(0) ? 1 : 2);
      if (e.kind === "call" && functions[e.name]) return functions[e.name]!(...parts.map((part) => part(point)));
      throw new Error(`The truth has no ${e.kind === "call" ? e.name : e.kind}.`);
    };
    return (point) => {
      const key = used.map((i) => point[i]).join();
      if (!known.has(key)) known.set(key, value(point));
      return known.get(key)!;
    };
  };
  return compile(formula);
}

function functionsOf(D: Decimal.Constructor): Record<string, (...args: Decimal[]) => Decimal> {
  const folds = 2.31 * D.precision;
  const exp = (z: Decimal) => (z.abs().gt(1e15) ? new D(z.isNeg() ? 0 : Infinity) : D.exp(z));
  // erf z = 2/√π · e^(−z²) Σ 2^k z^(2k+1)/(2k+1)!!, whose terms have one sign.
  const erf = (z: Decimal): Decimal => {
    const square = z.times(z);
    if (!square.lte(folds)) return new D(D.sign(z));
    let [term, sum] = [z, z];
    for (let k = 1; !sum.plus(term).eq(sum); k++)
      sum = sum.plus(
        (term = term
          .times(square)
          .times(2)
          .div(2 * k + 1)),
      );
    return sum.times(2).div(D.acos(-1).sqrt()).times(exp(square.neg()));
  };
  // Γ(z) = ∫₀^N t^(z−1) e^(−t) dt, by its series, but for a tail below e^(−N) N^z.
  const gamma = (z: Decimal): Decimal => {
    const end = Math.ceil(1.2 * folds + 8 * Math.abs(z.toNumber()));
    let [term, sum] = [D.div(1, z), D.div(1, z)];
    for (let k = 1; !sum.plus(term).eq(sum); k++) sum = sum.plus((term = term.times(end).div(z.plus(k))));
    return sum.times(D.pow(end, z)).times(D.exp(-end));
  };
  const gammas = new Map<string, Decimal>();
  const mittagleffler = (alpha: Decimal, ...rest: Decimal[]): Decimal => {
    const [beta, z] = (rest.length === 2 ? rest : [new D(1), rest[0]!]) as [Decimal, Decimal];
    let [sum, power] = [new D(0), new D(1)];
    for (let k = 0; ; k++, power = power.times(z)) {
      const argument = alpha.times(k).plus(beta);
      const key = argument.toString();
      const lower = gammas.get(argument.minus(1).toString());
      if (!gammas.has(key)) gammas.set(key, lower ? lower.times(argument.minus(1)) : gamma(argument));
      const next = sum.plus(power.div(gammas.get(key)!));
      if (next.eq(sum)) return sum;
      sum = next;
    }
  };
  return {
    exp,
    erf,
    gamma,
    mittagleffler,
    erfc: (z) => D.sub(1, erf(z)),
    log: (z) => D.ln(z),
    sqrt: (z) => D.sqrt(z),
    sin: (z) => D.sin(z),
    cos: (z) => D.cos(z),
    tan: (z) => D.sin(z).div(D.cos(z)),
    // Halving the angle twice keeps the series short.
    atan: (z) => D.atan([0, 1].reduce((t) => t.div(t.times(t).plus(1).sqrt().plus(1)), z)).times(4),
    sinh: (z) => exp(z).minus(exp(z.neg())).div(2),
    cosh: (z) => exp(z).plus(exp(z.neg())).div(2),
    tanh: (z) => D.sub(1, D.div(2, exp(z.times(2)).plus(1))),
    abs: (z) => z.abs(),
    sign: (z) => new D(D.sign(z)),
    floor: (z) => z.floor(),
  };
}
