// A march as an outcome, with what is known of why it ended.
import { add, number } from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { evaluateConstant } from "../evaluate/sample";
import type { Collapse } from "../march/collapse";
import type { Evolution } from "../march/evolution";
import type { Marched } from "../march/march";
import { lackingBits, type Path, type Stretch } from "../march/path";
import type { Start } from "../march/start";
import { MARCH_LIMITS } from "../march/tuning";
import { wholeOrder } from "../model/fields";
import { toDecimalString, withoutTrailingZeros } from "../real/decimal";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { NOISE, noSolution, type Outcome } from "./outcome";

export const HIGHER_INDEX =
  "This is a differential-algebraic system of higher index: its constraints do not fix the algebraic unknowns until they " +
  "are differentiated. The solver takes index 1. Replace each such constraint by its derivative, taken with the other " +
  "equations until an algebraic unknown appears in it, and give initial values that meet the constraint and its derivatives.";

const SHOWN_DIGITS = 6;

const decimal = (x: Real, digits: number): string => withoutTrailingZeros(toDecimalString(x, digits));

function timeAfter({ problem }: Evolution, elapsed: Real): Real {
  return evaluateConstant(add(problem.axes[0]!.start, number(R.toFraction(elapsed))), 256);
}

/** "t = 12.5", with this many digits of the elapsed time. */
export function timeText(evolution: Evolution, elapsed: Real, digits = SHOWN_DIGITS, written = decimal): string {
  const time = timeAfter(evolution, elapsed);
  const shared = R.isZero(elapsed) ? 0 : (R.log2Abs(time) - R.log2Abs(elapsed)) * Math.log10(2);
  return `${evolution.variable} = ${shared < -digits ? 0 : written(time, Math.max(1, Math.min(60, digits + Math.round(shared))))}`;
}

export function contradiction(evolution: Evolution, { contradicted }: Start): string {
  const head = `The initial values contradict the algebraic constraints at ${timeText(evolution, R.ZERO)}`;
  if (!contradicted)
    return `${head}, which the equations hold as their derivatives are not independent. Give values that meet them.`;
  const { unknown, value } = contradicted;
  return `${head}: with the others, the equations give ${unknown} = ${decimal(value, 12)}. Correct that value, or leave it out.`;
}

export function inconsistency(evolution: Evolution): string {
  const names = evolution.components.slice(evolution.states).map(({ unknown }) => unknown);
  return (
    `No value of ${names.join(", ")} was found that meets the algebraic constraints at ${timeText(evolution, R.ZERO)}. ` +
    "The initial values may contradict them; if they do not, give a `guess`."
  );
}

export function reportMarch(evolution: Evolution, { path, ending }: Marched, wantedBits: number): Outcome {
  const there = (): string => timeText(evolution, path.endOf(path.steps));
  switch (ending.kind) {
    case "end": {
      const isSolved = lackingBits(path.whole, wantedBits) <= 0;
      const found = solutionOn(evolution, path, path.whole, path.endOf(path.steps));
      return { ...found, status: isSolved ? "solved" : "not-reached", message: isSolved ? "" : NOISE };
    }
    case "stuck":
      return noSolution(whyStuck(evolution, path, ending.collapse));
    case "chatter":
      return noSolution(
        `A switch chatters at ${there()}: the solution is driven back to it from both sides, so neither branch ` +
          "holds after that. Smooth the switch, as with tanh, or end the interval there.",
      );
    case "stopped":
      return soFar(evolution, path, ending.cause.message);
    case "limit":
      return soFar(evolution, path, `The solver would need more than ${ending.limit}, which is its limit.`);
    case "short":
    case "lost": {
      const digits = Math.floor(MARCH_LIMITS.lostBits * Math.log10(2));
      return soFar(
        evolution,
        path,
        `At the rate at which errors grow, more than ${digits.toLocaleString("en-US")} digits would be lost, which is the solver's limit.`,
      );
    }
  }
}

function solutionOn(
  evolution: Evolution,
  path: Path,
  { scales, errors }: Stretch,
  end: Real,
): Pick<Outcome, "unknowns" | "bits"> {
  const { functions, bits } = path.piecesTo(end, evolution.variable);
  const unknowns = functions.map((pieces, u) => ({
    name: evolution.problem.unknowns[u]!,
    pieces,
    scale: R.fromLog2(scales[u]!),
    errorEstimate: R.fromLog2(errors[u]!),
  }));
  return { unknowns, bits };
}

/** The part that has its digits, up to a time that is short to write. */
function soFar(evolution: Evolution, path: Path, cause: string): Outcome {
  const { good } = path;
  if (!good) return noSolution(`${cause} No part of the interval had its digits by then.`);
  const { start } = evolution.problem.axes[0]!;
  const reached = path.endOf(good.steps);
  if (path.isComplete && good.steps === path.steps)
    return { ...solutionOn(evolution, path, good, reached), status: "not-reached", message: cause };
  // It must lie on the last step, for the scale to be that of the part.
  const shared = (R.log2Abs(reached) - R.log2Abs(R.subtract(reached, path.endOf(good.steps - 1), 32))) * Math.log10(2);
  const digits = Math.max(SHOWN_DIGITS, Math.ceil(shared) + 3);
  const below = R.subtract(reached, R.multiply(reached, R.fromLog2((1 - digits) * Math.log2(10)), 32), 4 * digits);
  const elapsed = parseExpression(decimal(below, digits));
  const sum = add(start, elapsed);
  const end: Expression = sum.kind === "number" ? { ...sum, decimal: true } : sum;
  const span = `${evolution.variable} from ${printExpression(start)} to ${printExpression(end)}`;
  return {
    ...solutionOn(
      evolution,
      path,
      good,
      evaluateConstant(elapsed, Math.ceil(path.wantedBits) + reached.length + MARCH_LIMITS.depthBits),
    ),
    status: "not-reached",
    message: `${cause} The solution and its estimate hold for ${span} only.`,
    end,
  };
}

export function isBlowUp({ ending }: Marched): boolean {
  return ending.kind === "stuck" && ending.collapse !== undefined && ending.collapse.growing().length > 0;
}

function whyStuck(evolution: Evolution, path: Path, collapse: Collapse | undefined): string {
  const last = path.endOf(path.steps);
  const unsure = "The solver cannot tell whether it goes on from there. End the interval before it.";
  if (!collapse)
    return `The solution could be followed only to ${timeText(evolution, last)}, where the steps fail or stall. ${unsure}`;
  // The errors were still small at the collapse, so they move the time by less than what was then left of it.
  const known = (R.log2Abs(last) - R.log2Abs(R.subtract(last, collapse.time, 32)) - 3) * Math.log10(2);
  const there = timeText(evolution, last, Math.floor(Math.min(known, 40)) - 1, toDecimalString);
  const grown = collapse.growing().map((c) => ({ field: evolution.components[c]!, c }));
  const first = grown.find(({ field }) => wholeOrder(field.orders[0]!) === 0) ?? grown[0];
  if (!first)
    return `The solution could be followed only to ${there}, where the steps shrink to nothing, as they do at a singularity. ${unsure}`;
  const name = first.field.unknown + "'".repeat(wholeOrder(first.field.orders[0]!)!);
  const digits = Math.floor(
    (R.magnitude(last) - R.magnitude(R.subtract(last, path.endOf(path.steps - 1), 8))) * Math.log10(2),
  );
  return (
    `As far as it can be followed, the solution blows up at ${there}: ${name} reaches ${decimal(R.fromLog2(path.scales[first.c]!), 3)}, in steps that ` +
    `shrank to 1e-${digits} of the time. End the interval before it.`
  );
}
