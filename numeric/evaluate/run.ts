// The one interpreter of compiled formulas, for any arithmetic.
import type { Arithmetic } from "../arithmetic/arithmetic";
import { EvaluationError } from "./failure";
import { axesOf, type Axis, broadcast, fullMask, gridSize } from "./grid";
import type { Program, Step } from "./plan";

/** A program on one grid. Each step is computed when an output first needs it, and dropped after its last use. */
export class Run<Table, Point> {
  private readonly tables: (Table | undefined)[] = [];
  private readonly usesLeft: number[];

  constructor(
    private readonly program: Program,
    private readonly arithmetic: Arithmetic<Table>,
    private readonly axes: readonly Axis<Point>[],
    /** The table of a leaf that is no literal, on the axes that it depends on. */
    private readonly leaf: (step: Step, axes: readonly Axis<Point>[]) => Table,
    /** The points to name in a message. */
    private readonly shown: (axes: readonly Axis<Point>[]) => readonly Axis[] = () => [],
  ) {
    this.usesLeft = program.uses.slice();
  }

  /** On the whole grid. */
  output(index: number): Table {
    const step = this.program.outputs[index]!;
    for (const needed of this.program.needs[index]!) {
      if (this.usesLeft[needed.id]! > 0) this.tables[needed.id] ??= this.compute(needed);
    }
    return this.widened(step, fullMask(this.axes));
  }

  private compute(step: Step): Table {
    const { source, operation, inputs, mask } = step;
    const own = axesOf(mask, this.axes);
    if (operation === "leaf")
      return source.kind === "number" || source.kind === "constant"
        ? this.arithmetic.literal(source)
        : this.leaf(step, own);
    const table = this.arithmetic.apply(
      operation,
      inputs.map((input) => this.widened(input, input.mask === 0 ? 0 : mask)),
      gridSize(own),
      (index, reason) => new EvaluationError(source, this.shown(own), index, reason),
    );
    for (const { id } of inputs) if (--this.usesLeft[id]! === 0) this.tables[id] = undefined;
    return table;
  }

  private widened({ id, mask }: Step, to: number): Table {
    return mask === to ? this.tables[id]! : this.arithmetic.spread(this.tables[id]!, broadcast(mask, to, this.axes));
  }
}
