import { type Checkpoint, DomainError } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { e, pi } from "../functions/elementary";
import {
  add,
  type Ball,
  divide,
  exact,
  fromFraction,
  multiply,
  negate,
  type Precision,
  rounded,
  subtract,
} from "./ball";
import { ballFunction, power } from "./ball-functions";
import { caputoOnGrid } from "./caputo";
import { EvaluationError } from "./failure";
import { axesOf, type Axis, broadcast, fullMask, gridSize } from "./grid";
import { runSteps, type Step } from "./plan";

const ARITHMETIC = new Map([
  ["+", add],
  ["-", subtract],
  ["*", multiply],
  ["/", divide],
  ["^", power],
]);

/** A step calls the checkpoint once for entries of this many bits in all. */
const CHECKPOINT_BITS = 4096;

function leafTable(leaf: Expression, axes: readonly Axis[], precision: Precision, checkpoint?: Checkpoint): Ball[] {
  const { work } = precision;
  if (leaf.kind === "number") return [fromFraction(leaf.value, work)];
  if (leaf.kind === "constant") return [rounded((leaf.name === "pi" ? pi : e)(work), work)];
  return leaf.kind === "caputo" ? caputoOnGrid(leaf, axes, precision, checkpoint) : Array.from(axes[0]!.points, exact);
}

/** The function that gives a step's entry from the tables of its inputs. */
function entryOf(step: Step, tables: Ball[][], axes: readonly Axis[], precision: Precision): (index: number) => Ball {
  const first = tables[0]!;
  if (step.operation === "negate") return (i) => negate(first[i]!);
  const maps = step.inputs.map((input) => broadcast(input.mask, step.mask, axes));
  const operate = ARITHMETIC.get(step.operation);
  if (operate) {
    const [left, right, second] = [maps[0]!, maps[1]!, tables[1]!];
    return (i) => operate(first[left[i]!]!, second[right[i]!]!, precision);
  }
  const f = ballFunction(step.operation);
  return (i) =>
    f(
      tables.map((table, k) => table[maps[k]![i]!]!),
      precision,
    );
}

/** One pass through the steps at one precision: the last step's values on the whole grid, with their error bounds. */
export function runPass(
  steps: readonly Step[],
  axes: readonly Axis[],
  precision: Precision,
  checkpoint?: Checkpoint,
): Ball[] {
  const stride = Math.ceil(CHECKPOINT_BITS / precision.work);
  const result = runSteps<Ball[]>(steps, (step, tables) => {
    const own = axesOf(step.mask, axes);
    if (step.operation === "leaf") return leafTable(step.source, own, precision, checkpoint);
    const entry = entryOf(step, tables, axes, { ...precision, checkpoint });
    const table: Ball[] = [];
    try {
      for (let i = 0, size = gridSize(own); i < size; i++) {
        if (i % stride === 0) checkpoint?.();
        table.push(entry(i));
      }
    } catch (error) {
      throw error instanceof DomainError ? new EvaluationError(step.source, own, table.length, error.message) : error;
    }
    return table;
  });
  const { mask } = steps.at(-1)!;
  return mask === fullMask(axes) ? result : Array.from(broadcast(mask, fullMask(axes), axes), (i) => result[i]!);
}
