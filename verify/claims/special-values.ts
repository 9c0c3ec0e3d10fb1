// A case that holds for general parameters is tried again where a step of its evaluation does not hold.
import { DomainError, InputError } from "../../symbolic/errors";
import { divide, subtract } from "../../symbolic/exact/arithmetic";
import { substitute } from "../../symbolic/exact/calculus";
import { type Assumption, Undecidable } from "../../symbolic/exact/context";
import { factsOf, linearForm } from "../../symbolic/exact/facts";
import type { Bindings } from "../../symbolic/exact/scope";
import { satisfies } from "../../symbolic/exact/sign";
import { type Exact, fractionOf, isRational, symbolsOf } from "../../symbolic/exact/value";
import { factoriseQuotient } from "../../symbolic/polynomial/factor";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { ClaimEvaluator, OPEN_NEGATIVE } from "./evaluator";
import { AGREEMENT_DIGITS } from "./numerics";
import { pointsWhere } from "./points";
import { Premises } from "./premises";
import { type Condition, follows } from "./provisos";
import { PATTERNS } from "./samples";
import { type Failure, type Outcome, realConditions, Trial, unlessUndefined, withinLimits } from "./trial";

/** Special values are tried in so many cases for each assumption, and so many times in all. */
const MOST_TRIES = { each: 6, all: 200 } as const;

/** A nonlinear condition is tried on so many samples of each name. */
const SAMPLES = 7;

/** Examines what the cases of one statement took for granted. Each premise is discharged, refutes the case, or is noted. */
export class SpecialValues {
  private readonly tries = new Map<string, number>();
  private total = 0;
  private withOpenNegatives: ClaimEvaluator | undefined;

  constructor(
    private readonly trial: Trial,
    private readonly tryPoint: (trial: Trial, point: Bindings) => Outcome,
  ) {}

  examine({ assumptions, negatives }: Premises, indices: Bindings): Outcome {
    const { provisos } = this.trial.trail;
    if ([...negatives.keys()].some((name) => !provisos.negatives.get(name)))
      this.noteNegatives([...negatives.keys()], indices);
    for (const [key, assumption] of assumptions) {
      const failure = this.examineOne(key, assumption, indices);
      if (failure) return failure;
    }
    return "holds";
  }

  /** A member matters if the difference of the sides changes with it. */
  private noteNegatives(names: readonly string[], indices: Bindings): void {
    const { trial } = this;
    const evaluator = (this.withOpenNegatives ??= new ClaimEvaluator(trial.claim, trial.context, true));
    let symbols: string[] | undefined;
    try {
      const { left, right } = trial.sides(indices, { evaluator });
      symbols = symbolsOf(subtract(left, right));
    } catch (error) {
      if (![DomainError, Undecidable, InputError].some((kind) => error instanceof kind)) throw error;
    }
    for (const name of names) {
      const matters = symbols?.some((symbol) => symbol.startsWith(`${OPEN_NEGATIVE}${name}(`)) ?? true;
      if (!trial.trail.provisos.negatives.get(name)) trial.trail.provisos.negatives.set(name, matters);
    }
  }

  private examineOne(key: string, { kind, value }: Assumption, indices: Bindings): Failure | undefined {
    const { trial } = this;
    const symbols = symbolsOf(value);
    const condition: Condition = { value, comparison: kind === "converges" ? ">" : "!=" };
    const facts = trial.factsAt(indices);
    if (!symbols.every((name) => trial.parameters.includes(name)) || follows(condition, facts)) return undefined;
    if (this.isExcluded(value, indices) && (kind === "general" || follows({ value, comparison: ">=" }, facts)))
      return undefined;

    // A name that `for` leaves out is taken where the formulas make sense, and the verdict says where that is.
    const isStated = symbols.every((name) => trial.statement.range.reals.some((real) => real.name === name));
    const count = this.tries.get(key) ?? 0;
    this.tries.set(key, count + 1);
    const isTried =
      kind === "converges"
        ? isStated && count < MOST_TRIES.each
        : count < MOST_TRIES.each && this.total++ < MOST_TRIES.all;
    let [isOpen, unsettled]: [boolean, Failure?] = [kind === "converges"];
    for (const point of isTried ? this.pointsAgainst(condition, indices) : []) {
      const outcome = withinLimits(() => this.tryPoint(trial, point)) ?? "outside";
      // A pole is a condition that the claim's text shows.
      if (typeof outcome === "string" || (outcome.kind === "undefined" && !outcome.diverges)) continue;
      if (isStated && outcome.kind !== "undecided") return outcome;
      isOpen = true;
      if (kind === "converges")
        unsettled ??= {
          ...outcome,
          kind: "undecided",
          reason: "An integral or a series may diverge on this part of the range.",
        };
    }
    if (isOpen) trial.trail.provisos.add(condition);
    return unsettled;
  }

  /** Whether `for` says that the value is not 0. */
  private isExcluded(value: Exact, indices: Bindings): boolean {
    const { evaluator, statement } = this.trial;
    return realConditions(statement.range).some(({ operators, operands: [left, right] }) => {
      const gap =
        operators[0] === "!=" &&
        unlessUndefined(() =>
          divide(value, subtract(evaluator.evaluate(left!, indices), evaluator.evaluate(right!, indices))),
        );
      return gap && fractionOf(gap) !== undefined;
    });
  }

  /** Points of the range at which the condition fails: on its boundary first. */
  private *pointsAgainst({ value, comparison }: Condition, indices: Bindings): Generator<Bindings> {
    const { trial } = this;
    const factors = isRational(value)
      ? factoriseQuotient(value).factors.map(({ base }) => RationalFunction.of(base))
      : [value];
    const linear = factors.filter((factor) => linearForm(factor));
    const sides = comparison === ">" ? (["=", "<", ">"] as const) : (["="] as const);
    const candidates = sides.flatMap((side) =>
      linear.flatMap((factor) => pointsWhere(trial, indices, factsOf(factor, side))),
    );
    const sampled =
      linear.length < factors.length && comparison === ">"
        ? trial.sampler.combinations(
            trial.parameters,
            indices,
            PATTERNS.plain,
            trial.parameters.length > 3 ? 2 : SAMPLES,
          )
        : [];
    let count = 0;
    for (const point of [...candidates, ...sampled]) {
      const sign = unlessUndefined(() => trial.sign(substitute(value, point, trial.context), AGREEMENT_DIGITS));
      if (sign !== undefined && !satisfies(sign, comparison) && count++ < 2 * SAMPLES) yield point;
    }
  }
}
