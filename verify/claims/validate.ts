import { InputError } from "../../symbolic/errors";
import { builtInNames, type Call, checkBuiltInCall } from "../../symbolic/exact/evaluate";
import { boundName, isInfinity } from "../../symbolic/exact/scope";
import * as build from "../../symbolic/expression/build";
import { standardFunction } from "../../symbolic/expression/names";
import type { Expression } from "../../symbolic/expression/tree";
import { children, replace } from "../../symbolic/expression/walk";
import { catalogueEntry, signatureOf } from "../../symbolic/families/built-in";
import { nearest } from "../../symbolic/nearest";
import type { Vocabulary } from "./claim";
import { UsageFinder } from "./usage";

const LOGIC = ["and", "or", "not"];

/** Refuses the mistakes that show without evaluating, so that one in a branch that is never taken is found too. */
export function validate(e: Expression, vocabulary: Vocabulary, bound: readonly string[] = []): void {
  let parts = children(e);

  if (e.kind === "name" && !bound.includes(e.name)) {
    if (!checkUse(e.name, undefined, e, vocabulary)) checkParameter(e.name, e, vocabulary);
  } else if (e.kind === "primes") {
    const mend = `Write ${e.name}'(n) for a family, or diff(f, x).`;
    throw new InputError("syntax", `${e.name}' needs an argument.`, mend, e.place);
  } else if (e.kind === "apply" && e.callee.kind === "primes") {
    if (!checkUse(e.callee.name, e.args.length, e, vocabulary)) throw unknown(e.callee.name, e, vocabulary);
    parts = e.args;
  } else if (e.kind === "call" && !LOGIC.includes(e.name) && !checkUse(e.name, e.args.length, e, vocabulary)) {
    if (!builtInNames().includes(e.name)) throw unknown(e.name, e, vocabulary);
    checkBuiltInCall(e);
    if (e.name === "sum" || e.name === "product") bound = [...bound, boundName(e.args[0]!)];
    if (e.name === "det") bound = [...bound, ...distinctIndices(e)];
    // An upper end, the ends of an integral and the point of a limit may be infinite.
    const ends = { sum: [2], integral: [2, 3], limit: [2] }[e.name] ?? [];
    parts = parts.map((part, i) =>
      ends.includes(i) && (e.name !== "sum" || part.kind === "name") ? withoutInfinity(part) : part,
    );
  }

  for (const part of parts) validate(part, vocabulary, bound);
}

/** As `validate`, for a condition of `for`, which may have an infinite end. */
export function validateCondition(e: Expression, vocabulary: Vocabulary): void {
  validate(withoutInfinity(e), vocabulary);
  const names = new UsageFinder(vocabulary).of(e).names;
  if (names.size !== 1 || !names.has("e")) return;
  throw new InputError("bad-range", "e is Euler's number, and has no range.", "Use another letter.", e.place);
}

function distinctIndices({ args, place }: Call): string[] {
  const names = args.slice(0, 2).map(boundName);
  if (names[0] !== names[1]) return names;
  throw new InputError(
    "repeated-name",
    `The rows and the columns are both called ${names[0]}.`,
    "Write det(i, j, n, entry).",
    place,
  );
}

/** Whether the name is the claim's own. `count` is undefined where it stands without brackets. */
function checkUse(name: string, count: number | undefined, e: Expression, vocabulary: Vocabulary): boolean {
  const parameters = vocabulary.definitions.get(name)?.parameters;
  if (!parameters && !vocabulary.families.has(name)) return false;
  if (parameters ? (count ?? 0) === parameters.length : count === 1 || count === 2) return true;
  const form = parameters
    ? `${name}${parameters.length > 0 ? `(${parameters.join(", ")})` : ""}`
    : `${name}(n) for the polynomial in x, or ${name}(n, z) for its value at z`;
  const reason = `${name} has ${count ?? "no"} argument${count === 1 ? "" : "s"} here.`;
  throw new InputError("argument-count", reason, `Write ${form}.`, e.place);
}

function withoutInfinity(e: Expression): Expression {
  return replace(e, (node) => (node.kind === "name" && isInfinity(node.name) ? build.ONE : undefined));
}

/** Some names were hardly meant as parameters. */
function checkParameter(name: string, e: Expression, vocabulary: Vocabulary): void {
  if (isInfinity(name)) {
    throw new InputError(
      "not-a-value",
      `${name} is not a number.`,
      "It may stand alone as the upper end of a sum, an end of an integral or the point of a limit.",
      e.place,
    );
  }
  if (name !== "gamma" && standardFunction(name) === name) {
    throw new InputError("argument-count", `${name} is a function.`, `Write ${name}(…).`, e.place);
  }
  refuseSubscript(name, e, vocabulary);
}

/** P_n would be a parameter, and refute a true claim. */
function refuseSubscript(name: string, e: Expression, { families, definitions }: Vocabulary): void {
  const [, head = "", index] = /^([^_]+)_(.*)$/.exec(name) ?? [];
  if (!families.has(head) && !definitions.get(head)?.parameters.length) return;
  const mend = `Write ${head}(${index || "n"})${families.has(head) ? `, or ${head}(${index || "n"}, z) for its value at z` : ""}.`;
  throw new InputError("subscript", `${name} has its index as a subscript.`, mend, e.place);
}

function unknown(name: string, e: Expression, vocabulary: Vocabulary): InputError {
  const { families, definitions } = vocabulary;
  refuseSubscript(name, e, vocabulary);
  const entry = catalogueEntry(name) ?? catalogueEntry(name.slice(0, -1));
  if (entry) {
    const mend = `Give it a name first, as in "families: { P: '${signatureOf(entry)}' }", and write P(n) or P(n, z).`;
    return new InputError("unknown-function", `${name} is no function.`, mend, e.place);
  }
  const near =
    /^(D|derivative)$/i.test(name) && name !== "d"
      ? "diff"
      : nearest(name, [...families.keys(), ...definitions.keys(), ...builtInNames()]);
  const mend = near
    ? `Did you mean ${near}?`
    : `Define it under "families" or "define"; for a product write ${name}*(…).`;
  return new InputError("unknown-function", `There is no function or family ${name}.`, mend, e.place);
}
