// Forms as text in the language of claims, which is how they travel from the search to the checker.
import * as build from "../../../symbolic/expression/build";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { X } from "../../../symbolic/families/family";
import { sumOf, toExpression, toFactoredExpression } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { plus } from "../terms/affine";
import type { Form } from "../terms/form";
import type { Region } from "../terms/region";
import type { Gamma, Member, Term } from "../terms/term";

export function printIndex(f: RationalFunction): string {
  return printExpression(toExpression(f));
}

export function printFactored(f: RationalFunction): string {
  return printExpression(toFactoredExpression(f));
}

export function printForm(form: Form, region: Region): string {
  return printExpression(formTree(form, region));
}

function formTree({ terms, sums }: Form, region: Region): Expression {
  const inner = sums.map(({ variable, from, to, body }) => {
    const summand = formTree(body, region.inside(from, to));
    return build.call("sum", build.name(variable), toExpression(from), toExpression(to), summand);
  });
  return sumOf([...terms.map((term) => termTree(term, region)), ...inner]);
}

function termTree({ coefficient, gammas, powers, members }: Term, region: Region): Expression {
  const side = (direction: number): Expression[] =>
    gammas.filter(({ power }) => power * direction > 0).map((gamma) => gammaTree(gamma, region));
  const factor = toFactoredExpression(coefficient);
  const [top, bottom] =
    factor.kind === "binary" && factor.operator === "/" ? [factor.left, factor.right] : [factor, build.ONE];
  const above = [
    ...side(1),
    ...powers.map(({ index, base }) => build.power(toFactoredExpression(base), build.name(index))),
    ...members.map(memberTree),
  ];
  return build.divide(above.reduce(build.multiply, top), side(-1).reduce(build.multiply, bottom));
}

function gammaTree({ argument, power }: Gamma, region: Region): Expression {
  const value = region.isInteger(argument)
    ? build.call("factorial", toExpression(plus(argument, -1)))
    : build.call("gamma", toExpression(argument));
  return build.power(value, build.number(Math.abs(power)));
}

function memberTree({ sequence, index, order, argument }: Member): Expression {
  const isPlain = !sequence.hasVariable || argument.equals(RationalFunction.symbol(X));
  const args = order.isZero() ? (isPlain ? [index] : [index, argument]) : [index, argument, order];
  return build.call(sequence.name, ...args.map((arg) => toExpression(arg)));
}
