// A formula on a solution, at points other than the nodes.
import type { Checkpoint } from "../../symbolic/errors";
import type { Formula, FormulaValues } from "../evaluate/formula";
import { sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import { product } from "../series/tensor";
import { orderValue } from "../space/grid";
import { segmentOf } from "../space/mesh";
import { Span } from "../space/span";
import type { Level } from "./level";

/** Points on each axis, as shares of one segment on the first and of the whole on the others. */
export interface Shares {
  readonly segment: number;
  readonly taus: readonly (readonly Real[])[];
}

export function spansOf({ model }: Pick<Level, "model">, segment: number, bits: number): Span[] {
  return model.problem.axes.map((axis, a) => new Span(a === 0 ? model.segments[segment]!.axis : axis, bits));
}

/** The unknowns on a box: `piecesOf` gives each as a function of origin + τ on the first axis, and of τ on the others. */
export interface Functions {
  readonly spans: readonly Span[];
  readonly piecesOf: (unknown: string) => Approximant;
  readonly origin: number;
  readonly checkpoint: Checkpoint;
}

/** On the tensor grid of the points. Throws DomainError. */
export function evaluateOffGrid(
  level: Level,
  formula: Formula,
  { segment, taus }: Shares,
  bits: number,
): FormulaValues {
  const { model, mesh, series, discrete } = level;
  const piecesOf = (unknown: string): Approximant =>
    series[model.problem.unknowns.indexOf(unknown)]!.filter((_, p) => segmentOf(mesh[p]!) === segment);
  return evaluateOn(
    { spans: spansOf(level, segment, bits), piecesOf, origin: segment, checkpoint: discrete.checkpoint },
    formula,
    taus,
    bits,
  );
}

export function evaluateOn(
  { spans, piecesOf, origin, checkpoint }: Functions,
  formula: Formula,
  taus: Shares["taus"],
  bits: number,
): FormulaValues {
  const pointBits = taus.flat().reduce((most, { length }) => Math.max(most, length), bits) + 8;
  const axes = spans.map((span, a) => ({ name: span.name, points: span.pointsAt(taus[a]!, pointBits) }));
  const field = (index: number): readonly Real[] => {
    const { unknown, orders, at } = formula.fields[index]!;
    const points = spans.map((span, a) => {
      const shares = at[a] ? taus[a]!.map(() => span.tauOf(at[a]!, bits)) : taus[a]!;
      return a === 0 && origin > 0 ? shares.map((tau) => R.add(R.fromNumber(origin), tau, R.EXACT)) : shares;
    });
    const factor = spans.reduce(
      (total, span, a) => R.multiply(total, span.derivativeFactor(orders[a]!, bits), bits),
      R.ONE,
    );
    const values = evaluateApproximant(
      piecesOf(unknown),
      points,
      orders.map((order) => orderValue(order, bits)),
      bits,
    );
    return values.map((value) => R.multiply(value, factor, bits));
  };
  const data = (part: Formula["expression"], work: number): Real[] =>
    sampleOnGrid(part, axes, work, checkpoint, { relative: true });
  return formula.evaluate({ field, data }, product(taus.map((points) => points.length)), bits, checkpoint);
}
