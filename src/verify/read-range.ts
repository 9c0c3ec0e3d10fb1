import { spellGreek } from "../../symbolic/expression/names";
import type { Declared } from "../../verify/claims/kinds";
import type { Item, Scalar } from "../read/item";
import { oneOrList, scalarOf } from "../read/shapes";

/** A way in which papers write a range, and the same in comparisons. The first group is the name. */
interface Idiom {
  readonly pattern: RegExp;
  readonly kind: keyof Declared;
  readonly rewrite: (name: string, parts: readonly string[]) => string | undefined;
}

const NAME = String.raw`(?<![\p{L}\d_])(\p{L}[\p{L}\d_]*)`;
const IN = String.raw`(?:\s+in\b|\s*∈)\s*`;
const DOTS = String.raw`(?:\.\.\.?|…)`;
/** An end of a range: no comma, but within one pair of brackets. */
const END = String.raw`((?:[^,()[\]=<>≤≥]|\([^()]*\)){1,60})`;
const AFTER = String.raw`\s*(?=,|$)`;
const QUANTIFIER = /^\s*(?:for\s+)?(?:all\s+|every\s+|∀\s*)?/;

function idiom(source: string, kind: keyof Declared, rewrite: Idiom["rewrite"]): Idiom {
  return { pattern: new RegExp(NAME + source, "gu"), kind, rewrite };
}

const IDIOMS: readonly Idiom[] = [
  // k = 0, 1, ..., n and n = 1, 3, 5, ...
  idiom(String.raw`\s*=\s*((?:-?\d{1,9}\s*,\s*)+)${DOTS}(?:\s*,${END}${AFTER})?`, "integers", (name, [list, last]) => {
    const [first = 0, ...later] = list!.split(",").slice(0, -1).map(Number);
    const step = (later[0] ?? first + 1) - first;
    if (step < 1 || later.some((value, i) => value !== first + (i + 1) * step)) return undefined;
    const bounds = last ? `${first} <= ${name} <= ${last}` : `${name} >= ${first}`;
    return step === 1 ? bounds : `${bounds}, mod(${name}, ${step}) = ${((first % step) + step) % step}`;
  }),
  // k = 0..n
  idiom(
    String.raw`(?:\s*=|${IN})${END}(?<!\.)${DOTS}${END}${AFTER}`,
    "integers",
    (k, [a, b]) => `${a} <= ${k} <= ${b}`,
  ),
  // x in (0, 1]
  idiom(String.raw`${IN}([[(])${END},${END}([\])])`, "reals", (name, [open, from, to, close]) => {
    return `${from} ${open === "[" ? "<=" : "<"} ${name} ${close === "]" ? "<=" : "<"} ${to}`;
  }),
  // n ∈ ℕ₀. A plain ℕ starts at 0 for some authors and at 1 for others.
  idiom(String.raw`${IN}[ℕN]_?[₀0]${AFTER}`, "integers", (name) => `${name} >= 0`),
  // n odd
  idiom(
    String.raw`\s+(?:is\s+)?(odd|even)\b`,
    "integers",
    (name, [word]) => `mod(${name}, 2) = ${word === "odd" ? 1 : 0}`,
  ),
];

/** The texts of `for` in comparisons alone, and the kinds of the names that its idioms tell. */
export function readRange(item: Item | undefined): Declared & { texts: Scalar[] } {
  const declared = { integers: [] as string[], reals: [] as string[] };
  const texts = oneOrList(item).map((part) => {
    const scalar = scalarOf(part, "the range");
    const text = IDIOMS.reduce(
      (current, { pattern, kind, rewrite }) =>
        current.replace(pattern, (whole: string, name: string, ...parts: string[]) => {
          const plain = rewrite(name, parts);
          if (plain !== undefined) declared[kind].push(spellGreek(name));
          return plain ?? whole;
        }),
      scalar.text.replace(QUANTIFIER, ""),
    );
    return text === scalar.text ? scalar : { ...scalar, text, locate: () => scalar.place };
  });
  return { ...declared, texts };
}
