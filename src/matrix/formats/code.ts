// Code that runs as pasted. Every name in it is one of ours or was made safe by `identifiers`.
import type { Expression } from "../../../symbolic/expression/tree";
import { children } from "../../../symbolic/expression/walk";
import type { Fraction } from "../../../symbolic/rational";
import { singleLine } from "../../output/escape";
import { type Exhibit, type Item, treesOf } from "./exhibit";
import { decimalText, fractionText, type Notation, plainNotation, writeFormula } from "./notation";

const PYTHON_WORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global if " +
  "import in is lambda nonlocal not or pass raise return try while with yield Float Matrix Rational Symbol gamma_function";
const MATLAB_WORDS =
  "break case catch classdef continue do else elseif for function global if otherwise parfor persistent return spmd " +
  "switch try until while unwind_protect unwind_protect_cleanup end_try_catch end_unwind_protect varargin gamma M_exact";

/** Python refuses a decimal literal of more than 4,300 digits, but no hexadecimal one. */
const LONGEST_PYTHON_DECIMAL = 10n ** 4000n;
const LARGEST_EXACT_DOUBLE = 2n ** 53n;
const NEAR_LARGEST_DOUBLE = 10n ** 308n;

export function* sympyLines(exhibit: Exhibit, digits: number | undefined): Generator<string> {
  const names = identifiers(
    exhibit,
    (name) => !PYTHON_WORDS.split(" ").includes(name),
    (stem) => `${stem}_`,
  );
  const integer = (n: bigint): string => (n < LONGEST_PYTHON_DECIMAL ? `${n}` : `0x${n.toString(16)}`);
  const notation: Notation = {
    number: ({ n, d }) => (d === 1n ? integer(n) : `Rational(${integer(n)}, ${integer(d)})`),
    decimal: digits === undefined ? undefined : (value) => `Float("${decimalText(value, digits)}", ${digits})`,
    name: (name) => names.get(name) ?? name,
    gamma: (argument) => `gamma_function(${argument})`,
    power: "**",
  };
  // A first or second line that says "coding:" would change how Python reads the file, so the words come later.
  const hasGamma = exhibit.items.some((item) => item.name === "c");
  yield `from sympy import ${digits ? "Float, " : ""}Matrix, Rational, Symbol, pi${hasGamma ? ", gamma as gamma_function" : ""}`;
  yield "";
  yield* exhibit.comments.map((line) => `# ${singleLine(line)}`);
  for (const [name, identifier] of names) yield `${identifier} = Symbol(${JSON.stringify(name)})`;
  for (const item of exhibit.items) {
    if ("rows" in item) {
      yield `${item.name} = Matrix([`;
      for (const row of item.rows) yield `    [${cells(row, notation)}],`;
      yield "])";
    } else {
      const isInteger = item.value.kind === "number" && item.value.value.d === 1n && !digits;
      const text = writeFormula(item.value, notation);
      yield `${item.name} = ${isInteger ? `Rational(${text})` : text}`;
    }
  }
}

export function* mathematicaLines(exhibit: Exhibit, digits: number | undefined): Generator<string> {
  // Every built-in name starts with a capital, and _ marks a pattern.
  const isSafe = (name: string): boolean => /^([a-z][a-zA-Z\d]*|[ABFGHJLMP-Z]\d*)$/.test(name);
  const names = identifiers(exhibit, isSafe, (stem) => `sym${stem.replaceAll("_", "")}`);
  const decimal = (value: Fraction): string => {
    const [mantissa, exponent] = decimalText(value, digits!).split("e");
    return value.n === 0n ? "0" : `${mantissa}\`${digits}${exponent ? `*^${Number(exponent)}` : ""}`;
  };
  const notation: Notation = {
    ...plainNotation(),
    decimal: digits === undefined ? undefined : decimal,
    name: (name) => names.get(name) ?? "Pi",
    gamma: (argument) => `Gamma[${argument}]`,
  };
  for (const line of [...exhibit.comments, ...renamings(names)]) {
    yield `(* ${singleLine(line)
      .replace(/\((?=\*)|\*(?=\))/g, "$& ")
      .replace(/["\\]/g, "'")} *)`;
  }
  for (const item of exhibit.items) {
    if ("rows" in item) {
      yield `${item.name} = {`;
      for (const [i, row] of item.rows.entries())
        yield `  {${cells(row, notation)}}${i + 1 < item.rows.length ? "," : ""}`;
      yield "};";
    } else yield `${item.name} = ${writeFormula(item.value, notation)};`;
  }
}

/** An item with symbols becomes a function of them, which needs no toolbox and takes numbers or `sym` values. */
export function* matlabLines(exhibit: Exhibit, digits: number | undefined): Generator<string> {
  const isSafe = (name: string): boolean => !MATLAB_WORDS.split(" ").includes(name) && !name.startsWith("end");
  const names = identifiers(exhibit, isSafe, (stem) => `s_${stem}`);
  const notation: Notation = {
    ...plainNotation(digits),
    // Inf/Inf would be NaN.
    number: (value) =>
      value.n < NEAR_LARGEST_DOUBLE && value.d < NEAR_LARGEST_DOUBLE
        ? fractionText(value)
        : decimalText(value.abs(), 17),
    name: (name) => names.get(name) ?? name,
  };
  yield* [...exhibit.comments, ...renamings(names)].map((line) => `% ${singleLine(line)}`);
  for (const item of exhibit.items) {
    const used = symbolsOf([item]).map((name) => names.get(name)!);
    const head = `${item.name} = ${used.length > 0 ? `@(${used.join(", ")}) ` : ""}`;
    if ("rows" in item) {
      yield `${head}[ ...`;
      for (const row of item.rows) yield `  ${cells(row, notation)}; ...`;
      yield "];";
    } else yield `${head}${writeFormula(item.value, { ...notation, power: item.name === "P" ? ".^" : "^" })};`;
  }
  const [result] = exhibit.items as [Item];
  if (digits !== undefined || !treesOf(result).some(exceedsDoubles)) return;
  const exact = (e: Expression): string => `'${writeFormula(e, { ...notation, number: fractionText })}'`;
  yield `% Doubles round some of these integers. With the Symbolic Math Toolbox, str2sym(${result.name}_exact) keeps them.`;
  yield `${result.name}_exact = { ...`;
  for (const row of "rows" in result ? result.rows : [[result.value]]) yield `  ${row.map(exact).join(", ")}; ...`;
  yield "};";
}

function exceedsDoubles(e: Expression): boolean {
  if (e.kind !== "number") return children(e).some(exceedsDoubles);
  return e.value.n > LARGEST_EXACT_DOUBLE || e.value.d > LARGEST_EXACT_DOUBLE;
}

function cells(row: readonly Expression[], notation: Notation): string {
  return row.map((tree) => writeFormula(tree, notation)).join(", ");
}

/** x first, then in alphabetical order. Each language has a pi of its own. */
function symbolsOf(items: readonly Item[]): string[] {
  const found = new Set<string>();
  const visit = (e: Expression): unknown => (e.kind === "name" ? found.add(e.name) : children(e).forEach(visit));
  for (const item of items) treesOf(item).forEach(visit);
  found.delete("pi");
  return [...found].sort((a, b) => Number(b === "x") - Number(a === "x") || (a < b ? -1 : 1));
}

/** For each symbol, a distinct identifier that is its own name wherever the language allows that. */
function identifiers(
  exhibit: Exhibit,
  isSafe: (name: string) => boolean,
  disguise: (stem: string) => string,
): Map<string, string> {
  const symbols = symbolsOf(exhibit.items);
  const results = exhibit.items.map((item) => item.name);
  const keeps = (name: string): boolean => /^[a-z]\w{0,50}$/i.test(name) && isSafe(name) && !results.includes(name);
  const taken = new Set([...results, ...symbols]);
  return new Map(
    symbols.map((name) => {
      if (keeps(name)) return [name, name];
      const base = disguise(
        name
          .replace(/\W/g, "")
          .replace(/^[\d_]+/, "")
          .slice(0, 40) || "s",
      );
      let identifier = base;
      for (let suffix = 2; taken.has(identifier); suffix++) identifier = `${base}${suffix}`;
      taken.add(identifier);
      return [name, identifier];
    }),
  );
}

function renamings(names: ReadonlyMap<string, string>): string[] {
  return [...names]
    .filter(([name, identifier]) => name !== identifier)
    .map(([name, identifier]) => `${identifier} stands for ${name}.`);
}
