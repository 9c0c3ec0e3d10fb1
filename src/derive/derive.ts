import { type Checkpoint, InputError } from "../../symbolic/errors";
import { printExpression } from "../../symbolic/expression/print";
import { children } from "../../symbolic/expression/walk";
import { freshName } from "../../symbolic/families/binding";
import { constantOf } from "../../symbolic/families/constant";
import type { Family } from "../../symbolic/families/family";
import type { Claim } from "../../verify/claims/claim";
import { judgeClaim } from "../../verify/claims/judge";
import type { Verdict } from "../../verify/claims/verdict";
import { deriveFormula, type FoundFormula } from "../../verify/derive/derive";
import { deriveFractional, FRACTIONAL, type FractionalTask } from "../../verify/derive/fractional";
import { DERIVE_LIMITS } from "../../verify/derive/limits";
import { type Derivable, DERIVABLE, symbolsOf, type Task } from "../../verify/derive/table";
import type { FamilyNames } from "../../verify/derive/write-formula";
import { checkCount, checkKeys } from "../arguments";
import {
  checkpointOf,
  choice,
  describe,
  FAMILY_OPTIONS,
  familyOf,
  formulaOption,
  placeFamilies,
  textOf,
} from "../matrix/options";
import { checkFractionalOrder } from "../matrix/request";
import type { FamilySource } from "../matrix/types";
import { quoted } from "../read/item";
import { readClaims } from "../verify/read-claims";
import { type Exhibit, formatted } from "./formats";
import type { Derivation, DeriveOperator, DeriveOptions, DeriveResult } from "./types";
import { familyEntry } from "./write-family";

/** The rows that are checked with their symbols before a proof is sought. */
const SHORT_CHECK = 8;

export const DERIVE_OPERATORS = [...DERIVABLE, ...FRACTIONAL] as const;

const NO_FORMULA = "No closed form in factorials, Pochhammer symbols, powers and rational functions was found.";

/**
 * The general row of an operational matrix in closed form, with the verdict of `verify` on it; or else a recurrence for
 * its entries. Bad input throws an InputError.
 */
export function derive(operator: DeriveOperator, family: FamilySource, options: DeriveOptions = {}): Derivation {
  const chosen = choice(operator, DERIVE_OPERATORS, "operator");
  checkKeys(options, ["to", "order", ...FAMILY_OPTIONS]);
  if (chosen !== "connection" && options.to !== undefined) {
    throw new InputError("bad-option", `--to does not apply to ${chosen}.`, "It is for connection.");
  }
  if (chosen === "caputo" || chosen === "fractional-integral") return fractional(chosen, family, options);
  const task = readTask(chosen, family, options);
  const checkpoint = checkpointOf(options);
  const names = namesOf(task);
  const named = new Map([[names.from, task.family]]).set(names.to, task.to ?? task.family);
  const byName = <T>(value: (family: Family, name: string) => T): Record<string, T> =>
    Object.fromEntries([...named].map(([name, family]) => [name, value(family, name)]));
  const heading = { operator: task.operator, families: byName(descriptionOf) };
  const found = deriveFormula(task, names, checkpoint);

  if ("recurrence" in found) {
    const { origin, remarks: notes } = found;
    const [expansion, recurrence] = [printExpression(found.expansion), printExpression(found.recurrence)];
    const result = {
      ...heading,
      verdict: "no-formula",
      message: NO_FORMULA,
      expansion,
      recurrence,
      origin,
      notes,
    } as const;
    return derivation({ result, equations: [found.expansion, found.recurrence] });
  }
  const [claim, range] = [printExpression(found.claim), `${found.index} >= ${found.from}`];
  const firstRows = found.firstRows.map((row) => printExpression(row));
  const claims = [
    { id: task.operator, for: range, claim },
    ...(firstRows.length > 0 ? [{ id: `${task.operator}-first-rows`, claim: firstRows }] : []),
  ];
  // What is judged is the text that the user gets.
  const file = { families: byName(familyEntry), claims };
  const verdict = verdictOn(readClaims(file)[0]!, found.from, checkpoint);
  const result: DeriveResult = { ...heading, claim, for: range, ...verdict, firstRows, notes: notesOf(task, found) };
  return derivation({ result, equations: [found.claim, ...found.firstRows], file });
}

function fractional(operator: FractionalTask["operator"], source: FamilySource, options: DeriveOptions): Derivation {
  const task = readFractionalTask(operator, source, options);
  const checkpoint = checkpointOf(options);
  const name = freshName(task.family.definition.name, [
    ...task.family.parameters,
    ...task.order.symbols(),
    ...task.family.helpers.keys(),
  ]);
  const found = deriveFractional(task, name, checkpoint);
  const order = textOf(task.order);
  const ofOrder = task.order.constantValue() ? [] : [operator === "caputo" ? `0 < ${order} < 1` : `${order} > 0`];
  const [claim, range] = [
    printExpression(found.claim),
    [`${found.index} >= ${found.from}`, ...ofOrder, "x > 0"].join(", "),
  ];
  const sides = found.definitions.map((definition) => children(definition).map((side) => printExpression(side)));
  const file = {
    families: { [name]: familyEntry(task.family, name) },
    ...(sides.length > 0 && { define: Object.fromEntries(sides) as object }),
    claims: [{ id: operator, for: range, ...(ofOrder.length > 0 && { reals: task.order.symbols() }), claim }],
  };
  const result: DeriveResult = {
    operator,
    families: { [name]: descriptionOf(task.family) },
    claim,
    for: range,
    ...verdictOn(readClaims(file)[0]!, found.from, checkpoint),
    ...(sides.length > 0 && { definitions: sides.map((pair) => pair.join(" = ")) }),
    firstRows: [],
    notes: [
      found.isExpanded
        ? "The inner sum is the entry of the matrix. The operator is taken from 0."
        : "The powers of x have no closed form in this family, so they are left. The operator is taken from 0.",
    ],
  };
  return derivation({ result, equations: [found.claim, ...found.definitions], file });
}

function readFractionalTask(
  operator: FractionalTask["operator"],
  source: FamilySource,
  options: DeriveOptions,
): FractionalTask {
  const written = familyOf(source, "FAMILY", options.file);
  const given = constantOf(formulaOption(options.order ?? freshName("nu", written.parameters), "--order"), "The order");
  const { families, values } = placeFamilies([written], options, given.symbols());
  const [family, order] = [families[0]!, given.substitute(values)];
  checkFractionalOrder(operator, order);
  checkCount(family.parameters.length, "The number of symbols", 0, DERIVE_LIMITS.symbols);
  if (family.interval && !family.interval[0].isZero()) {
    const reason = `The interval starts at ${textOf(family.interval[0])}, but a claim takes ${operator} from 0.`;
    throw new InputError("bad-option", reason, "Use --interval 0,L. The matrix on [a, a + L] is the same.");
  }
  return { operator, family, order };
}

/** A proof needs only a short check beside it. Without one, the check goes as far as that of `verify`. */
function verdictOn(claim: Claim, from: number, checkpoint: Checkpoint): Verdict {
  let judged = judgeClaim(claim, { upTo: from + SHORT_CHECK, checkpoint });
  if (judged.verdict === "checked") {
    const { unproved } = judged;
    judged = judgeClaim(claim, { effort: 0, checkpoint });
    if (judged.verdict === "checked" && unproved) judged = { ...judged, unproved };
  }
  // The judge answers a stop with a partial verdict, and `derive` with an error.
  checkpoint();
  return Object.fromEntries(Object.entries(judged).filter(([key]) => key !== "id")) as Verdict;
}

function derivation(exhibit: Exhibit): Derivation {
  return {
    ...exhibit.result,
    format: (format) => formatted(exhibit, format),
    toJSON: () => exhibit.result,
    toString: () => formatted(exhibit, "text"),
  };
}

function readTask(operator: Derivable, source: FamilySource, options: DeriveOptions): Task {
  if (options.order !== undefined && operator !== "derivative") {
    const mend = "It is for derivative, caputo and fractional-integral.";
    throw new InputError("bad-option", `--order does not apply to ${operator}.`, mend);
  }
  const order = /^\s*\d+\s*$/.test(String(options.order)) ? Number(options.order) : (options.order ?? 1);
  if (typeof order === "string") {
    const reason = `The order of derivative is ${quoted(order)}, but must be a whole number.`;
    throw new InputError("bad-option", reason, "For a fractional order, use caputo.");
  }
  checkCount(order, "The order", 1, DERIVE_LIMITS.order);
  if (operator === "connection" && options.to === undefined) {
    throw new InputError("missing-option", "connection needs a second family.", "Add one, as in --to legendre.");
  }
  const written = [
    familyOf(source, "FAMILY", options.file),
    ...(options.to === undefined ? [] : [familyOf(options.to, "--to")]),
  ];
  const [family, to] = placeFamilies(written, options).families as [Family, Family?];
  const task = { operator, family, to, order };
  checkCount(symbolsOf(task).length, "The number of symbols", 0, DERIVE_LIMITS.symbols);
  return task;
}

/** The names of the definitions, unless they are taken. */
function namesOf(task: Task): FamilyNames {
  const { family, to } = task;
  const taken = [...symbolsOf(task), ...[family, to ?? family].flatMap(({ helpers }) => [...helpers.keys()])];
  const from = freshName(family.definition.name, taken);
  if (to === undefined) return { from, to: from };
  return { from, to: freshName(to.definition.name === from ? "Q" : to.definition.name, [...taken, from]) };
}

/** A definition without a title goes by its own name, which would say nothing here. */
function descriptionOf(family: Family): string {
  const { name } = family.definition;
  const text = describe(family);
  return `${text} `.startsWith(`${name} `) ? `the given family${text.slice(name.length)}` : text;
}

function notesOf(task: Task, { fittedTo, confirmedTo }: FoundFormula): string[] {
  const hasSymbols = symbolsOf(task).length > 0;
  return [
    `Fitted to rows up to ${fittedTo} of the exact matrix, and confirmed on all rows up to ${confirmedTo}` +
      `${hasSymbols ? ", at other values of the symbols" : ""}.`,
    ...(hasSymbols ? ["Values of the symbols that make a denominator 0 are excepted."] : []),
  ];
}
