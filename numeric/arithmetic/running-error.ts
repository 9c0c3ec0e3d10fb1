// Tables of big numbers, each with a running bound on its error.
import { DomainError } from "../../symbolic/errors";
import { e, pi } from "../functions/elementary";
import { sign } from "../real/real";
import type { Arithmetic } from "./arithmetic";
import * as T from "./tracked";
import type { Precision, Tracked } from "./tracked";
import { power, trackedFunction } from "./tracked-functions";

/** An entry without a value. It is an error only if it reaches the result: an `if` may choose the other branch. */
interface Failed extends Tracked {
  readonly failure: Error;
}

const OPERATORS = new Map([
  ["+", T.add],
  ["-", T.subtract],
  ["*", T.multiply],
  ["/", T.divide],
  ["^", power],
]);

/** An operation calls the checkpoint once for entries of this many bits in all. */
const CHECKPOINT_BITS = 4096;

const isFailed = (x: Tracked): x is Failed => "failure" in x;

function entryOf(
  operation: string,
  inputs: readonly (readonly Tracked[])[],
  precision: Precision,
): (i: number) => Tracked {
  const [a, b, c] = inputs as [readonly Tracked[], readonly Tracked[], readonly Tracked[]];
  if (operation === "negate") return (i) => T.negate(a[i]!);
  const operate = OPERATORS.get(operation);
  if (operate) return (i) => operate(a[a.length > 1 ? i : 0]!, b[b.length > 1 ? i : 0]!, precision);
  if (operation === "if") {
    return (i) => {
      const [test, branch] = [a[i] ?? a[0]!, sign((a[i] ?? a[0]!).value) > 0 ? b : c];
      return T.isClearOfZero(test) ? (branch[i] ?? branch[0]!) : T.UNKNOWN;
    };
  }
  const f = trackedFunction(operation);
  return (i) =>
    f(
      inputs.map((table) => table[table.length > 1 ? i : 0]!),
      precision,
    );
}

/** With `branching`, an entry without a value is passed on, and `withValues` must be called on the result. */
export function runningError(precision: Precision, branching: boolean): Arithmetic<readonly Tracked[]> {
  const { work, checkpoint } = precision;
  const stride = Math.ceil(CHECKPOINT_BITS / work);
  return {
    literal: (literal) => [
      literal.kind === "number"
        ? T.fromFraction(literal.value, work)
        : T.rounded((literal.name === "pi" ? pi : e)(work), work),
    ],
    spread: (table, indices) => Array.from(indices, (i) => table[i]!),
    apply(operation, inputs, size, failure) {
      const entry = entryOf(operation, inputs, precision);
      const needed = branching ? inputs.slice(0, operation === "if" ? 1 : undefined) : undefined;
      const table: Tracked[] = [];
      for (let i = 0; i < size; i++) {
        if (i % stride === 0) checkpoint?.();
        try {
          table.push(needed?.map((input) => input[i] ?? input[0]!).find(isFailed) ?? entry(i));
        } catch (error) {
          if (!(error instanceof DomainError)) throw error;
          if (!branching) throw failure(i, error.message);
          table.push({ ...T.UNKNOWN, failure: failure(i, error.message) } as Failed);
        }
      }
      return table;
    },
  };
}

/** The table, unless an entry has no value. */
export function withValues(table: readonly Tracked[]): readonly Tracked[] {
  const failed = table.find(isFailed);
  if (failed) throw failed.failure;
  return table;
}
