// Equations that do not give the highest derivatives: their index, and whether the initial values meet their constraints.
// Both are read from the linearisation P(λ) = Σ ∂F/∂y^(k) · λ^k at a huge λ, which is one tiny implicit step.
import { expressionKey } from "../../symbolic/expression/key";
import { fieldsOf } from "../../symbolic/expression/walk";
import { unlessUndefined } from "../evaluate/failure";
import { Formula } from "../evaluate/formula";
import { evaluateConstant } from "../evaluate/sample";
import { factorReal } from "../linear/real-lu";
import { RealMatrix } from "../linear/real-matrix";
import { wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import type { Evolution } from "./evolution";
import { valuesAt } from "./point";
import type { Position } from "./step";

/** "constrained" is index 1 with a singular mass matrix, and "singular" has no index at all. */
export type Structure = "regular" | "constrained" | "higher index" | "singular";

/** log2 λ, far past any rate that a problem's own numbers give. */
const RATE_BITS = 400;

class Pencil {
  private readonly terms: { row: number; u: number; order: number; partial: Real }[];
  readonly residuals: Real[] = [];

  /** Throws DomainError. */
  constructor(
    private readonly evolution: Evolution,
    position: Position,
    private readonly bits: number,
  ) {
    this.terms = evolution.legs[0]!.equations.flatMap((equation, row) => {
      const formula = new Formula(equation);
      const values = valuesAt(evolution, formula, position, bits);
      this.residuals.push(values.residual()[0]!);
      return formula.fields.map(({ unknown, orders: [order] }, k) => ({
        row,
        u: evolution.problem.unknowns.indexOf(unknown),
        order: wholeOrder(order!)!,
        partial: values.partial(k)[0]!,
      }));
    });
  }

  /** log2 of the largest change in a component that removes these residuals. Infinity for λ keeps the leading terms. */
  response(residuals: readonly Real[], log2Rate: number): number | undefined {
    const { orders } = this.evolution;
    const n = orders.length;
    const entries = new Array<Real>(n * n).fill(R.ZERO);
    for (const { row, u, order, partial } of this.terms) {
      // The unknown of column u is its highest component.
      const power = order - Math.max(0, orders[u]! - 1);
      if (log2Rate === Infinity && order < orders[u]!) continue;
      const term = log2Rate === Infinity ? partial : R.timesPowerOfTwo(partial, power * log2Rate);
      entries[row * n + u] = R.add(entries[row * n + u]!, term, this.bits);
    }
    const factors = factorReal(new RealMatrix(n, n, entries), this.bits - 32);
    return factors && largestMagnitude(factors.solve(residuals));
  }
}

/** At arbitrary values, so that a singular start does not count. */
export function structureOf(evolution: Evolution): Structure {
  const { highest, components, legs, orders } = evolution;
  const keys = new Set(highest.map(expressionKey));
  const held = legs[0]!.equations.map((equation) =>
    fieldsOf(equation)
      .map(expressionKey)
      .filter((key) => keys.has(key)),
  );
  if (held.every(({ length }) => length === 1) && new Set(held.flat()).size === keys.size) return "regular";
  const arbitrary = (count: number): Real[] =>
    Array.from({ length: count }, (_, k) => R.fromNumber(0.45 + Math.sin(k * k + count) / 4));
  const time = R.multiply(evaluateConstant(legs[0]!.end, 53), R.fromNumber(Math.SQRT1_2), 53);
  const position = { time, values: arbitrary(components.length), slopes: () => arbitrary(components.length + 1) };
  const pencil = unlessUndefined(() => new Pencil(evolution, position, RATE_BITS * (2 * Math.max(...orders) + 4)));
  const residuals = arbitrary(orders.length);
  if (!pencil || pencil.response(residuals, Infinity) !== undefined) return "regular";
  const [coarse, fine] = [RATE_BITS / 2, RATE_BITS].map((log2Rate) => pencil.response(residuals, log2Rate));
  if (coarse === undefined || fine === undefined) return "singular";
  return fine > coarse + RATE_BITS / 4 ? "higher index" : "constrained";
}

/** For a "constrained" structure: whether the states would have to jump by more than 2^−bits of the largest. */
export function breaksConstraints(evolution: Evolution, position: Position, bits: number): boolean {
  if (evolution.states < evolution.components.length) return false;
  const log2Rate = RATE_BITS + Math.ceil(bits);
  const pencil = unlessUndefined(() => new Pencil(evolution, position, log2Rate * (Math.max(...evolution.orders) + 2)));
  const jump = pencil?.response(pencil.residuals, log2Rate) ?? -Infinity;
  return jump > Math.max(largestMagnitude(position.values), -RATE_BITS / 2) - bits;
}
