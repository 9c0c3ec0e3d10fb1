// A family that is given by its generating function.
import { type Checkpoint, DomainError, InputError } from "../errors";
import { divide, isZero } from "../exact/arithmetic";
import { freshSymbol } from "../exact/calculus";
import { builtInNames, evaluate } from "../exact/evaluate";
import { laurentSeries } from "../exact/expansion";
import { type Bindings, boundName, type Environment, isInfinity } from "../exact/scope";
import { Series } from "../exact/series";
import { constant } from "../exact/value";
import * as build from "../expression/build";
import type { Expression } from "../expression/tree";
import { children, dependsOn, replace, some } from "../expression/walk";
import { RationalFunction } from "../polynomial/rational-function";
import { type Definition, type GeneratingFunction, isCallOf, X } from "./definition";
import { rationalPart } from "./evaluate";

const EXAMPLE = "exp(2*x*z - z^2) = sum(n, 0, inf, H(n)*z^n/n!)";

/** From an equation such as the EXAMPLE, with the sum on either side.  */
export function defineByGeneratingFunction(equation: Expression): Definition & { generating: GeneratingFunction } {
  const refusal = (reason: string): InputError =>
    new InputError("bad-family", reason, `Write it as in: generating: ${EXAMPLE}`, equation.place);
  const sides = equation.kind === "compare" && equation.operators.join() === "=" ? equation.operands : [];
  const isSeries = (e: Expression): boolean =>
    isCallOf("sum", e) && e.args.length === 4 && e.args[2]!.kind === "name" && isInfinity(e.args[2]!.name);
  const [series, closed] = [sides.find(isSeries), sides.find((side) => !isSeries(side))];
  if (!series || !closed) throw refusal("A generating function is an equation between a formula and an endless sum.");
  const [counter, from, , term] = children(series) as [Expression, Expression, Expression, Expression];
  const index = boundName(counter);
  const isIndex = (e: Expression | undefined): boolean => e?.kind === "name" && e.name === index;
  const factors = factorsAbove(term);
  const member = factors.find((e) => e.kind === "call" && !builtInNames().includes(e.name));
  const powers = factors.flatMap((e) =>
    e.kind === "binary" && e.operator === "^" && e.left.kind === "name" && isIndex(e.right)
      ? [{ e, variable: e.left.name }]
      : [],
  );
  const power = powers.findLast(({ variable }) => variable !== X && dependsOn(closed, variable));
  const isPlain =
    member?.kind === "call" &&
    isIndex(member.args[0]) &&
    member.args.slice(1).every((e) => e.kind === "name" && e.name === X);
  if (!isPlain || !power || !build.isZero(from)) {
    throw refusal(
      `The sum must run from 0, over a member P(${index}) times the power ${index} of the formula's variable.`,
    );
  }
  const { variable } = power;
  const weight = replace(term, (node) => (node === member || node === power.e ? build.ONE : undefined));
  if (
    dependsOn(weight, variable) ||
    dependsOn(weight, X) ||
    dependsOn(closed, index) ||
    [weight, closed].some((e) => some(e, (node) => isCallOf(member.name, node)))
  ) {
    throw refusal(
      `Beside the member and ${variable}^${index}, a term may hold only a weight in ${index}, and the formula neither that index nor a member.`,
    );
  }
  const z = build.name(variable);
  const taylor = build.call("limit", build.call("diff", closed, z, counter), z, build.ZERO);
  const rule = {
    ...build.divide(taylor, build.multiply(build.call("factorial", counter), weight)),
    ...(equation.place && { place: equation.place }),
  };
  return { name: member.name, index, start: [], rule, helpers: new Map(), generating: { closed, variable, weight } };
}

function factorsAbove(e: Expression): Expression[] {
  if (e.kind !== "binary" || !"*/".includes(e.operator)) return [e];
  return [...factorsAbove(e.left), ...(e.operator === "*" ? factorsAbove(e.right) : [])];
}

/** The equation that `defineByGeneratingFunction` reads. */
export function generatingEquation(
  { closed, variable, weight }: GeneratingFunction,
  name: string,
  index: string,
): Expression {
  const n = build.name(index);
  const plain = build.multiply(build.call(name, n), build.power(build.name(variable), n));
  const isQuotient = weight.kind === "binary" && weight.operator === "/";
  const term = isQuotient
    ? build.divide(build.multiply(weight.left, plain), weight.right)
    : build.multiply(weight, plain);
  return {
    kind: "compare",
    operators: ["="],
    operands: [closed, build.call("sum", n, build.ZERO, build.name("inf"), term)],
  };
}

/** The members, for these values of the parameters. They share one expansion. */
export function generatedMembers(
  { closed, variable, weight }: GeneratingFunction,
  index: string,
  values: Bindings,
): (n: number, checkpoint: Checkpoint) => RationalFunction {
  const z = freshSymbol(variable, -1);
  let series: Series | undefined;
  let current: Checkpoint;
  const environment: Environment = { checkpoint: () => current(), name: (name) => RationalFunction.symbol(name) };
  return (n, checkpoint) => {
    current = checkpoint;
    return rationalPart(closed, () => {
      series ??= laurentSeries(
        evaluate(closed, new Map(values).set(variable, RationalFunction.symbol(z)), environment),
        z,
        environment,
      );
      for (let k = series.order; k < 0; k++)
        if (!isZero(series.at(k))) throw new DomainError(`The generating function has a pole at ${variable} = 0.`);
      return divide(series.at(n), evaluate(weight, new Map(values).set(index, constant(n)), environment));
    });
  };
}
