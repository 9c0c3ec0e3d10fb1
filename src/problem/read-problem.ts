import { InputError } from "../../symbolic/errors";
import { parseExpressionList } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import type { Axis, Problem, Relation } from "../../symbolic/problem/problem";
import { resolveConditions, resolveEquation, withSource } from "../../symbolic/problem/relations";
import { resolveConstant } from "../../symbolic/problem/resolve";
import { Scope } from "../../symbolic/problem/scope";
import { readDocument, type Source } from "../read/document";
import type { Item } from "../read/item";
import { booleanOf, formulaOf, type Keyed, keyed, oneOrList, scalarOf } from "../read/shapes";
import { constantJudge } from "./constants";
import { checkDistinct, declaredAxes, declaredUnknowns, declaredValues, overridden } from "./declarations";
import type { DeclaredAxis } from "./declarations";
import { Definitions } from "./definitions";
import { checkRaisedOrders } from "./raised-orders";
import { readFunctions } from "./read-functions";

const KEYS = [
  "name",
  "unknowns",
  "domain",
  "parameters",
  "define",
  "equation",
  "conditions",
  "guess",
  "exact",
  "manufacture",
  "description",
] as const;
type Key = (typeof KEYS)[number];
const SYNONYMS = {
  title: "name",
  unknown: "unknowns",
  parameter: "parameters",
  equations: "equation",
  condition: "conditions",
} as const;

export interface ReadProblemOptions {
  /** The name for messages. */
  readonly file?: string;
  /** New values for parameters: formulas, or numbers of any kind that a problem object may hold. */
  readonly set?: object;
}

/** The formulas as parsed, with their names still in them. `toLatex` shows from these how they were understood. */
export interface Statement {
  /** Comparisons, without the manufactured source. */
  readonly equations: readonly Expression[];
  readonly conditions: readonly Expression[];
  readonly parameters: ReadonlyMap<string, Expression>;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly exact: ReadonlyMap<string, Expression>;
  readonly manufactured: boolean;
}

export interface ReadProblem {
  readonly problem: Problem;
  /** By unknown. It is kept apart so that no solver sees it. */
  readonly exact: ReadonlyMap<string, Expression>;
  /** Constants. */
  readonly parameters: ReadonlyMap<string, Expression>;
  readonly statement: Statement;
}

export function readProblem(source: Source, { file, set = {} }: ReadProblemOptions = {}): ReadProblem {
  const isObject = typeof source !== "string" && !ArrayBuffer.isView(source);
  const root = readDocument(source, file ?? (isObject ? "problem" : undefined));
  const keys = keyed(root, "the problem", KEYS, SYNONYMS);
  const { scope, written } = readNames(keys, set);

  const equationsItem = keys.require("equation", "equation: y'' + y = 0");
  const writtenEquations = writtenRelations(scope, equationsItem, "an equation");
  const plainEquations = writtenEquations.map(({ tree, text }) => resolveEquation(scope, tree, text));
  checkEquations(scope, plainEquations, equationsItem);
  const writtenConditions = writtenRelations(scope, keys.get("conditions"), "a condition");
  const conditions = writtenConditions.flatMap(({ tree, text }) => resolveConditions(scope, tree, text));
  checkRaisedOrders(scope, plainEquations, conditions.length);

  const guess = readFunctions(scope, keys.get("guess"), "guess");
  const exact = readFunctions(scope, keys.get("exact"), "exact");
  const manufactured = isManufactured(scope, keys.get("manufacture"), exact.values);
  const name = keys.get("name");
  const problem: Problem = {
    name: name ? scalarOf(name, "the name").text : "",
    axes: scope.axes,
    unknowns: scope.unknowns,
    equations: plainEquations.map((equation) => (manufactured ? withSource(scope, equation, exact.values) : equation)),
    conditions,
    conditionsPlace: keys.keyOf("conditions")?.place ?? equationsItem.place,
    guess: guess.values,
  };
  const isParameter = ([key]: [string, unknown]): boolean => scope.definitions.get(key)!.isParameter;
  const parameters = new Map([...scope.definitions].filter(isParameter).map(([key, { value }]) => [key, value]));
  const statement: Statement = {
    equations: writtenEquations.map(({ tree }) => tree),
    conditions: writtenConditions.map(({ tree }) => tree),
    parameters: new Map([...written].filter(isParameter)),
    definitions: new Map([...written].filter((entry) => !isParameter(entry))),
    exact: exact.written,
    manufactured,
  };
  return { problem, exact: exact.values, parameters, statement };
}

function readNames(keys: Keyed<Key>, set: object): { scope: Scope; written: ReadonlyMap<string, Expression> } {
  const unknowns = declaredUnknowns(keys.require("unknowns", "unknowns: [y]"));
  const domain = declaredAxes(keys.require("domain", "domain: { x: [0, 1] }"));
  const parameters = declaredValues(keys.get("parameters"), true);
  const define = declaredValues(keys.get("define"), false);
  checkDistinct({ unknowns, domain, parameters, define });

  const scope = new Scope(
    domain.map(({ key }) => key.text),
    unknowns.map(({ key }) => key.text),
    constantJudge,
  );
  const finalParameters = overridden(parameters, set);
  const definitions = new Definitions(scope, [...finalParameters, ...define]);
  definitions.add(finalParameters);
  definitions.add(domain.flatMap(({ ends }) => ends.flatMap((end) => definitions.usedBy(scalarOf(end, "an end")))));
  scope.axes.push(...domain.map((axis) => readAxis(scope, axis)));
  definitions.add(define);
  return { scope, written: definitions.written };
}

function readAxis(scope: Scope, { key, ends }: DeclaredAxis): Axis {
  const [start, end] = ends.map((item) =>
    resolveConstant(scope, formulaOf(item, "an end", scope.roleOf), "An end of an interval"),
  ) as [Expression, Expression];
  if (scope.judge.compare(start, end) < 0) return { name: key.text, start, end };
  const reason = `The interval of ${key.text} runs from ${printExpression(start)} to ${printExpression(end)}.`;
  throw new InputError("bad-domain", reason, "Its start must be less than its end.", ends[0].place);
}

/** One line may hold several, with commas or "and" between them. */
function writtenRelations(scope: Scope, item: Item | undefined, what: string): { tree: Expression; text: string }[] {
  return oneOrList(item).flatMap((inner) => {
    const { text, locate } = scalarOf(inner, what);
    const trees = parseExpressionList(text, locate, scope.roleOf).flatMap(conjuncts);
    if (trees.length > 1 && trees.every(({ kind }) => kind === "compare")) {
      return trees.map((tree) => ({ tree, text: printExpression(tree) }));
    }
    return [{ tree: formulaOf(inner, what, scope.roleOf), text: text.replace(/\s+/g, " ") }];
  });
}

function conjuncts(e: Expression): readonly Expression[] {
  if (e.kind === "call" && e.name === "and") return e.args.flatMap(conjuncts);
  return e.kind === "list" ? e.items : [e];
}

function checkEquations({ unknowns }: Scope, equations: readonly Relation[], { place }: Item): void {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  if (equations.length !== unknowns.length) {
    const reason = `The problem has ${counted(equations.length, "equation")} for ${counted(unknowns.length, "unknown")}.`;
    throw new InputError("equation-count", reason, 'Give one for each, in a list under "equations".', place);
  }
  const fields = fieldsOf({ kind: "list", items: equations.flatMap(({ left, right }) => [left, right]) });
  const absent = unknowns.find((unknown) => !fields.some((field) => field.unknown === unknown));
  if (absent === undefined) return;
  throw new InputError("bad-equation", `The unknown ${absent} occurs in no equation.`, "Check its name.", place);
}

function isManufactured(scope: Scope, item: Item | undefined, exact: ReadonlyMap<string, Expression>): boolean {
  if (!item || !booleanOf(item, '"manufacture"')) return false;
  const missing = scope.unknowns.find((unknown) => !exact.has(unknown));
  if (missing === undefined) return true;
  throw new InputError(
    "missing-key",
    `"manufacture" needs the exact ${missing}.`,
    'Give it under "exact".',
    item.place,
  );
}
