// A walk through a formula, its definitions and its families, which notes each step that has a value only under a condition.
import { add, subtract } from "../../symbolic/exact/arithmetic";
import { printExact } from "../../symbolic/exact/print";
import { boundName, isInfinity } from "../../symbolic/exact/scope";
import { isRational, ONE } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn, replace } from "../../symbolic/expression/walk";
import { freeNames, freshName, substituteFree } from "../../symbolic/families/binding";
import { X } from "../../symbolic/families/definition";
import { Family } from "../../symbolic/families/family";
import { toExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { rational } from "../../symbolic/rational";
import type { Vocabulary } from "./claim";
import type { Condition } from "./provisos";
import { comparison } from "./range";
import { type Proviso, Site } from "./site";

/** So many uses of definitions are written out. After that, each is read once, for any arguments. */
const MOST_USES = 2000;

/** The poles of a family with a generating function are read from so many members. */
const MEMBERS_READ = 5;

/** For a function of z, the formulas in z that must be positive, not negative or not 0. */
const DOMAINS: ReadonlyMap<string, readonly (readonly [string, Condition["comparison"]])[]> = new Map(
  Object.entries({
    log: [["z", ">"]],
    log2: [["z", ">"]],
    log10: [["z", ">"]],
    log1p: [["1 + z", ">"]],
    asin: [
      ["1 + z", ">="],
      ["1 - z", ">="],
    ],
    acos: [
      ["1 + z", ">="],
      ["1 - z", ">="],
    ],
    atanh: [
      ["1 + z", ">"],
      ["1 - z", ">"],
    ],
    acosh: [["z - 1", ">="]],
    tan: [["cos(z)", "!="]],
    sec: [["cos(z)", "!="]],
    cot: [["sin(z)", "!="]],
    csc: [["sin(z)", "!="]],
    coth: [["z", "!="]],
    csch: [["z", "!="]],
    zeta: [["z - 1", "!="]],
  } as const),
);

export class ConditionReader {
  readonly found: Proviso[] = [];
  private readonly seen = new Set<string>();
  private readonly open: string[] = [];
  /** The variables of the derivatives around this place. */
  private readonly varied: string[] = [];

  constructor(private readonly vocabulary: Vocabulary) {}

  visit(e: Expression, site: Site): void {
    if (e.kind === "name") return this.own(e.name, [], site);
    if (e.kind === "call") return this.call(e, site);
    if (e.kind === "apply") {
      const { callee, args } = e;
      args.forEach((arg) => this.visit(arg, site));
      if (callee.kind === "primes") return this.own(callee.name, args, site);
      const variable = children(callee)[1];
      if (variable?.kind !== "name" || args.length !== 1) return;
      if (!site.concerns(args[0]!) && !this.isBuiltIn(callee, "diff"))
        return this.visit(callee, site.hiding(variable.name));
      return this.visit(substituteFree(callee, new Map([[variable.name, args[0]!]])), site);
    }
    if (e.kind === "binary" && e.operator === "/") {
      this.visit(e.left, site);
      return this.divisor(e.right, site);
    }
    if (e.kind === "binary" && e.operator === "^") this.power(e.left, e.right, site);
    children(e).forEach((child) => this.visit(child, site));
  }

  private require(e: Expression, comparison: Condition["comparison"], site: Site): void {
    this.found.push(...site.require(e, comparison));
  }

  private noPole(z: Expression, site: Site): void {
    this.found.push(...site.requireRun(z, undefined, `${this.shown(z, site)} is not 0 or a negative integer`));
  }

  private shown(e: Expression, site: Site): string {
    const value = site.valueOf(e);
    return value && isRational(value) ? printExact(value) : printExpression(e);
  }

  /** As the evaluator divides: factor by factor, and 1/Γ has no pole. */
  private divisor(e: Expression, site: Site): void {
    if (e.kind === "binary" && e.operator === "*")
      return [e.left, e.right].forEach((factor) => this.divisor(factor, site));
    if (
      e.kind === "binary" &&
      e.operator === "^" &&
      build.rationalValue(e.right)?.gt(0) &&
      build.rationalValue(e.right)!.d === 1n
    )
      return this.divisor(e.left, site);
    if (this.isBuiltIn(e, "gamma", "factorial")) return this.visit(children(e)[0]!, site);
    this.visit(e, site);
    this.nonzero(e, site);
  }

  private nonzero(e: Expression, site: Site): void {
    const [first, second] = children(e) as [Expression, Expression];
    const plain = e.kind === "name" ? this.vocabulary.definitions.get(e.name) : undefined;
    if (plain) return this.nonzero(plain.body, site);
    if (e.kind === "binary" && e.operator === "*")
      return [first, second].forEach((factor) => this.nonzero(factor, site));
    if (
      e.kind === "negate" ||
      (e.kind === "binary" && "/^".includes(e.operator)) ||
      this.isBuiltIn(e, "sqrt", "abs", "pow", "sinh")
    )
      return this.nonzero(first, site);
    if (this.isBuiltIn(e, "gamma", "factorial", "exp", "cosh")) return;
    if (this.isBuiltIn(e, "if")) {
      return children(e)
        .slice(1)
        .forEach((branch, i) => site.where(first, i === 0).forEach((inner) => this.nonzero(branch, inner)));
    }
    const isPochhammer = this.isBuiltIn(e, "pochhammer");
    if (!isPochhammer && !this.isBuiltIn(e, "binomial")) return this.require(e, "!=", site);
    const start = isPochhammer ? first : build.add(build.subtract(first, second), build.ONE);
    if (site.concerns(second)) return this.require(e, "!=", site);
    this.found.push(...site.requireRun(start, second, `${printExpression(e)} != 0`));
  }

  private power(base: Expression, exponent: Expression, site: Site): void {
    const height = site.valueOf(exponent);
    if (site.isWhole(height) || (!site.concerns(exponent) && !(height && isRational(height)))) {
      // An exponent such as floor(n/2) is not evaluated, but its argument tells its sign.
      const rough =
        height ??
        site.valueOf(
          replace(exponent, (node) => (this.isBuiltIn(node, "floor", "ceil") ? children(node)[0] : undefined)),
        );
      if (!site.knows(rough, ">="))
        site.where(comparison(exponent, "<", build.ZERO)).forEach((inner) => this.nonzero(base, inner));
      return;
    }
    const isVaried = this.varied.some((name) => dependsOn(base, name));
    const mayVanish = site.knows(height && isVaried ? subtract(height, ONE) : height, ">");
    const value = site.valueOf(base);
    // The algebra of a square root of a polynomial holds for an imaginary one too.
    const isPlainRoot =
      height && site.isWhole(add(height, height)) && value && isRational(value) && value.toPolynomial();
    if (!isPlainRoot) this.require(base, mayVanish ? ">=" : ">", site);
    else if (!mayVanish) this.nonzero(base, site);
  }

  private isBuiltIn(e: Expression, ...names: string[]): boolean {
    return (
      e.kind === "call" &&
      names.includes(e.name) &&
      !this.vocabulary.definitions.has(e.name) &&
      !this.vocabulary.families.has(e.name)
    );
  }

  private call(e: Expression & { kind: "call" }, site: Site): void {
    const { name, args } = e;
    const [a, b, c] = args as [Expression, Expression, Expression];
    const visit = (parts: readonly Expression[], at = site): void => parts.forEach((part) => this.visit(part, at));
    if (!this.isBuiltIn(e, name)) {
      visit(args);
      return this.own(name, args, site);
    }
    const variable = b?.kind === "name" ? b.name : "";
    switch (name) {
      case "if":
        visit([a]);
        return [b, c].forEach((branch, i) => site.where(a, i === 0).forEach((inner) => this.visit(branch, inner)));
      case "sum":
      case "product":
        return visit(
          [args[3]!],
          site.summing(boundName(a), b, c.kind === "name" && isInfinity(c.name) ? undefined : c),
        );
      case "det":
        return visit([args[3]!], site.summing(boundName(a), build.ZERO, c).summing(variable, build.ZERO, c));
      case "integral":
      case "limit":
        visit([a], site.hiding(variable));
        return visit(args.slice(2));
      case "caputo":
      case "riemann_liouville":
      case "fractional_integral":
        visit([a], site.hiding(variable));
        if (!site.isWhole(site.valueOf(c))) this.require(b, ">", site);
        return visit([c]);
      case "diff":
        this.varied.push(variable);
        visit([a]);
        return void this.varied.pop();
      case "sqrt":
        this.power(a, build.number(rational(1, 2)), site);
        break;
      case "pow":
        this.power(a, b, site);
        break;
      case "mod":
        this.nonzero(b, site);
        break;
      case "gamma":
        this.noPole(a, site);
        break;
      case "factorial":
        this.noPole(build.add(a, build.ONE), site);
        break;
      case "binomial":
        if (site.concerns(b) && !site.isWhole(site.valueOf(build.subtract(a, b))))
          this.noPole(build.add(a, build.ONE), site);
        break;
      case "pochhammer":
        if (site.concerns(b)) this.noPole(build.add(a, b), site);
        else
          for (const inner of site.where(comparison(b, "<", build.ZERO))) {
            if (site.valueOf(b)) this.nonzero(build.call(name, build.add(a, b), build.negate(b)), inner);
          }
        break;
      case "hypergeometric": {
        const [upper, lower] = [a, b].map((list) => (list.kind === "list" ? list.items : [list]));
        const end = upper!.find((item) => site.isWhole(site.valueOf(item)) && site.knows(site.valueOf(item), "<="));
        for (const item of lower!) {
          if (end) this.nonzero(build.call("pochhammer", item, build.negate(end)), site);
          else this.noPole(item, site);
        }
      }
    }
    for (const [formula, comparison] of DOMAINS.get(name) ?? [])
      this.require(substituteFree(parseExpression(formula), new Map([["z", a]])), comparison, site);
    visit(args);
  }

  private own(name: string, args: readonly Expression[], site: Site): void {
    const [definition, family] = [this.vocabulary.definitions.get(name), this.vocabulary.families.get(name)];
    if (!definition && !family) return;
    // A definition that calls itself is read once more, for any arguments.
    const isGeneral = this.open.includes(name) || this.seen.size > MOST_USES;
    const key = isGeneral
      ? name
      : `${name}(${args.map((arg) => printExpression(arg)).join()}) ${site.key} ${this.varied.join()}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.open.push(name);
    if (!definition) this.family(family!, args, site);
    else if (!isGeneral)
      this.visit(substituteFree(definition.body, new Map(definition.parameters.map((p, i) => [p, args[i]!]))), site);
    else
      this.visit(
        definition.body,
        definition.parameters.reduce(
          (inner, p, i) => (site.concerns(args[i]!) ? inner.forgetting(p) : inner.summing(p)),
          site,
        ),
      );
    this.open.pop();
  }

  private family(family: Family, [index, at]: readonly Expression[], site: Site): void {
    const { definition, values, interval, backward } = family;
    for (const value of values.values()) this.visit(toExpression(value), site);
    if (interval) this.nonzero(toExpression(interval[1].subtract(interval[0])), site);
    if (backward && !site.knows(site.valueOf(index!), ">="))
      this.family(backward.family, [build.ZERO, ...(at ? [at] : [])], site);
    if (definition.catalogued) return;
    const placed = (e: Expression, n: string): Expression =>
      substituteFree(
        e,
        new Map([
          [family.index, build.name(n)],
          [X, at ?? build.name(X)],
        ]),
      );
    const n = freshName(family.index, [...site.integers, ...(at ? freeNames(at) : [])]);
    const rule = definition.generating ? undefined : family.withoutFactor().rule;
    for (let i = 0; i < (rule ? definition.start.length : MEMBERS_READ); i++) {
      this.nonzero(placed(toExpression(RationalFunction.of(family.member(i).denominator)), n), site);
    }
    if (!rule) return;
    const helpers = family.helpers;
    const members = (e: Expression): Expression =>
      replace(e, (node) => {
        if (node.kind !== "call" || (node.name !== definition.name && !helpers.has(node.name))) return undefined;
        if (helpers.has(node.name)) this.family(helpers.get(node.name)!, [build.ZERO, ...node.args.slice(1)], site);
        return build.name(`${node.name}_${n}`);
      });
    this.visit(placed(members(rule), n), site.summing(n, build.number(definition.start.length)));
  }
}
