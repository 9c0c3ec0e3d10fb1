// The one compiler of formulas.
import { call, isZero, ONE, ZERO } from "../../symbolic/expression/build";
import { expressionKey, printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { remembered } from "../../symbolic/remembered";
import type { Mask } from "./grid";
import { separateCall } from "./separate";

/** One table of values to compute. */
export interface Step {
  readonly id: number;
  /** "leaf" (see `source`), "negate", an arithmetic operator, or a function's name. */
  readonly operation: string;
  readonly inputs: readonly Step[];
  /** The axes that its value depends on. */
  readonly mask: Mask;
  /** What to name when it has no value. */
  readonly source: Expression;
}

interface PlanOptions {
  /** The variables of the axes. */
  readonly names: readonly string[];
  /** Moves work from the whole grid to single axes. */
  readonly rearrange: boolean;
  /** For a part whose values the caller supplies: the axes that they depend on. */
  readonly supplied?: (part: Expression) => Mask | undefined;
}

/** Makes each distinct step once. */
class Planner {
  private readonly byKey = new Map<string, Step>();
  private readonly byNode = new Map<Expression, Step>();

  constructor(private readonly options: PlanOptions) {}

  get count(): number {
    return this.byKey.size;
  }

  stepOf(e: Expression): Step {
    let step = this.byNode.get(e);
    if (!step) this.byNode.set(e, (step = this.translate(e)));
    return step;
  }

  private translate(e: Expression): Step {
    const supplied = this.options.supplied?.(e);
    if (supplied !== undefined) return this.leaf(e, supplied);
    switch (e.kind) {
      case "number":
      case "constant":
      case "caputo":
        return this.leaf(e);
      case "name":
        if (this.options.names.includes(e.name)) return this.leaf(e);
        break;
      case "negate":
        return this.apply("negate", [this.stepOf(e.operand)], e);
      case "binary":
        if (e.operator === "^" && e.left.kind === "constant" && e.left.name === "e") {
          return this.stepOf(call("exp", e.right));
        }
        return this.arithmetic(e.operator, this.stepOf(e.left), this.stepOf(e.right), e);
      case "call":
        return this.call(e);
      case "compare":
        // The test of a resolved `if`, g > 0.
        if (e.operators.join() === ">" && isZero(e.operands[1]!)) return this.stepOf(e.operands[0]!);
    }
    throw new Error(`Only resolved data can be evaluated, and this ${e.kind} is not: ${printExpression(e)}`);
  }

  private leaf(e: Expression, supplied?: Mask): Step {
    const mask =
      supplied ?? this.options.names.reduce((sum, name, i) => (dependsOn(e, name) ? sum | (1 << i) : sum), 0);
    return this.intern(`leaf ${expressionKey(e)}`, "leaf", [], mask, e);
  }

  private apply(operation: string, inputs: readonly Step[], source: Expression): Step {
    const mask = inputs.reduce((sum, input) => sum | input.mask, 0);
    return this.intern(`${operation} ${inputs.map((input) => input.id).join()}`, operation, inputs, mask, source);
  }

  private intern(key: string, operation: string, inputs: readonly Step[], mask: Mask, source: Expression): Step {
    let step = this.byKey.get(key);
    if (!step) this.byKey.set(key, (step = { id: this.byKey.size, operation, inputs, mask, source }));
    return step;
  }

  private arithmetic(operator: string, a: Step, b: Step, source: Expression): Step {
    // a − a is 0 only where a has a value.
    if (operator === "-" && a === b) return this.apply("*", [a, this.stepOf(ZERO)], source);
    if (this.options.rearrange && operator === "*") return this.product(a, b, source);
    if (this.options.rearrange && operator === "/" && (a.mask | b.mask) !== b.mask) {
      return this.product(a, this.apply("/", [this.stepOf(ONE), b], source), source);
    }
    return this.apply(operator, [a, b], source);
  }

  /** (f(x)·g(t))·h(x) becomes (f(x)·h(x))·g(t). */
  private product(a: Step, b: Step, source: Expression): Step {
    for (const [wide, narrow] of [[a, b] as const, [b, a] as const]) {
      if (wide.operation !== "*" || (wide.mask | narrow.mask) !== wide.mask) continue;
      const near = wide.inputs.findIndex((factor) => (factor.mask | narrow.mask) !== wide.mask);
      if (near < 0 || wide.inputs[1 - near]!.mask === 0) continue;
      return this.apply("*", [this.product(wide.inputs[near]!, narrow, source), wide.inputs[1 - near]!], source);
    }
    return this.apply("*", a.id < b.id ? [a, b] : [b, a], source);
  }

  private call(e: Expression & { kind: "call" }): Step {
    const inputs = e.args.map((argument) => this.stepOf(argument));
    // The quotient shows a pole of tan as a division by zero.
    if (e.name === "tan") return this.apply("/", [this.apply("sin", inputs, e), this.apply("cos", inputs, e)], e);
    const mask = inputs[0]!.mask;
    if (this.options.rearrange && (mask & (mask - 1)) !== 0) {
      for (const name of this.options.names) {
        const separated = separateCall(e, name, (bound) => this.stepOf(bound).mask !== mask);
        if (separated) return this.stepOf(separated);
      }
    }
    return this.apply(e.name, inputs, e);
  }
}

/** Formulas as steps, with common parts computed once. */
export interface Program {
  readonly outputs: readonly Step[];
  /** By output: the steps that it takes, each after its inputs. */
  readonly needs: readonly (readonly Step[])[];
  /** By a step's id: how many steps and outputs take it. */
  readonly uses: readonly number[];
  /** Whether it holds an `if`. */
  readonly branching: boolean;
}

export function compile(formulas: readonly Expression[], options: PlanOptions): Program {
  const planner = new Planner(options);
  const outputs = formulas.map((formula) => planner.stepOf(formula));
  const needs = outputs.map((output) => {
    const needed = new Set([output]);
    for (const step of needed) for (const input of step.inputs) needed.add(input);
    return [...needed].sort((a, b) => a.id - b.id);
  });
  const steps = [...new Set(needs.flat())];
  const uses = new Array<number>(planner.count).fill(0);
  for (const { id } of [...outputs, ...steps.flatMap((step) => step.inputs)]) uses[id]!++;
  return { outputs, needs, uses, branching: steps.some((step) => step.operation === "if") };
}

/** A solver samples the same data on one grid after another. */
const programs = new WeakMap<Expression, Map<string, Program>>();

/** The program for data on a grid with these axes. */
export function compileData(e: Expression, axes: readonly { readonly name: string }[], rearrange: boolean): Program {
  const names = axes.map(({ name }) => name);
  const known = remembered(programs, e, () => new Map<string, Program>());
  return remembered(known, `${rearrange} ${names.join()}`, () => compile([e], { names, rearrange }));
}
