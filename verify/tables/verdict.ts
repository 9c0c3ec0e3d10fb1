export const TABLE_VERDICTS = ["reproduced", "close", "rounding", "misprint", "not-reproduced", "impossible"] as const;
export type TableVerdict = (typeof TABLE_VERDICTS)[number];

/** What is known of one cell. All are sizes of errors, so doubles hold them well enough. */
export interface Evidence {
  readonly printed: string;
  readonly recomputed: number;
  /** No polynomial of the cell's degree errs by less. It is asked for only where it could decide. */
  readonly lowerBound?: () => number;
  /** For a maximum: the L2 norm that the paper prints for the same error on an interval of length 1. */
  readonly printedL2?: number;
}

export interface Judgement {
  readonly verdict: TableVerdict;
  readonly reason: string;
}

const REPRODUCED_GAP = 0.01;
/** The papers do not say how they sampled their maxima, and a coarse sample can miss a narrow peak by this much. */
const CLOSE_GAP = 0.2;
/** A few units in the last place of a double of size 1: below it, a loose agreement is chance. */
const DOUBLE_FLOOR = 1e-15;
/** The examples' solutions are of size 1, so this is 7 of a double's 16 digits, lost in an ill-conditioned system. */
const ROUNDING_GAP = 1e-9;
/** With fewer agreeing digits, some of several hundred cells would look like misprints by chance. */
const MISPRINT_DIGITS = 4;

/** The rules in words, in the order in which they are tried. */
export const VERDICT_RULES: readonly (readonly [TableVerdict, string])[] = [
  ["reproduced", "within 1% of the recomputed value"],
  ["impossible", "below a bound that no polynomial of that degree can beat"],
  ["misprint", "right but for a wrong exponent or a lost first digit"],
  ["close", "within 20%, and above 1e-15"],
  ["rounding", "off by less than 1e-9, as rounding in double precision can be"],
  ["not-reproduced", "none of these"],
];

function digitsOf(text: string): string {
  return text.replace(/e.*$/, "").replace(".", "");
}

function relativeGap(value: number, reference: number): number {
  return Math.abs(value - reference) / reference;
}

/** The largest number that could have been printed so, by rounding or by cutting. A printed 0 is taken at its word. */
function ceilingOf(printed: string): number {
  const exponent = Number(printed.split("e")[1]);
  return Number(printed) === 0 ? 0 : Number(printed) + 10 ** (exponent + 1 - digitsOf(printed).length);
}

function misprintOf({ printed, recomputed, printedL2 }: Evidence): string | undefined {
  const value = Number(printed);
  const digits = digitsOf(printed);
  if (value === 0 || recomputed === 0 || digits.length < MISPRINT_DIGITS) return undefined;

  const shift = Math.round(Math.log10(recomputed / value));
  const shifted = (value * 10 ** shift).toExponential(digits.length - 1);
  const gap = relativeGap(Number(shifted), recomputed);
  if (shift !== 0 && gap < 10 ** -MISPRINT_DIGITS) return `The exponent is wrong: read ${shifted}.`;
  if (shift !== 0 && gap <= CLOSE_GAP && printedL2 !== undefined && value < printedL2) {
    return `A maximum cannot be below the L2 norm printed beside it: read ${shifted}.`;
  }
  const restored = `${recomputed.toExponential()[0]}.${digits}e${printed.split("e")[1]}`;
  const fits = relativeGap(Number(restored), recomputed) < 10 ** -(MISPRINT_DIGITS + 1);
  return fits ? `The first digit is missing: read ${restored}.` : undefined;
}

export function judge(evidence: Evidence): Judgement {
  const { printed, recomputed, lowerBound } = evidence;
  const value = Number(printed);
  const gap = value === recomputed ? 0 : relativeGap(value, recomputed);
  const within = `The gap is ${Number((100 * gap).toPrecision(3))}%.`;
  if (gap <= REPRODUCED_GAP) return { verdict: "reproduced", reason: within };
  // The scheme's own polynomial errs by `recomputed`, so no bound is higher than that.
  if (lowerBound && value < recomputed && ceilingOf(printed) < lowerBound()) {
    return { verdict: "impossible", reason: "No polynomial of this degree comes so near to the solution." };
  }
  const misprint = misprintOf(evidence);
  if (misprint) return { verdict: "misprint", reason: misprint };
  if (gap <= CLOSE_GAP && value > DOUBLE_FLOOR) return { verdict: "close", reason: within };
  const distance = Math.abs(value - recomputed);
  const apart = `The gap is ${distance.toExponential(1)}.`;
  return { verdict: distance < ROUNDING_GAP ? "rounding" : "not-reproduced", reason: apart };
}
