// Expressions in the unknowns, evaluated at every point of a grid.
import type { Checkpoint } from "../../symbolic/errors";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { children, fieldsOf } from "../../symbolic/expression/walk";
import { power } from "../functions/elementary";
import { realFunction } from "../functions/table";
import * as R from "../real/real";
import type { Real } from "../real/real";

type Operation = (args: Real[], bits: number, checkpoint: Checkpoint) => Real;

/** One step of a formula. Operands are the numbers of earlier steps. */
type Step =
  | { readonly kind: "data"; readonly expression: Expression }
  | { readonly kind: "field"; readonly index: number }
  | { readonly kind: "operation"; readonly operands: number[]; readonly apply: Operation };

const OPERATORS = { "+": R.add, "-": R.subtract, "*": R.multiply, "/": R.divide, "^": power };

/** Where a formula's leaves come from. A list of one value stands for that value at every point. */
export interface Leaves {
  /** A part of the formula that holds no unknown. */
  data(expression: Expression): readonly Real[];
  field(index: number): readonly Real[];
}

/** A residual and its partial derivatives by each of its fields. Common parts are computed once. */
export class Formula {
  readonly fields: readonly Field[];
  readonly partials: readonly Expression[];
  readonly linear: boolean;
  private readonly steps: Step[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly residualStep: number;
  private readonly partialSteps: readonly number[];

  constructor(readonly expression: Expression) {
    this.fields = fieldsOf(expression);
    this.fields.forEach((field, index) => this.append(field, { kind: "field", index }));
    this.partials = this.fields.map((field) => differentiateByField(expression, field));
    this.residualStep = this.compile(expression);
    this.partialSteps = this.partials.map((partial) => this.compile(partial));
    this.linear = this.partialSteps.every((step) => this.steps[step]!.kind === "data");
  }

  /** The parts that hold no unknown. */
  get data(): Expression[] {
    return this.steps.flatMap((step) => (step.kind === "data" ? [step.expression] : []));
  }

  /** Values at `count` points, each computed when it is first asked for. */
  evaluate(
    leaves: Leaves,
    count: number,
    bits: number,
    checkpoint: Checkpoint,
  ): { residual(): readonly Real[]; partial(index: number): readonly Real[] } {
    const known: (readonly Real[] | undefined)[] = [];
    const compute = (step: Step): readonly Real[] => {
      if (step.kind === "data") return leaves.data(step.expression);
      if (step.kind === "field") return leaves.field(step.index);
      const operands = step.operands.map(valuesOf);
      const args: Real[] = [];
      const values: Real[] = [];
      for (let i = 0; i < count; i++) {
        if (i % 64 === 0) checkpoint();
        for (let k = 0; k < operands.length; k++) args[k] = operands[k]![i] ?? operands[k]![0]!;
        values.push(step.apply(args, bits, checkpoint));
      }
      return values;
    };
    const valuesOf = (step: number): readonly Real[] => (known[step] ??= compute(this.steps[step]!));
    const everywhere = (step: number): readonly Real[] => {
      const values = valuesOf(step);
      return values.length === count ? values : new Array<Real>(count).fill(values[0]!);
    };
    return { residual: () => everywhere(this.residualStep), partial: (k) => everywhere(this.partialSteps[k]!) };
  }

  private append(expression: Expression, step: Step): number {
    this.numbers.set(expressionKey(expression), this.steps.length);
    return this.steps.push(step) - 1;
  }

  private compile(expression: Expression): number {
    const known = this.numbers.get(expressionKey(expression));
    if (known !== undefined) return known;
    if (fieldsOf(expression).length === 0) return this.append(expression, { kind: "data", expression });
    const operands = children(expression).map((child) => this.compile(child));
    return this.append(expression, { kind: "operation", operands, apply: operationOf(expression) });
  }
}

function operationOf(expression: Expression): Operation {
  if (expression.kind === "negate") return (args) => R.negate(args[0]!);
  if (expression.kind === "call") return realFunction(expression.name);
  if (expression.kind !== "binary") throw new TypeError(`A resolved problem holds no ${expression.kind} node.`);
  const operator = OPERATORS[expression.operator];
  return (args, bits) => operator(args[0]!, args[1]!, bits);
}
