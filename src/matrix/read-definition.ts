import { InputError } from "../../symbolic/errors";
import { builtInNames } from "../../symbolic/exact/evaluate";
import * as build from "../../symbolic/expression/build";
import { standardFunction } from "../../symbolic/expression/names";
import { namesIn, parseExpression, parseName, type RoleOf } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { children, some } from "../../symbolic/expression/walk";
import { freeNames, substituteFree } from "../../symbolic/families/binding";
import { define, type Definition, isCallOf, X } from "../../symbolic/families/definition";
import type { Family } from "../../symbolic/families/family";
import { defineByGeneratingFunction } from "../../symbolic/families/generating";
import { nearest } from "../../symbolic/nearest";
import { checkGluedNames } from "../read/glued-names";
import type { Item } from "../read/item";
import { formulaOf, formulasOf, oneOrList, scalarOf } from "../read/shapes";
import type { FamilyKeys } from "./read-family";

type Call = Expression & { kind: "call" };

const EXAMPLE = "recurrence: P(n) = 2*x*P(n-1) + P(n-2)";
const COMMON_FUNCTIONS = ["sum", "product", "binomial", "factorial", "pochhammer", "floor", "hypergeometric", "gamma"];

/** The keys `recurrence` or `formula`, `start`, `factor` and `variable`. A bare formula is that of P(n). */
export function readDefinition(
  keys: FamilyKeys,
  givenName: string | undefined,
  known: ReadonlyMap<string, Family>,
): Definition {
  const source = scalarOf(keys.get("formula") ?? keys.require("recurrence", EXAMPLE), "the definition");
  const { text, locate, place } = source;
  const isFamily = (name: string): boolean => name === givenName || known.has(name);

  // A first reading finds the names that stand alone somewhere. The second takes a(x + 1) for a product if a is one.
  const draft = parseExpression(text, locate, (name) => (isFamily(name) ? "function" : undefined));
  const plain = new Set([X, ...nodesOf(draft).flatMap((node) => (node.kind === "name" ? [node.name] : []))]);
  const roleOf: RoleOf = (name) =>
    isFamily(name) ? "function" : plain.has(name) && !standardFunction(name) ? "value" : undefined;
  const equation = parseExpression(text, locate, roleOf);
  if (equation.kind === "compare" ? equation.operators.join() !== "=" : keys.get("recurrence")) {
    throw new InputError("bad-family", "The definition is not one equation.", `Write it as in: ${EXAMPLE}`, place);
  }
  const [left, right] = (
    equation.kind === "compare" ? equation.operands : [build.call(givenName ?? "P", build.name("n")), equation]
  ) as [Expression, Expression];

  const { name, index, variable } = headOf(left, givenName, known);
  const declared = keys.get("variable");
  const written = declared ? parseName(scalarOf(declared, "the variable").text, declared.place) : variable;
  const inX = (e: Expression): Expression => {
    if (written === X || !freeNames(e).includes(X)) return substituteFree(e, new Map([[written, build.name(X)]]));
    throw new InputError(
      "bad-family",
      `The variable is ${written}, so x cannot be a parameter.`,
      "Rename one of them.",
      e.place,
    );
  };
  if (index === written) {
    throw new InputError("bad-family", `${index} is both the index and the variable.`, `Write ${name}(n).`, left.place);
  }

  checkGluedNames(
    [source],
    [X, written, index, ...declaredParameters(keys.get("parameters"))],
    [name, ...known.keys()],
  );

  const start = readStart(keys.get("start"), name, roleOf).map(inX);
  const factorItem = keys.get("factor");
  const factor = factorItem && inX(formulaOf(factorItem, "the factor", roleOf));
  const parts = [left, right, ...start, ...(factor ? [factor] : [])];
  for (const node of parts.flatMap(nodesOf)) checkNode(node, name, known);
  const helpers = new Map(
    [...known].filter(([other]) => other !== name && parts.some((e) => some(e, (node) => isCallOf(other, node)))),
  );
  const definition = define({
    name,
    index,
    left: inX(left),
    right: inX(right),
    start,
    helpers,
    ...(factor ? { factor } : {}),
  });
  if (definition.recurrence && start.length === 0) keys.require("start", "start: [1, 2*x]");
  return definition;
}

/** The keys `generating` and `factor`. */
export function readGenerating(keys: FamilyKeys, givenName: string | undefined): Definition {
  const { text, locate } = scalarOf(keys.get("generating")!, "the generating function");
  const plain = namesIn(text, locate).flatMap(({ name, isCalled }) => (isCalled ? [] : [name]));
  const roleOf: RoleOf = (name) =>
    name === givenName ? "function" : plain.includes(name) && !standardFunction(name) ? "value" : undefined;
  const equation = parseExpression(text, locate, roleOf);
  const definition = defineByGeneratingFunction(equation);
  for (const node of nodesOf(equation)) checkNode(node, definition.name, new Map());
  const factor = keys.get("factor");
  return factor ? { ...definition, factor: formulaOf(factor, "the factor", roleOf) } : definition;
}

/** From a list of names, or a map to their values. */
function declaredParameters(item: Item | undefined): string[] {
  if (item?.kind === "map") return item.entries.map(({ key }) => key.text.trim());
  return oneOrList(item).flatMap((names) =>
    scalarOf(names, "a parameter")
      .text.trim()
      .split(/[\s,]+/),
  );
}

/** The names in P(n) or P(n + 1, y), the member on the left side. */
function headOf(
  left: Expression,
  givenName: string | undefined,
  known: ReadonlyMap<string, Family>,
): { name: string; index: string; variable: string } {
  const calls = nodesOf(left).filter((node): node is Call => node.kind === "call");
  const head =
    calls.find((call) => call.name === givenName) ??
    calls.find((call) => !standardFunction(call.name) && !known.has(call.name));
  const indices = [...new Set(head?.args[0] ? freeNames(head.args[0]) : [])];
  if (head === undefined || indices.length !== 1) {
    const name = head?.name ?? givenName ?? "P";
    const reason = `The left side, ${printExpression(left)}, names no member with an index.`;
    throw new InputError(
      "bad-family",
      reason,
      `Write members with brackets, as in ${name}(n) and ${name}(n-1).`,
      left.place,
    );
  }
  const variable = head.args[1];
  return { name: head.name, index: indices[0]!, variable: variable?.kind === "name" ? variable.name : X };
}

/** [1, 2*x], or [P(0) = 1, P(1) = 2*x], or a map from the indices. */
function readStart(item: Item | undefined, name: string, roleOf: RoleOf): Expression[] {
  const labelled: (readonly [Expression | undefined, Expression])[] =
    item?.kind === "map"
      ? item.entries.map(({ key, value }) => [formulaOf(key, "an index"), formulaOf(value, "a start value", roleOf)])
      : formulasOf(item, "the start values", roleOf).map((e) =>
          e.kind === "compare" && e.operators.join() === "=" ? [e.operands[0], e.operands[1]!] : [undefined, e],
        );
  return labelled.map(([label, value], n) => {
    const index = label && isCallOf(name, label) ? label.args[0] : label;
    if (label === undefined || (index && build.rationalValue(index)?.equals(n))) return value;
    const reason = `The start value for ${name}(${n}) is labelled ${printExpression(label)}.`;
    throw new InputError("bad-family", reason, "List the members in order, from index 0.", label.place);
  });
}

function checkNode(node: Expression, name: string, known: ReadonlyMap<string, Family>): void {
  if (node.kind === "name" && (node.name === name || known.has(node.name))) {
    throw new InputError(
      "bad-family",
      `${node.name} is a family and needs an index.`,
      `Write ${node.name}(n-1).`,
      node.place,
    );
  }
  if (node.kind !== "call" || standardFunction(node.name) || ["and", "or", "not"].includes(node.name)) return;
  if (node.name !== name && !known.has(node.name)) {
    if (builtInNames().includes(node.name)) return;
    const near = nearest(node.name, [name, ...known.keys(), ...COMMON_FUNCTIONS]);
    const mend = `${near ? `Did you mean ${near}? ` : ""}For a product, write ${node.name}*(…).`;
    throw new InputError("unknown-function", `There is no function or family ${node.name}.`, mend, node.place);
  }
  if (node.args.length === 1 || node.args.length === 2) return;
  const mend = `Write ${node.name}(n) for the polynomial, or ${node.name}(n, z) for its value at z.`;
  throw new InputError("bad-family", `${node.name} has ${node.args.length} arguments.`, mend, node.place);
}

function nodesOf(e: Expression): Expression[] {
  return [e, ...children(e).flatMap(nodesOf)];
}
