import { DomainError } from "../../symbolic/errors";
import {
  add,
  call,
  divide,
  isOne,
  multiply,
  name,
  number,
  ONE,
  power,
  subtract,
  ZERO,
} from "../../symbolic/expression/build";
import { differentiate } from "../../symbolic/expression/differentiate";
import type { CaputoOfData, Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { isZero, magnitude, type Real, sign } from "../real/real";
import * as tracked from "../arithmetic/tracked";
import type { Tracked, Precision } from "../arithmetic/tracked";
import { type BetaMean, sampleLines } from "./beta-mean";
import { limitAtStart } from "./caputo-at-start";
import { splitIntoTerms, type Term, wholeTerm } from "./caputo-terms";
import { commonStep } from "./exponents";
import { EvaluationError } from "../evaluate/failure";
import { type Axis, gridSize, placeIn, subgrid } from "../evaluate/grid";
import { meanByQuadrature } from "./mean-by-quadrature";
import { meanBySeries } from "./mean-by-series";
import { sampleAccurately, trackedOnGrid } from "../evaluate/accurate";
import { approximate, NearStart } from "./near-start";

/** factor · τ^q · g, with a g that is bounded at the start. Its series, if it has one, is in τ^beta. */
interface Piece {
  readonly factor: Expression;
  readonly q: Expression;
  readonly g: Expression;
  readonly beta: Expression | undefined;
}

/** With m = ⌈σ⌉ and μ = m − σ, Caputo's derivative is the fractional integral I^μ of the m-th derivative. */
interface Analysis {
  readonly near: NearStart;
  readonly mu: Expression;
  readonly derivative: Expression;
  readonly pieces: readonly Piece[];
}

function pieceOf({ factor, exponent, rest }: Term, near: NearStart): Piece {
  const order = near.order(rest);
  const g = divide(rest, power(name(near.tau), order));
  return { factor, q: add(exponent, order), g, beta: commonStep(rest, near) };
}

const analyses = new WeakMap<CaputoOfData, Analysis>();

function analyse(node: CaputoOfData): Analysis {
  const known = analyses.get(node);
  if (known) return known;
  const near = new NearStart(node.variable, node.start);
  const nearest = Math.round(approximate(node.order));
  const m = approximate(subtract(number(nearest), node.order)) < 0 ? nearest + 1 : nearest;
  let derivative = near.shifted(node.operand);
  for (let k = 0; k < m; k++) derivative = differentiate(derivative, near.tau);
  const pieces = splitIntoTerms(derivative, near.tau).map((term) => pieceOf(term, near));
  const analysis = { near, mu: subtract(number(m), node.order), derivative, pieces };
  analyses.set(node, analysis);
  return analysis;
}

/** The pieces to integrate. Terms that diverge on their own may vanish on this grid, or cancel in their sum. */
function integrablePieces({ near, derivative, pieces }: Analysis, across: readonly Axis[]): readonly Piece[] {
  const integrable = ({ q }: Piece): boolean => approximate(add(q, ONE)) > 0;
  const vanishes = ({ factor }: Piece): boolean =>
    sampleAccurately(factor, across, 16, undefined, { caputo: caputoOnGrid }).every(isZero);
  if (pieces.every((piece) => integrable(piece) || vanishes(piece))) return pieces.filter(integrable);
  const whole = pieceOf(wholeTerm(derivative), near);
  if (integrable(whole)) return [whole];
  throw new DomainError("The data are too singular at the start for a Caputo derivative of this order.");
}

/** The derivative after the start, on `across` × `time`. */
function afterStart(node: CaputoOfData, mean: BetaMean, time: Axis, precision: Precision): readonly Tracked[] {
  const analysis = analyse(node);
  const { mu, across, tau } = mean;
  const grid = [...across, time];
  const elapsed = subtract(name(time.name), node.start);
  const onGrid = (e: Expression): readonly Tracked[] => trackedOnGrid(e, grid, precision, caputoOnGrid);
  const closedForm = ({ factor, q }: Piece): Expression => {
    const ratio = divide(call("gamma", add(q, ONE)), call("gamma", add(add(q, ONE), mu)));
    return multiply(factor, multiply(ratio, power(elapsed, add(q, mu))));
  };
  const pieces = integrablePieces(analysis, across);
  let sum = onGrid(
    pieces
      .filter(({ g }) => isOne(g))
      .map(closedForm)
      .reduce(add, ZERO),
  );
  for (const piece of pieces.filter(({ g }) => !isOne(g))) {
    const { g, q, beta } = piece;
    const own = { ...mean, g, q, across: across.filter((axis) => dependsOn(g, axis.name)) };
    const means = (beta && meanBySeries(own, beta, precision.work)) ?? meanByQuadrature(own, precision.work);
    const places = placeIn([...own.across, time], grid);
    const factors = onGrid(closedForm(piece));
    sum = sum.map((total, i) => {
      const depth = tracked.depthOfSmallTerm(Math.abs(magnitude(tau.points[i % tau.points.length]!)));
      return tracked.add(total, tracked.multiply(factors[i]!, { ...means[places[i]!]!, depth }, precision), precision);
    });
  }
  return sum;
}

/** Where the m-th derivative h is like τ^−μ, the limit is Γ(1 − μ)·τ^μ·h. The same product tells 0 and infinity. */
function atStart(node: CaputoOfData, mean: BetaMean, { work }: Precision): Tracked[] {
  const { near, mu, derivative } = analyse(node);
  const g = multiply(multiply(call("gamma", subtract(ONE, mu)), power(name(near.tau), mu)), derivative);
  const vanishing = approximate(add(near.order(derivative), mu)) > 0;
  return limitAtStart((points) => sampleLines({ ...mean, g }, points, work), vanishing, work);
}

/** A point this many bits below the start, relatively, is the start rounded down. */
const ROUNDED_START_BITS = 48;

/** A Caputo derivative of data on the grid of the axes that it depends on. */
export function caputoOnGrid(node: CaputoOfData, axes: readonly Axis[], precision: Precision): Tracked[] {
  const { checkpoint } = precision;
  const { near, mu, derivative } = analyse(node);
  const time = axes.find((axis) => axis.name === node.variable)!;
  const across = axes.filter((axis) => axis !== time);
  const times = Array.from(time.points);
  const elapsed = sampleAccurately(subtract(name(time.name), node.start), [time], precision.work + 48, checkpoint, {
    relative: true,
  });
  const early = elapsed.findIndex(
    (tau, k) => sign(tau) < 0 && magnitude(tau) > magnitude(times[k]!) - ROUNDED_START_BITS,
  );
  if (early >= 0) throw new EvaluationError(node, [time], early, "The point lies before the start.");

  const lines = gridSize(across);
  const table = new Array<Tracked>(lines * times.length);
  for (const inside of [true, false]) {
    const chosen = [...times.keys()].filter((k) => sign(elapsed[k]!) > 0 === inside);
    if (chosen.length === 0) continue;
    const pick = (values: Real[]): Real[] => chosen.map((k) => values[k]!);
    const part = { name: time.name, points: pick(times) };
    const mean = {
      g: derivative,
      q: ZERO,
      mu,
      across,
      tau: { name: near.tau, points: pick(elapsed) },
      checkpoint,
      caputo: caputoOnGrid,
    };
    try {
      const values = inside
        ? afterStart(node, mean, part, precision)
        : atStart(node, mean, precision).flatMap((limit) => chosen.map(() => limit));
      const { indices } = subgrid(
        [...across, time],
        [...across.map((axis) => Array.from(axis.points, (_, k) => k)), chosen],
      );
      values.forEach((value, i) => (table[indices[i]!] = value));
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      throw new EvaluationError(node, inside ? [] : [part], 0, error.message);
    }
  }
  return Array.from(placeIn([...across, time], axes), (i) => table[i]!);
}
