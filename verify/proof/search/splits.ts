// Steps that take a region apart.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step } from "../certificate";
import { asInteger } from "../terms/affine";
import { negation, type Question, type Region } from "../terms/region";
import { isGenericSide } from "./generic";
import { printIndex } from "./print";

/** A region of at most this width is taken apart into its layers. */
const THIN = 10;

/** The generic case comes first, since it is the likeliest to fail. */
export function splitStep(question: Question, region: Region): Step {
  if ("modulus" in question) return { rule: "residues", ...question };
  const { condition } = question;
  return { rule: "cases", condition: printIndex(isGenericSide(condition, region) ? condition : negation(condition)) };
}

/** For a thin region: removes an index if it has one layer, and else splits one off. */
export function layerStep(region: Region): Step | undefined {
  const [thinnest] = region.constraints
    .map((face) => ({ face, width: -(region.lowest(face.negate()) ?? -Infinity) }))
    .filter(({ width }) => width <= THIN)
    .sort((a, b) => a.width - b.width);
  if (thinnest === undefined) return undefined;
  const { face, width } = thinnest;
  if (width > 0) return { rule: "cases", condition: printIndex(face.negate()) };
  const slopes = region.variables.map((index) => ({ index, slope: asInteger(face.derivative(index))! }));
  const unit = slopes.findLast(({ slope }) => Math.abs(slope) === 1);
  if (unit !== undefined) {
    const value = RationalFunction.symbol(unit.index).subtract(face.scale(unit.slope));
    return { rule: "substitute", index: unit.index, value: printIndex(value) };
  }
  const [least, other] = slopes
    .filter(({ slope }) => slope !== 0)
    .sort((a, b) => Math.abs(a.slope) - Math.abs(b.slope));
  return { rule: "residues", index: other!.index, modulus: Math.abs(least!.slope) };
}
