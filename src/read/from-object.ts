import { InputError } from "../../symbolic/errors";
import { LIMITS } from "../limits";
import { argumentScalar, checkNesting, checkWrittenLength, type Item, pastLimit, writtenLength } from "./item";

/**
 * A plain object in the shape of a file. A `number` means its shortest decimal, so 0.1 is 1/10; a bigint, a Decimal
 * and a Fraction mean themselves. The path of a value, such as conditions[1], stands for the file in its place.
 */
export function fromObject(root: unknown, name: string): Item {
  let [values, characters] = [0, 0];
  const convert = (value: unknown, path: string, depth: number): Item => {
    const text = scalarText(value);
    const scalar = argumentScalar(text ?? "", path);
    const { place } = scalar;
    checkNesting(depth, place);
    if (++values > LIMITS.fileValues) throw pastLimit("values", LIMITS.fileValues, place);
    checkWrittenLength((characters += writtenLength(scalar.text)), place);
    if (text !== undefined) return scalar;
    if (Array.isArray(value)) {
      return { kind: "list", items: Array.from(value, (item, i) => convert(item, `${path}[${i}]`, depth + 1)), place };
    }
    if (typeof value !== "object" || value === null) {
      const what = typeof value === "number" ? String(value) : `A ${typeof value}`;
      const mend = 'Give a finite number, or a formula as a string, such as "sin(pi*x)".';
      throw new InputError("wrong-shape", `${what} cannot be used here.`, mend, place);
    }
    const pairs =
      Symbol.iterator in value && "get" in value ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
    const entries = pairs
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => {
        const inner = `${path}.${String(key)}`;
        return { key: argumentScalar(String(key), inner), value: convert(item, inner, depth + 1) };
      });
    return { kind: "map", entries, place };
  };
  return convert(root, name, 0);
}

/** Decimal and Fraction are known by their methods, since the caller may hold other copies of those classes. */
function scalarText(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : undefined;
  if (typeof value === "string" || typeof value === "bigint" || typeof value === "boolean") return String(value);
  const { toExponential, toFraction } = value as { toExponential?: unknown; toFraction?: unknown };
  if (typeof toExponential === "function") return String(value);
  return typeof toFraction === "function" ? String(toFraction.call(value)) : undefined;
}
