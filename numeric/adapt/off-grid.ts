// A formula on a solution, at points other than the nodes.
import type { Formula, FormulaValues } from "../evaluate/formula";
import { sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateApproximant } from "../series/approximant";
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

/** On the tensor grid of the points. Throws DomainError. */
export function evaluateOffGrid(
  level: Level,
  formula: Formula,
  { segment, taus }: Shares,
  bits: number,
): FormulaValues {
  const { model, mesh, series } = level;
  const { checkpoint } = level.discrete;
  const spans = spansOf(level, segment, bits);
  const pointBits = Math.max(bits, ...taus.flat().map(({ length }) => length)) + 8;
  const axes = spans.map((span, a) => ({ name: span.name, points: span.pointsAt(taus[a]!, pointBits) }));
  const field = (index: number): readonly Real[] => {
    const { unknown, orders, at } = formula.fields[index]!;
    const pieces = series[model.problem.unknowns.indexOf(unknown)]!.filter((_, p) => segmentOf(mesh[p]!) === segment);
    const points = spans.map((span, a) => {
      const shares = at[a] ? taus[a]!.map(() => span.tauOf(at[a]!, bits)) : taus[a]!;
      return a === 0 && segment > 0 ? shares.map((tau) => R.add(R.fromNumber(segment), tau, R.EXACT)) : shares;
    });
    const factor = spans.reduce(
      (total, span, a) => R.multiply(total, span.derivativeFactor(orders[a]!, bits), bits),
      R.ONE,
    );
    const values = evaluateApproximant(
      pieces,
      points,
      orders.map((order) => orderValue(order, bits)),
      bits,
    );
    return values.map((value) => R.multiply(value, factor, bits));
  };
  const count = product(taus.map((points) => points.length));
  const data = (part: Formula["expression"], work: number): Real[] =>
    sampleOnGrid(part, axes, work, checkpoint, { relative: true });
  return formula.evaluate({ field, data }, count, bits, checkpoint);
}
