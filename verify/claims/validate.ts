import { InputError } from "../../symbolic/errors";
import { builtInNames, type Call, checkBuiltInCall } from "../../symbolic/exact/evaluate";
import { boundName, endless, isInfinity } from "../../symbolic/exact/scope";
import * as build from "../../symbolic/expression/build";
import { standardFunction } from "../../symbolic/expression/names";
import type { Expression } from "../../symbolic/expression/tree";
import { children, find, replace } from "../../symbolic/expression/walk";
import { catalogueEntry, signatureOf } from "../../symbolic/families/built-in";
import { nearest } from "../../symbolic/nearest";
import type { Vocabulary } from "./claim";
import { UsageFinder } from "./usage";

const LOGIC = ["and", "or", "not"];

/** Refuses the mistakes that show without evaluating, so that one in a branch that is never taken is found too. */
export function validate(e: Expression, vocabulary: Vocabulary, bound: readonly string[] = []): void {
  let parts = children(e);
  if ("name" in e && bound.length > 0 && !bound.includes(e.name)) refuseHiddenParameter(e.name, e, vocabulary, bound);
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
    if (e.name === "sum" || e.name === "product") bound = [...bound, checkRange(e)];
  }
  if (e.kind === "call" && e.name === "integral")
    parts = parts.map((part, i) => (i < 2 ? part : withoutInfinity(part)));
  for (const part of parts) validate(part, vocabulary, bound);
}

/** As `validate`, for a condition of `for`, which may have an infinite end. */
export function validateCondition(e: Expression, vocabulary: Vocabulary): void {
  validate(withoutInfinity(e), vocabulary);
  const names = new UsageFinder(vocabulary).of(e).names;
  if (names.size !== 1 || !names.has("e")) return;
  throw new InputError("bad-range", "e is Euler's number, and has no range.", "Use another letter.", e.place);
}

/** The name that the sum binds. */
function checkRange({ args }: Call): string {
  for (const end of args.slice(1, 3)) {
    const infinite = find(end, (node) => node.kind === "name" && isInfinity(node.name));
    const { code, reason, mend } = endless();
    if (infinite) throw new InputError(code, reason, mend, infinite.place);
  }
  return boundName(args[0]!);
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

/** In sum(k, 0, n, C(n - k)) with C: gegenbauer(k), the author may mean either k. */
function refuseHiddenParameter(name: string, e: Expression, { families }: Vocabulary, bound: readonly string[]): void {
  const hidden = families.get(name)?.parameters.find((parameter) => bound.includes(parameter));
  if (hidden === undefined) return;
  const reason = `${hidden} is both a parameter of the family ${name} and a name that is bound here.`;
  const mend = `Rename one. For a member at another value v of its parameter p, write diff(${name}(n), p, 0)(v).`;
  throw new InputError("ambiguous", reason, mend, e.place);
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
      "Only an integral may have it, as an end.",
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
