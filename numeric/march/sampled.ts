// Formulas of an evolution at a few times.
import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { measure } from "../../symbolic/problem/measure";
import { remembered } from "../../symbolic/remembered";
import type { Formula, FormulaValues } from "../evaluate/formula";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import { atPrecision } from "../functions/precision";
import { type Real, toNumber } from "../real/real";

type Data = (bits: number) => readonly Real[];

/** The first request for data is raised by this much, as Newton's method soon asks for more. */
const SPARE_BITS = 64;

const constants = new WeakMap<Expression, Map<number, Data>>();

/** Evaluates formulas at these times, given their fields there. The data are sampled once. */
export class Sampler {
  private readonly data = new Map<Expression, Data>();
  private readonly floats = new Map<Expression, Float64Array>();

  constructor(
    private readonly variable: string,
    private readonly times: readonly Real[],
    private readonly goalBits: number,
    private readonly checkpoint: Checkpoint,
  ) {}

  evaluate(formula: Formula, fields: readonly (readonly Real[])[], bits: number): FormulaValues {
    const leaves = { field: (k: number) => fields[k]!, data: (e: Expression, own: number) => this.dataOf(e)(own) };
    return formula.evaluate(leaves, this.times.length, bits, this.checkpoint);
  }

  roughly(formula: Formula, fields: readonly Float64Array[]): Float64Array[] {
    const data = (e: Expression): Float64Array =>
      remembered(this.floats, e, () => new Float64Array(this.dataOf(e)(0).map((x) => toNumber(x))));
    return formula.roughly({ field: (k) => fields[k]!, data }, this.times.length);
  }

  private dataOf(e: Expression): Data {
    const least = this.goalBits + SPARE_BITS;
    if (measure(e).isConstant) {
      const known = remembered(constants, e, () => new Map<number, Data>());
      return remembered(known, least, () => atPrecision(least, (bits) => [evaluateConstant(e, bits)]));
    }
    const axes = [{ name: this.variable, points: this.times }];
    return remembered(this.data, e, () =>
      atPrecision(least, (bits) => sampleOnGrid(e, axes, bits, this.checkpoint, { relative: true })),
    );
  }
}
