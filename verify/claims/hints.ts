import { InputError } from "../../symbolic/errors";
import { divide, isZero, multiply, subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { exactExpression, printExact, printFactored } from "../../symbolic/exact/print";
import { type Exact, fromTerm, integerOf, symbolsOf, termsOf, ZERO } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Comparison, Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import { substituteFree } from "../../symbolic/families/binding";
import { assignmentOf, describeAssignment } from "./assignment";
import type { Statement } from "./claim";
import type { Clock } from "./clock";
import { misreadings } from "./misreadings";
import { comparison } from "./range";
import { Search } from "./search";
import { type Failure, type Sides, type Trial, unlessUndefined } from "./trial";

/** A changed statement, which becomes a hint if it passes a check of its own. */
interface Candidate {
  readonly text: string;
  readonly change: Partial<Statement>;
}

/** A hint is tried this many levels beyond the failure, and must hold in at least `LEAST_CASES`. */
const LEVELS = { oneIndex: 8, several: 4 } as const;
const LEAST_CASES = 4;
const SECONDS = 2;
/** A longer factor or term explains nothing. */
const LONGEST_TEXT = 24;

const FACTORS = "n 1/n (-1)^n n+1 1/(n+1) 2*n+1 1/(2*n+1) n-1 n+2 2*n-1 2^n 1/2^n 4^n 1/4^n n! 1/n! n^2 n*(n+1)".split(
  " ",
);

/** The first simple change under which the statement holds, and what may have been misread. */
export function hintsFor(trial: Trial, failure: Failure & { level: number }, clock: Clock): string[] {
  const remarks = clock.attempt(SECONDS, () => misreadings(trial, failure.at)) ?? [];
  return [...(clock.attempt(SECONDS, () => find(trial, failure, true)) ?? []), ...remarks];
}

function find(trial: Trial, failure: Failure & { level: number }, mayLookPast: boolean): string[] {
  const upTo = failure.level + (trial.statement.range.indices.length > 1 ? LEVELS.several : LEVELS.oneIndex);
  const hasIndex = trial.statement.range.indices.length > 0;
  const tried = ({ change }: Candidate): Search | undefined => {
    const search = new Search(trial.withStatement({ ...trial.statement, ...change }));
    try {
      search.extend(upTo);
      return search;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const restrictions = [...restricted(trial, failure.at)];
  const changes = failure.kind === "false" && !failure.term ? changed(trial, failure) : [];
  const firstOf = (candidates: Iterable<Candidate>): string[] => {
    for (const candidate of candidates) {
      const search = tried(candidate);
      if (!search || search.failure || search.open || search.count < (hasIndex ? LEAST_CASES : 1)) continue;
      return [`${candidate.text}${hasIndex ? ` (tried up to ${search.upTo})` : ""}`];
    }
    return [];
  };
  const narrower = firstOf(restrictions);
  // A formula that is right but for its first cases needs no other mend.
  const found = narrower[0]?.startsWith("holds from") ? narrower : [...firstOf(changes), ...narrower];
  if (found.length > 0) return found;
  // Behind an undefined first case there is often a false formula.
  const past = mayLookPast && failure.kind === "undefined" && restrictions[0] && tried(restrictions[0]);
  if (!past || past.failure?.kind !== "false") return [];
  const where = describeAssignment(assignmentOf(past.failure.at));
  const later = find(past.trial, past.failure, false).map((hint) => `beyond the undefined case it ${hint}`);
  return [`it is also false at ${where}`, ...later];
}

function* restricted({ statement: { range } }: Trial, at: Bindings): Generator<Candidate> {
  const where = (text: string, left: Expression, operator: Comparison, right: Expression): Candidate => {
    return { text, change: { range: { ...range, filters: [...range.filters, comparison(left, operator, right)] } } };
  };
  const names = range.indices.map(({ name }) => name);
  const valueOf = (name: string): bigint => integerOf(at.get(name)!)!;
  // Several indices are tried less far, and a late start would leave too few cases to mean anything.
  for (const step of names.length > 1 ? [1n, 2n] : [1n, 2n, 3n]) {
    for (const name of names) {
      const start = valueOf(name) + step;
      const below = range.indices.find((index) => index.name === name)!.lower.map((b) => build.rationalValue(b.value));
      const isAtStart = below.every((bound) => !bound || bound.gte(valueOf(name) - 2n));
      if (isAtStart) yield where(`holds from ${name} = ${start}`, build.name(name), ">=", build.number(start));
    }
  }
  for (const [i, name] of names.entries()) {
    const parity = (valueOf(name) + 1n) & 1n;
    const remainder = build.call("mod", build.name(name), build.number(2));
    yield where(`holds for ${parity ? "odd" : "even"} ${name}`, remainder, "=", build.number(parity));
    for (const other of names.slice(0, i)) {
      yield where(`holds except where ${name} = ${other}`, build.name(name), "!=", build.name(other));
    }
  }
  const [only, second] = names;
  if (only !== undefined && second === undefined) {
    yield where(`holds except at ${only} = ${valueOf(only)}`, build.name(only), "!=", build.number(valueOf(only)));
  }
}

/** Where one side is a simple multiple of the other, so are their last terms, whose quotient is cheap. */
function lastTerm(value: Exact): Exact {
  const term = termsOf(value).at(-1);
  return term ? fromTerm(term.coefficient, term.factors) : ZERO;
}

function* changed(trial: Trial, failure: Failure & Sides): Generator<Candidate> {
  const { right, comparison: operator, range } = trial.statement;
  if (operator !== "=") {
    const reversed = operator.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<")) as Comparison;
    for (const other of [...(operator.includes("=") ? [] : [`${operator}=` as Comparison]), reversed]) {
      yield { text: `holds with ${other} in place of ${operator}`, change: { comparison: other } };
    }
    return;
  }
  const names = range.indices.map(({ name }) => name);
  const shapes = names.flatMap((name) =>
    FACTORS.map((text) => substitute(parseExpression(text), new Map([["n", build.name(name)]]))),
  );
  const isShort = (value: Exact): boolean => printFactored(value).length <= LONGEST_TEXT;
  for (const shape of [build.ONE, ...shapes]) {
    const scale = unlessUndefined(() =>
      divide(lastTerm(failure.left), multiply(lastTerm(failure.right), trial.evaluator.evaluate(shape, failure.at))),
    );
    if (!scale || isZero(scale) || !isShort(scale)) continue;
    // With one case, any quotient of the sides would do.
    if (names.length === 0 && symbolsOf(scale).length > 0) continue;
    const factor = build.multiply(exactExpression(scale), shape);
    const text = `holds if the right side is multiplied by ${printExpression(factor)}`;
    yield { text, change: { right: { kind: "binary", operator: "*", left: factor, right } } };
  }
  const gap = subtract(failure.left, failure.right);
  if (names.length > 0 && isShort(gap)) {
    const text = `holds if ${printExact(gap)} is added to the right side`;
    yield { text, change: { right: build.add(right, exactExpression(gap)) } };
  }
  for (const name of names) {
    for (const step of [1, -1]) {
      const moved = build.add(build.name(name), build.number(step));
      const text = `holds if ${name} is replaced by ${printExpression(moved)} on the right side`;
      yield { text, change: { right: substituteFree(right, new Map([[name, moved]])) } };
    }
  }
}
