import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { freshName } from "../../symbolic/families/binding";
import { findClosedForm } from "./closed-form";
import { layoutOf } from "./layout";
import { type CoefficientRecurrence, findRecurrence } from "./recurrence";
import { SYMBOLIC, symbolsOf, Table, type Task } from "./table";
import { type FamilyNames, FormulaWriter } from "./write-formula";

export interface FoundFormula {
  /** For index ≥ from. It equals the matrix up to row `confirmedTo`; the fit read no row after `fittedTo`. */
  readonly claim: Expression;
  readonly index: string;
  readonly from: number;
  readonly fittedTo: number;
  readonly confirmedTo: number;
  /** The rows before `from`, but for those of members that are 0. */
  readonly firstRows: readonly Expression[];
}

/** The general row of an operational matrix, from its entries alone. It is a conjecture for the judge. */
export function deriveFormula(
  task: Task,
  names: FamilyNames,
  checkpoint: Checkpoint,
): FoundFormula | CoefficientRecurrence {
  const fresh = (letter: string): string => freshName(letter, [...symbolsOf(task), names.from, names.to]);
  const table = new Table(task, fresh("n"), fresh("k"), checkpoint);
  const writer = new FormulaWriter(table, names);
  const layout = layoutOf(table);
  const found = layout && findClosedForm(table, layout);
  if (found === undefined) return findRecurrence(table, layout, writer, fresh);
  const { formula, ...rows } = found;
  const { firstRow } = table.at(SYMBOLIC);
  const firstRows = Array.from({ length: found.from - firstRow }, (_, i) => writer.row(firstRow + i));
  return { claim: writer.general(formula), index: table.n, ...rows, firstRows };
}
