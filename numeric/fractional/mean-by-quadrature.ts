import { DomainError } from "../../symbolic/errors";
import { add as sumOf, ONE as UNIT } from "../../symbolic/expression/build";
import { exp, log, pi } from "../functions/elementary";
import {
  abs,
  add,
  divide,
  fromNumber,
  magnitude,
  multiply,
  negate,
  ONE,
  type Real,
  subtract,
  timesPowerOfTwo,
  toNumber,
  ZERO,
} from "../real/real";
import type { Tracked } from "../arithmetic/tracked";
import { type BetaMean, sampleLines } from "./beta-mean";
import { evaluateConstant } from "../evaluate/accurate";

/** The step is halved until it is below 1/(this·bits); smooth data need about 1/(0.3·bits). */
const FINEST_STEP = 4;

interface Node {
  readonly v: Real;
  readonly weight: Real;
}

/** With v = 1/(1 + exp(−π sinh y)), the weight v^q (1 − v)^(μ−1) dv is a multiple of cosh y · v^(q+1) (1 − v)^μ dy. */
function nodeAt(y: number, lower: Real, mu: Real, bits: number): Node {
  const work = bits + Math.ceil(2 * Math.abs(y));
  const growth = exp(fromNumber(Math.abs(y)), work);
  const decay = divide(ONE, growth, work);
  const s = timesPowerOfTwo(multiply(pi(work), subtract(growth, decay, work), work), -1);
  const odds = exp(negate(s), bits);
  const total = add(ONE, odds, bits);
  const fall = add(multiply(add(lower, mu, work), log(total, bits), work), multiply(y < 0 ? lower : mu, s, work), work);
  return {
    v: divide(y < 0 ? odds : ONE, total, bits),
    weight: multiply(add(growth, decay, bits), exp(negate(fall), bits), bits),
  };
}

/** The weighted sums of g and of |g| on each line, for one τ. */
interface Sums {
  signed: Real;
  unsigned: Real;
}

/**
 * The mean by the tanh-sinh rule (Takahasi and Mori, 1974), which bears any integrable singularity at the start. A value
 * is accepted when halving the step no longer changes it.
 */
export function meanByQuadrature(mean: BetaMean, bits: number): Tracked[] {
  const work = bits + 24;
  const lower = evaluateConstant(sumOf(mean.q, UNIT), work + 32);
  const mu = evaluateConstant(mean.mu, work + 32);
  /** Beyond this |y|, a weight that ends like v^exponent is negligible. */
  const reach = (exponent: number): number => Math.asinh(((work + 16) * Math.LN2) / (Math.PI * exponent));
  const right = reach(toNumber(mu));
  const levels = new Map<string, Node[]>();
  /** The nodes that are new at this step. */
  const nodesAt = (step: number, left: number): Node[] => {
    const key = `${step} ${left}`;
    if (!levels.has(key)) {
      const nodes: Node[] = [];
      for (let k = Math.ceil(-left / step); k * step <= right; k++) {
        mean.checkpoint?.();
        if (step === 1 || k % 2 !== 0) nodes.push(nodeAt(k * step, lower, mu, work));
      }
      levels.set(key, nodes);
    }
    return levels.get(key)!;
  };

  /** Undefined where g grows so fast at the start that the rule must reach further. */
  const integrate = (tau: Real, left: number): Tracked[] | undefined => {
    const sums: Sums[] = [];
    let weights = ZERO;
    let previous: Real[] = [];
    for (let step = 1; step * FINEST_STEP * work > 1; step /= 2) {
      const nodes = nodesAt(step, left);
      const lines = sampleLines(
        mean,
        nodes.map(({ v }) => multiply(tau, v, work)),
        work,
      );
      for (const { weight } of nodes) weights = add(weights, weight, work);
      for (const [i, line] of lines.entries()) {
        const sum = (sums[i] ??= { signed: ZERO, unsigned: ZERO });
        const terms = line.map((value, k) => multiply(value, nodes[k]!.weight, work));
        sum.signed = terms.reduce((total, term) => add(total, term, work), sum.signed);
        sum.unsigned = terms.reduce((total, term) => add(total, abs(term), work), sum.unsigned);
        if (step === 1 / 32 && magnitude(terms[0]!) > magnitude(sum.unsigned) - bits - 12) return undefined;
      }
      const numbers = sums.map(({ signed, unsigned }) => ({
        value: divide(signed, weights, work),
        error: magnitude(unsigned) - magnitude(weights) - bits,
        depth: 0,
      }));
      const settled = (number: Tracked, i: number): boolean =>
        magnitude(subtract(number.value, previous[i]!, 8)) <= number.error;
      if (step <= 1 / 32 && numbers.every(settled)) return numbers;
      previous = numbers.map(({ value }) => value);
    }
    throw new DomainError(
      "Its integral does not converge to the precision needed: the data are not smooth after the start.",
    );
  };

  const first = reach(toNumber(lower)) + 0.25;
  const columns = mean.tau.points.map((tau) => {
    const column = integrate(tau, first) ?? integrate(tau, first + 1) ?? integrate(tau, first + 4);
    if (!column) throw new DomainError("Its integral does not converge at the start.");
    return column;
  });
  return columns[0]!.flatMap((_, line) => columns.map((column) => column[line]!));
}
