// Calls as Mathematica and SymPy write them.
import type { Place } from "../errors";
import type { Expression } from "./tree";
import { binary, call } from "./written";

const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["Zeta", "zeta"],
  ["StirlingS1", "stirling1"],
  ["StirlingS2", "stirling2"],
  ["Limit", "limit"],
  ["lim", "limit"],
]);

/**
 * The call in this language's own form: Sum[f, {k, 0, n}] is sum(k, 0, n, f), Rational(1, 2) is 1/2, and
 * Hypergeometric2F1[a, b, c, z] is hypergeometric([a, b], [c], z).
 */
export function ownCall(name: string, args: Expression[], place: Place): Expression {
  const [first, second] = args;
  const [, above, below] = /^(?:hypergeometric|hyp)(\d)f(\d)$/i.exec(name)?.map(Number) ?? [];
  if (above !== undefined && args.length === above + below! + 1) {
    const list = (items: Expression[]): Expression => ({ kind: "list", items, place });
    return call("hypergeometric", [list(args.slice(0, above)), list(args.slice(above, -1)), args.at(-1)!], place);
  }
  name = FOREIGN_NAMES.get(name) ?? name;
  if (!first || !second || args.length > 2) return call(name, args, place);
  if (name === "Rational") return binary("/", first, second);
  if (second.kind !== "list") return call(name, args, place);
  const { items } = second;
  if ((name === "sum" || name === "product") && items.length === 3) return call(name, [...items, first], place);
  const isSpread = items.length === (name === "integral" ? 3 : name === "diff" || name === "caputo" ? 2 : -1);
  return call(name, isSpread ? [first, ...items] : args, place);
}
