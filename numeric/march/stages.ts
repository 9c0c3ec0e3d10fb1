// The equations of one collocation step, on the one assembly: each component by its values at the Radau points.
import type { Checkpoint } from "../../symbolic/errors";
import type { Field } from "../../symbolic/expression/tree";
import { modesOf } from "../adapt/modes";
import type { Jacobian } from "../assemble/jacobian";
import { type Image, linearRows, type Rows, System, type Tensors } from "../assemble/system";
import { unlessUndefined } from "../evaluate/failure";
import type { Formula, FormulaValues } from "../evaluate/formula";
import { atPrecision } from "../functions/precision";
import { wholeOrder } from "../model/fields";
import type { NewtonResult } from "../newton/newton";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { RadauSpace } from "../space/radau";
import type { Regime } from "./regime";
import { roughRises } from "./rough";
import { Sampler } from "./sampled";
import type { Position } from "./step";

/** Derived: the derivative's rows sum to less than 2·count², and the counts stay below 2^9. */
const GUARD_BITS = 18;
/** The probes need no more. */
const PROBE_BITS = 16;

export class Stages {
  readonly system: System;
  private readonly sampler: Sampler;
  private readonly values: readonly Image[];
  private readonly slopes: readonly Image[];

  constructor(
    private readonly space: RadauSpace,
    private readonly regime: Regime,
    private readonly position: Position,
    private readonly length: Real,
    private readonly goalBits: number,
    /** By component: log2 of the size below which it is noise. */
    noise: readonly number[],
    checkpoint: Checkpoint,
  ) {
    const { evolution } = regime;
    const { components, states } = evolution;
    const count = space.nodes.length;
    const times = space.nodes.map((node) => R.add(position.time, R.multiply(length, node, R.EXACT), R.EXACT));
    const inverse = atPrecision(goalBits + 64, (bits) => R.divide(R.ONE, length, bits));
    this.sampler = new Sampler(evolution.variable, times, goalBits, checkpoint);
    this.values = components.map((field, tensor) => ({ tensor, maps: [space.values], field }));
    this.slopes = components
      .slice(0, states)
      .map((_, tensor) => ({ tensor, maps: [space.slopes], factor: inverse, field: evolution.rateOf(tensor) }));
    const equations = regime.formulas().map((formula, u): Rows => ({
      count,
      linear: formula.linear,
      images: formula.fields.map((field) => this.imageOf(field)),
      governs: evolution.placeOf(evolution.highest[u]!).component,
      at: (images, bits) => this.sampler.evaluate(formula, images, bits),
    }));
    const zeros = space.nodes.map(() => R.ZERO);
    const chain = evolution.lowerStates.map((c) => ({
      ...linearRows([this.slopes[c]!, { ...this.values[c + 1]!, factor: () => R.negate(R.ONE) }], zeros),
      governs: c,
    }));
    const known = this.withStart(position.values);
    this.system = new System({
      tensors: components.map((_, unknown) => ({ unknown, shape: [count + 1], leastSize: noise[unknown] })),
      open: components.map((_, tensor) => ({ tensor, positions: zeros.map((_, i) => i + 1) })),
      rows: [...equations, ...chain],
      guardBits: GUARD_BITS,
      checkpoint,
      known: () => known,
    });
  }

  /** A straight line from the start, improved in float64 where that works. */
  guess(): { x: Real[]; startBits: number } {
    const { space, regime, sampler, position, length } = this;
    const rises = position.slopes?.().map((slope) => R.multiply(slope, length, 53));
    const line = position.values.flatMap((_, c) =>
      space.nodes.map((node) => R.multiply(rises?.[c] ?? R.ZERO, node, 53)),
    );
    const rough = unlessUndefined(() => roughRises(space, regime, sampler, position, R.toNumber(length), line));
    const x = (rough?.rises ?? line).map((rise, i) =>
      R.add(position.values[Math.floor(i / space.nodes.length)]!, rise, this.goalBits + 32),
    );
    return { x, startBits: rough?.bits ?? 0 };
  }

  tensorsOf(x: readonly Real[], start = this.position.values): Tensors {
    return this.system.withOpenPart(this.withStart(start), x);
  }

  /** At the nodes. */
  fieldsOf({ fields }: Formula, tensors: Tensors, bits: number): (readonly Real[])[] {
    const imageOf = this.system.imagesOf(tensors, bits);
    return fields.map((field) => {
      const image = this.imageOf(field);
      return imageOf(image).map((value) => (image.factor ? R.multiply(value, image.factor(bits), bits) : value));
    });
  }

  evaluate(formula: Formula, tensors: Tensors, bits: number): FormulaValues {
    return this.sampler.evaluate(formula, this.fieldsOf(formula, tensors, bits), bits);
  }

  /** The change of the solution with that of the start, for components of these log2 sizes. Undefined if the linear system is too hard. */
  changeWith(start: readonly Real[], sizes: readonly number[], solved: NewtonResult<Jacobian>): Tensors | undefined {
    // A solve is right beside its largest part, so one part that is large for its component calls for more bits.
    const shares = this.values.map((_, c) => R.magnitude(start[c]!) - sizes[c]!).filter(Number.isFinite);
    const spread = Math.max(...shares) - Math.max(Math.min(...shares), -this.goalBits);
    const bits = Math.ceil(Math.max(PROBE_BITS, spread));
    const residual = solved.jacobian.applyTo(this.withStart(start), bits + GUARD_BITS + solved.conditionBits);
    const x = solved.solveLinear(residual.map(R.negate), bits);
    return x && this.tensorsOf(x, start);
  }

  /** The largest Re λ·h of the equations, frozen at a node. */
  growthAt(node: number, jacobian: Jacobian): number {
    const { orders, problem } = this.regime.evolution;
    const terms = jacobian
      .terms(0)
      .slice(0, orders.length)
      .flatMap((own, row) =>
        own.map(({ image: { field }, partial }) => {
          const order = wholeOrder(field!.orders[0]!)!;
          const coefficient = R.multiply(partial[node]!, R.integerPower(this.length, -order, 64), 64);
          return { row, u: problem.unknowns.indexOf(field!.unknown), order, coefficient };
        }),
      );
    return modesOf(orders, terms)?.rates.at(-1) ?? 0;
  }

  private imageOf(field: Field): Image {
    const { component, isSlope } = this.regime.evolution.placeOf(field);
    return (isSlope ? this.slopes : this.values)[component]!;
  }

  private withStart(start: readonly Real[]): Tensors {
    const zeros = this.space.nodes.map(() => R.ZERO);
    return this.values.map((_, c) => [start[c]!, ...zeros]);
  }
}
