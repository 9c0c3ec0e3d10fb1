// The values of a family at a point, where they are a hypergeometric term: P(n, 1) for Jacobi's, L(n, 0) for Laguerre's.

import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { integer, plus, substituteOne } from "./affine";
import { INDEX, VARIABLE } from "./context";
import { type Form, multiply, ofRational } from "./form";
import { Region } from "./region";
import { inverse, linearProduct } from "./special";
import type { Member } from "./term";

/** The member as a product, if P(n)/P(n − 1) is (a n + b)/(n + c) at its argument. The guess is held to the recurrence. */
export function asProduct({ sequence, index, order, argument }: Member, region: Region): Form | undefined {
  const { start, coefficients } = sequence;
  if (!order.isZero() || coefficients.length !== 2 || sequence.forcing || sequence.atOddIndices) return undefined;
  const values = Array.from({ length: start + 3 }, (_, i) => substituteOne(sequence.value(i), VARIABLE, argument));
  if (values.slice(start - 1).some((value) => value.isZero())) return undefined;
  const n = RationalFunction.symbol(INDEX);
  const [r0, r1, r2] = [0, 1, 2].map((i) => values[start + i]!.divide(values[start + i - 1]!)) as [
    RationalFunction,
    RationalFunction,
    RationalFunction,
  ];
  // Thiele's interpolation in t = n − start.
  const [t, near, far] = [plus(n, -start), r1.subtract(r0), r2.subtract(r0)];
  if (near.isZero() !== far.isZero()) return undefined;
  const bend = near.isZero() ? near : far.inverse().scale(2).subtract(near.inverse());
  const below = near.isZero() ? RationalFunction.ONE : near.inverse().add(plus(t, -1).multiply(bend));
  const ratio = near.isZero() ? r0 : r0.add(t.divide(below));
  const [first, second] = coefficients.map((c) => substituteOne(c, VARIABLE, argument));
  if (!ratio.equals(first!.add(second!.divide(ratio.shift(INDEX, -1))))) return undefined;

  if (!near.isZero() && substituteOne(below, INDEX, integer(start)).isZero()) return undefined;

  for (let i = 0; i < start; i++) if (!region.decide(plus(index, -1 - i))) return ofRational(values[i]!);
  const rest = linearProduct(ratio, INDEX, integer(start), plus(index, 1 - start), region);
  // The induction divides by each ratio on the way.
  inverse(rest, region);
  return multiply(ofRational(values[start - 1]!), rest, region);
}
