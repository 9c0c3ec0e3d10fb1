import { DomainError } from "../../symbolic/errors";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { fractionOf } from "../../symbolic/exact/value";
import { type Fraction, rational } from "../../symbolic/rational";
import type { Claim, Statement } from "./claim";
import type { Clock } from "./clock";
import { NerdamerExpansion } from "./nerdamer";
import { NotPolynomial, SymbolicDenominator } from "./nerdamer-algebra";
import { pinnedValue } from "./pins";
import { Trial } from "./trial";
import type { CrossCheck, Verdict } from "./verdict";

/** nerdamer is slow, so it takes the first few levels of each statement, in this much time. */
const REACH = { levels: 5, seconds: 3 } as const;

interface Expanded {
  readonly cases: number;
  /** The first case in which the sides differ. */
  readonly differing?: string;
  readonly fixed: readonly string[];
}

/** Expands the claim's polynomial identities again with nerdamer, and compares the outcome with the verdict. */
export function crossCheck(claim: Claim, verdict: Verdict, clock: Clock): CrossCheck {
  const skipped = (detail: string): CrossCheck => ({ status: "skipped", detail });
  if (claim.check) return skipped("no identity");
  if (verdict.verdict === "undefined" || verdict.verdict === "undecided")
    return skipped(`the claim is ${verdict.verdict}`);
  const failing = verdict.verdict === "false" ? verdict.counterexample : undefined;
  const statements = claim.statements.filter(({ text }) => text === (failing?.statement ?? text));
  const upTo = verdict.verdict === "checked" ? (verdict.upTo ?? Infinity) : Infinity;
  const results = statements.map((statement) => expandStatement(claim, statement, failing?.at, upTo, clock));
  const done = results.filter((result) => typeof result !== "string");
  const reasons = [...new Set(results.filter((result) => typeof result === "string"))].join("; ");
  if (done.length === 0) return skipped(reasons);

  const differing = done.find((result) => result.differing !== undefined)?.differing;
  const fixed = [...new Set(done.flatMap((result) => result.fixed))];
  const cases = done.reduce((total, result) => total + result.cases, 0);
  const detail = [
    differing === undefined ? `0 in ${cases} case${cases === 1 ? "" : "s"}` : `not 0${differing && ` at ${differing}`}`,
    fixed.length > 0 && `with ${fixed.join(", ")}`,
    reasons && `skipped in part: ${reasons}`,
  ];
  const status = (differing !== undefined) === (failing !== undefined) ? "agrees" : "disagrees";
  return { status, detail: detail.filter((part) => part).join(", ") };
}

/** A text says why the statement was skipped. */
function expandStatement(
  claim: Claim,
  statement: Statement,
  failing: Readonly<Record<string, string>> | undefined,
  upTo: number,
  clock: Clock,
): Expanded | string {
  const { left, right, comparison, range } = statement;
  if (comparison !== "=") return "an inequality";
  if (range.reals.some(pinnedValue)) return "a parameter is fixed by an equation";
  const expand = (fixParameters: boolean): Expanded | string => {
    let result: Expanded = { cases: 0, fixed: [] };
    clock.attempt(REACH.seconds, () => {
      const trial = new Trial(claim, statement, clock.checkpoint);
      const { variables } = trial.evaluator.usage.of(left, right);
      const names = fixParameters ? trial.parameters.filter((name) => name !== "x" && !variables.has(name)) : [];
      const values = names.map((name, i) => [name, rational(2 * i + 3, 7 - (i % 2) * 2)] as const);
      const fixed = values.map(([name, value]) => `${name} = ${value.toFraction()}`);
      const expansion = new NerdamerExpansion(claim, new Map(values), clock.checkpoint);
      for (const indices of casesOf(trial, failing, upTo)) {
        const where = [...indices].map(([name, value]) => `${name} = ${value.toFraction()}`).join(", ");
        const differs = !expansion.areEqual(left, right, indices);
        result = { cases: result.cases + 1, fixed, ...(differs && { differing: where }) };
        if (differs) return;
      }
    });
    return result.cases > 0 ? result : "no case in the time allowed";
  };
  for (const fixParameters of [false, true]) {
    try {
      return expand(fixParameters);
    } catch (error) {
      if (error instanceof NotPolynomial || error instanceof DomainError) return error.message;
      if (!(error instanceof SymbolicDenominator)) throw error;
    }
  }
  return "a variable stands in a denominator";
}

function* casesOf(
  { cases, statement }: Trial,
  failing: Readonly<Record<string, string>> | undefined,
  upTo: number,
): Generator<Map<string, Fraction>> {
  if (failing) {
    yield new Map(statement.range.indices.map(({ name }) => [name, rational(BigInt(failing[name]!))]));
    return;
  }
  const plain = (indices: Bindings): Map<string, Fraction> =>
    new Map([...indices].map(([name, value]) => [name, fractionOf(value)!]));
  for (let level = cases.first; level <= Math.min(cases.first + REACH.levels, cases.last, upTo); level++) {
    for (const indices of cases.at(level)) yield plain(indices);
  }
}
