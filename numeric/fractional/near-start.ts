import { DomainError } from "../../symbolic/errors";
import * as build from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, replace, some, substitute } from "../../symbolic/expression/walk";
import { fromNumber, isZero, log2Abs, toNumber } from "../real/real";
import { evaluateConstant, sampleAccurately } from "../evaluate/accurate";
import { isConstant } from "../evaluate/separate";

/** The exponents of τ are compared at this precision. */
const EXPONENT_BITS = 60;

/** An order of vanishing is measured between τ = 2^−this and its square, and is trusted to `ORDER_TOLERANCE`. */
const PROBE_BITS = 400;
const ORDER_TOLERANCE = 1e-4;

/** Values for the other variables, whose intervals are not known here. The first at which e has a value is used. */
const GENERIC_VALUES = [0.3719, 1.6183, -0.3719, 7.389, -7.389, 1096.6, 0.0009119];

export function approximate(constant: Expression): number {
  return toNumber(evaluateConstant(constant, EXPONENT_BITS));
}

/** The fraction with the least denominator, up to `largest`, within the tolerance of x. */
export function nearFraction(x: number, largest: number, tolerance: number): [top: number, bottom: number] | undefined {
  for (let bottom = 1; bottom <= largest; bottom++) {
    const top = Math.round(x * bottom);
    if (Math.abs(x - top / bottom) <= tolerance) return [top, bottom];
  }
  return undefined;
}

export function fraction(top: number, bottom: number): Expression {
  return build.divide(build.number(top), build.number(bottom));
}

/** For a constant power, sqrt or abs: the base and the exponent that scales its order. */
export function asPower(e: Expression): [base: Expression, exponent: Expression] | undefined {
  if (e.kind === "binary" && e.operator === "^" && isConstant(e.right)) return [e.left, e.right];
  if (e.kind !== "call" || !(e.name === "sqrt" || e.name === "abs")) return undefined;
  return [e.args[0]!, e.name === "sqrt" ? fraction(1, 2) : build.ONE];
}

/** The behaviour of expressions as τ = variable − start falls to 0. */
export class NearStart {
  /** The name of τ, which reads well in a message: "t" or "(t - 1)". */
  readonly tau: string;
  private readonly orders = new Map<Expression, Expression>();
  /** The non-zero orders met so far, by their values. A measured order is made of these. */
  private readonly met = new Map<number, Expression>([[1, build.ONE]]);

  constructor(
    private readonly variable: string,
    private readonly start: Expression,
  ) {
    this.tau = build.isZero(start) ? variable : `(${printExpression(build.subtract(build.name(variable), start))})`;
  }

  /** e in terms of τ. Where variable − start is written out, it becomes τ itself, which saves a cancellation. */
  shifted(e: Expression): Expression {
    if (build.isZero(this.start)) return e;
    const tau = build.name(this.tau);
    const isVariable = (node: Expression): boolean => node.kind === "name" && node.name === this.variable;
    return replace(e, (node) => {
      if (isVariable(node)) return build.add(this.start, tau);
      if (node.kind === "caputo" && node.variable === this.variable)
        return { ...node, operand: this.shifted(node.operand), variable: this.tau, start: build.ZERO };
      if (node.kind !== "binary" || !isVariable(node.left) || !isConstant(node.right)) return undefined;
      if (node.operator !== "+" && node.operator !== "-") return undefined;
      const offset = substitute(node, new Map([[this.variable, this.start]]));
      return isZero(evaluateConstant(offset, EXPONENT_BITS)) ? tau : undefined;
    });
  }

  /** The constant p with e ~ τ^p, for e in terms of τ. Fields count as order 0, and so does what cannot be measured. */
  order(e: Expression): Expression {
    let order = this.orders.get(e);
    if (!order) {
      this.orders.set(e, (order = this.findOrder(e)));
      if (!build.isZero(order)) this.met.set(approximate(order), order);
    }
    return order;
  }

  private findOrder(e: Expression): Expression {
    if (!dependsOn(e, this.tau)) return build.ZERO;
    if (e.kind === "name") return build.ONE;
    if (e.kind === "negate") return this.order(e.operand);
    const power = asPower(e);
    if (power) return build.multiply(this.order(power[0]), power[1]);
    if (e.kind === "call") {
      const inner = this.order(e.args.at(-1)!);
      if (approximate(inner) > 0 && ["exp", "cos", "cosh"].includes(e.name)) return build.ZERO;
    } else if (e.kind === "binary") {
      const [left, right] = [this.order(e.left), this.order(e.right)];
      if (e.operator === "*") return build.add(left, right);
      if (e.operator === "/") return build.subtract(left, right);
      const gap = approximate(build.subtract(left, right));
      if (e.operator !== "^" && gap !== 0) return gap < 0 ? left : right;
    }
    return this.identify(this.measure(e));
  }

  private measure(e: Expression): number {
    const others = new Set<string>();
    const opaque = some(e, (node) => {
      if (node.kind === "name" && node.name !== this.tau) others.add(node.name);
      return node.kind === "field" || node.kind === "caputo";
    });
    if (opaque) return 0;
    const probes = { name: this.tau, points: [fromNumber(1, -PROBE_BITS), fromNumber(1, -2 * PROBE_BITS)] };
    for (const value of others.size > 0 ? GENERIC_VALUES : [0]) {
      const axes = [...others].map((name, i) => ({ name, points: [fromNumber(value * (1 + i / 7))] }));
      try {
        const [far, near] = sampleAccurately(e, [...axes, probes], 16, undefined, { relative: true });
        const order = (log2Abs(far!) - log2Abs(near!)) / PROBE_BITS;
        return Number.isFinite(order) ? order : 0;
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
      }
    }
    return 0;
  }

  /** The simplest n·a + m·b over the orders met so far that matches a measurement; else the nearest integer. */
  private identify(measured: number): Expression {
    for (let m = 0; m <= 8; m++) {
      for (const [b, second] of this.met) {
        for (const [a, first] of this.met) {
          const n = Math.round((measured - m * b) / a);
          if (!(Math.abs(n) <= 64 && Math.abs(n * a + m * b - measured) < ORDER_TOLERANCE)) continue;
          return build.add(build.multiply(build.number(n), first), build.multiply(build.number(m), second));
        }
      }
    }
    return build.number(Math.round(measured));
  }
}
