// Plain float64, for cheap scans: NaN where there is no value, and no care for cancellation or range.
import type { Checkpoint } from "../../symbolic/errors";
import { floatFunction, type FloatFunction } from "../functions/table";
import { fromFraction, toNumber } from "../real/real";
import type { Arithmetic } from "./arithmetic";

export const FLOAT_BITS = 53;

const OPERATIONS = new Map<string, FloatFunction>([
  ["negate", (a) => -a],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => (b === 0 ? NaN : a / b)],
  ["^", (a, b) => (Number.isNaN(a) || (a === 0 && b < 0) ? NaN : a ** b)],
  ["if", (test, a, b) => (test > 0 ? a : test <= 0 ? b : NaN)],
]);

export function float64(checkpoint?: Checkpoint): Arithmetic<Float64Array> {
  return {
    literal(literal) {
      if (literal.kind === "number") return Float64Array.of(toNumber(fromFraction(literal.value, 2 * FLOAT_BITS)));
      return Float64Array.of(literal.name === "pi" ? Math.PI : Math.E);
    },
    spread(table, indices) {
      const wide = new Float64Array(indices.length);
      for (let i = 0; i < wide.length; i++) wide[i] = table[indices[i]!]!;
      return wide;
    },
    apply(operation, tables, size) {
      const f = OPERATIONS.get(operation) ?? floatFunction(operation);
      const inputs = tables.map((table) => (table.length === size ? table : new Float64Array(size).fill(table[0]!)));
      const [first, second] = inputs;
      const table = new Float64Array(size);
      for (let i = 0; i < size; i++) {
        if (i % 256 === 0) checkpoint?.();
        if (!second) table[i] = f(first![i]!);
        else table[i] = inputs.length === 2 ? f(first![i]!, second[i]!) : f(...inputs.map((input) => input[i]!));
      }
      return table;
    },
  };
}
