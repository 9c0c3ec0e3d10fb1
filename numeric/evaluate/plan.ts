import { call, ONE, ZERO } from "../../symbolic/expression/build";
import { expressionKey, printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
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

/** Makes each distinct step once. With `rearrange`, it moves work from the whole grid to single axes. */
class Planner {
  private readonly byKey = new Map<string, Step>();
  private readonly byNode = new Map<Expression, Step>();

  constructor(
    private readonly names: readonly string[],
    private readonly rearrange: boolean,
  ) {}

  stepOf(e: Expression): Step {
    let step = this.byNode.get(e);
    if (!step) this.byNode.set(e, (step = this.translate(e)));
    return step;
  }

  private translate(e: Expression): Step {
    switch (e.kind) {
      case "number":
      case "constant":
      case "caputo":
        return this.leaf(e);
      case "name":
        if (this.names.includes(e.name)) return this.leaf(e);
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
    }
    throw new Error(`Only resolved data can be evaluated, and this ${e.kind} is not: ${printExpression(e)}`);
  }

  private leaf(e: Expression): Step {
    const mask = this.names.reduce((sum, name, i) => (dependsOn(e, name) ? sum | (1 << i) : sum), 0);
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
    if (this.rearrange && operator === "*") return this.product(a, b, source);
    if (this.rearrange && operator === "/" && (a.mask | b.mask) !== b.mask) {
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
    if (this.rearrange && (mask & (mask - 1)) !== 0) {
      for (const name of this.names) {
        const separated = separateCall(e, name, (bound) => this.stepOf(bound).mask !== mask);
        if (separated) return this.stepOf(separated);
      }
    }
    return this.apply(e.name, inputs, e);
  }
}

/** A solver samples the same data on one grid after another. */
const plans = new WeakMap<Expression, Map<string, readonly Step[]>>();

/** The steps that give e on a grid with these axes, each after its inputs; the last is e itself. */
export function planSteps(e: Expression, names: readonly string[], rearrange: boolean): readonly Step[] {
  if (!plans.has(e)) plans.set(e, new Map());
  const [known, key] = [plans.get(e)!, `${rearrange} ${names.join()}`];
  if (known.has(key)) return known.get(key)!;
  const needed = new Set([new Planner(names, rearrange).stepOf(e)]);
  for (const step of needed) for (const input of step.inputs) needed.add(input);
  const steps = [...needed].sort((a, b) => a.id - b.id);
  known.set(key, steps);
  return steps;
}

/** The table of the last step. Every other table is dropped after its last use. */
export function runSteps<Table>(steps: readonly Step[], compute: (step: Step, inputs: Table[]) => Table): Table {
  const lastUser = new Map<Step, Step>();
  for (const step of steps) for (const input of step.inputs) lastUser.set(input, step);
  const tables = new Map<Step, Table>();
  for (const step of steps) {
    tables.set(
      step,
      compute(
        step,
        step.inputs.map((input) => tables.get(input)!),
      ),
    );
    for (const input of step.inputs) if (lastUser.get(input) === step) tables.delete(input);
  }
  return tables.get(steps.at(-1)!)!;
}
