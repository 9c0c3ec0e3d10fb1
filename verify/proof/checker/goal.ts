// What is to be shown, and the goal that a claim's statement sets.
import type { Checkpoint } from "../../../symbolic/errors";
import { Facts } from "../../../symbolic/exact/facts";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { freeNames } from "../../../symbolic/families/binding";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Bound, Statement, Vocabulary } from "../../claims/claim";
import { ClaimEvaluator } from "../../claims/evaluator";
import type { Condition } from "../../claims/provisos";
import { PROOF_LIMITS } from "../limits";
import { identity, once, plus, type Point } from "../terms/affine";
import { Context, Refusal } from "../terms/context";
import { type Form, NOTHING, ofRational, subtract } from "../terms/form";
import { Region, Undecided } from "../terms/region";
import { isAtLeastZero } from "../terms/signs";
import { gather, simplify } from "../terms/simplify";
import { Families } from "./families";
import { factsOfRange, finenessOf, fixedParameters } from "./parameters";
import { withRealIndices } from "./real-indices";
import { recursiveFamilies } from "./recursion";
import type { Scope } from "./scope";
import { holds, rationalOf, translate } from "./translate";

/** "E has a value, and that is 0, at every point of the region." */
export interface Goal {
  readonly region: Region;
  readonly library: Families;
  /** E at `point`, which takes the region `over` into the goal's. */
  readonly at: (point: Point, over: Region) => Form;
}

export function formOf({ at, region }: Goal): Form {
  return at(identity(region.variables), region);
}

/** Worked out once for each goal. Nothing is left of it if the goal holds by algebra alone. */
export const simplifiedForm = once((goal: Goal): Form => simplify(formOf(goal), goal.region));

export function valuesAt(point: Point): Map<string, Form> {
  return new Map([...point].map(([index, value]) => [index, ofRational(value)]));
}

/** The same function, gathered. A form that was worked out for a region serves for its parts too. */
export function remembered(at: Goal["at"]): Goal["at"] {
  const known = new WeakMap<Region, Map<string, Form>>();
  return (point, over) => {
    const key = [...point].map(([index, value]) => `${index}=${value.key()}`).join();
    for (let outer: Region | undefined = over; outer !== undefined; outer = outer.parent) {
      const form = known.get(outer)?.get(key);
      if (form !== undefined) return form;
    }
    const form = gather(at(point, over), over);
    known.set(over, (known.get(over) ?? new Map<string, Form>()).set(key, form));
    return form;
  };
}

/** How a statement is read. */
export interface Reading {
  /** Conditions on the parameters beside those of the range. The verdict must list them. */
  readonly given?: readonly Condition[] | undefined;
  /** Indices that are taken as real parameters, which asks for more. */
  readonly real?: readonly string[] | undefined;
}

/**
 * E is left − right where the conditions of `for` on the indices hold, and 0 elsewhere. A parameter that `for` fixes
 * takes its value. Other conditions on parameters serve to choose a branch, and to show that an integral converges.
 */
export function goalOf(
  statement: Statement,
  vocabulary: Vocabulary,
  work: number,
  checkpoint?: Checkpoint,
  { given = [], real = [] }: Reading = {},
): Goal {
  if (statement.comparison !== "=") throw new Refusal("only equations are proved, and this is an inequality");
  const { left, right, range, sums } = withRealIndices(statement, vocabulary, real, given);
  const { definitions } = vocabulary;
  const indices = range.indices.map(({ name }) => name);
  const parameters = [
    ...definitions.keys(),
    ...vocabulary.families.keys(),
    ...real,
    ...range.reals.map(({ name }) => name),
    ...[left, right].flatMap(freeNames),
    ...[...definitions.values()].flatMap((d) => freeNames(d.body).filter((name) => !d.parameters.includes(name))),
    ...[...vocabulary.families.values()].flatMap((family) => family.parameters),
  ];
  const context = new Context(indices, new Set(parameters), work, checkpoint);
  [context.realIndices, context.rangeSums] = [[...real, ...sums.map(({ variable }) => variable)], sums];
  const bodies = [...definitions.values()].map(({ body }) => body);
  context.fineness = finenessOf([left, right, ...bodies]);
  const evaluator = new ClaimEvaluator(vocabulary, { checkpoint: () => context.spend(1) });
  const { usage } = evaluator;
  const fixed = fixedParameters(range, vocabulary, usage.of(left, right).variables);
  const families = new Map(
    [...vocabulary.families, ...recursiveFamilies(vocabulary, context)].map(([name, family]) => {
      return [name, family.parameters.some((p) => fixed.has(p)) ? family.withValues(fixed) : family];
    }),
  );
  context.hasPlainConstant = [...families.values()].some(({ parameters }) =>
    parameters.some((p) => /^(pi|e)$/.test(p)),
  );
  const ofFamilies = [...vocabulary.families.values()].flatMap((family) => family.parameters);
  const library = new Families(families, context, new Set(ofFamilies.filter((name) => fixed.has(name))));
  let facts = Facts.NONE;
  const scopeAt = (point: Point): Scope => {
    const values = valuesAt(new Map([...fixed, ...point]));
    const outermost = valuesAt(point);
    const parameters = { outermost, here: outermost };
    return { role: "claim", values, families, definitions, usage, evaluator, facts, parameters, library };
  };
  facts = factsOfRange(range, given, scopeAt(identity(indices)), new Region(context, indices));
  for (const { from, to } of sums) {
    if (!isAtLeastZero(plus(to.subtract(from), 1), facts, new Region(context, [])))
      throw new Refusal("a sum in it runs backwards");
  }

  const filters = range.filters.filter((filter) => freeNames(filter).every((name) => indices.includes(name)));
  let region = new Region(context, indices);
  const restrict = (index: string, { value, strict }: Bound, isUpper: boolean): void => {
    const [low, high] = isUpper ? [build.name(index), value] : [value, build.name(index)];
    try {
      const scope = scopeAt(identity(indices));
      const room = rationalOf(strict ? high : unrounded(high, "floor"), scope, region).subtract(
        rationalOf(strict ? low : unrounded(low, "ceil"), scope, region),
      );
      if (!region.isLinear(room)) throw new Refusal("its range is not linear in the indices");
      // Without a far upper bound, more is asked.
      const isFar = isUpper && !!build.rationalValue(value)?.gt(PROOF_LIMITS.index / 2);
      if (!isFar) region = region.where(plus(RationalFunction.of(room.numerator), strict ? -1 : 0));
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      filters.push({ kind: "compare", operators: [strict ? "<" : "<="], operands: [low, high] });
    }
  };
  for (const { name, lower, upper } of range.indices) {
    for (const bound of lower) restrict(name, bound, false);
    for (const bound of upper) restrict(name, bound, true);
  }
  const at: Goal["at"] = (point, over) => {
    const scope = scopeAt(point);
    if (!filters.every((filter) => holds(filter, scope, over))) return NOTHING;
    return subtract(translate(left, scope, over), translate(right, scope, over));
  };
  return { region, library, at: remembered(at) };

  /** For an integer k, k ≤ floor(z) says k ≤ z. */
  function unrounded(e: Expression, name: string): Expression {
    const isOwn = definitions.has(name) || families.has(name);
    return e.kind === "call" && e.name === name && !isOwn ? e.args[0]! : e;
  }
}
