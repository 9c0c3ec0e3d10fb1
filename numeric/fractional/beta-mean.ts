import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import type { Real } from "../real/real";
import type { Axis } from "../evaluate/grid";
import { type CaputoLeaf, sampleAccurately } from "../evaluate/accurate";

/**
 * The mean M(τ) of g(τv) over 0 < v < 1 with the weight v^q (1 − v)^(μ−1). It is all that is not closed in the
 * fractional integral
 *
 *   I^μ [τ^q g] = Γ(q + 1)/Γ(q + 1 + μ) · τ^(q+μ) · M(τ).
 *
 * The weight is positive, so an error in g gives no larger error in M, however small τ is.
 */
export interface BetaMean {
  readonly g: Expression;
  readonly q: Expression;
  readonly mu: Expression;
  /** The other axes of g. Results are listed line by line: for each of their points, all the values of τ. */
  readonly across: readonly Axis[];
  readonly tau: { readonly name: string; readonly points: readonly Real[] };
  readonly checkpoint: Checkpoint | undefined;
  /** For Caputo derivatives inside g. */
  readonly caputo: CaputoLeaf;
}

/** g at these values of τ, one list for each line, each value to `bits` bits of itself. */
export function sampleLines(
  { g, across, tau, checkpoint, caputo }: BetaMean,
  points: readonly Real[],
  bits: number,
): Real[][] {
  const values = sampleAccurately(g, [...across, { name: tau.name, points }], bits, checkpoint, {
    relative: true,
    caputo,
  });
  const n = points.length;
  return Array.from({ length: values.length / n }, (_, line) => values.slice(line * n, (line + 1) * n));
}
