// One solve of a PDE on a mesh, and on a slab if it has time.
import { ZERO } from "../../symbolic/expression/build";
import { once } from "../../symbolic/remembered";
import { FloatSystem } from "../assemble/float-system";
import type { Image, Tensors } from "../assemble/system";
import type { FloatOperator } from "../linear/gmres";
import { SolveFailure } from "../newton/failure";
import { MixedNewton } from "../newton/mixed";
import { largestAbsolute, toFloats, toReals } from "../series/tensor";
import type { Line } from "../space/line";
import type { Interval } from "../space/mesh";
import type { Collocation } from "./collocation";
import { ordersOf } from "./layout";
import type { Plan } from "./pass";
import { preconditioning } from "./preconditioner";
import { ringingByBox, type Unfolded, withRinging } from "./ringing";
import { Spectra, type Tail } from "./spectra";
import { FLOAT_BITS, GOAL_BITS, PARTIAL_LIMITS, SPARE_BITS } from "./tuning";

/** What is kept of a solve. */
export interface Patch {
  readonly lines: readonly Line[];
  /** In the mesh coordinate. */
  readonly time: Interval | undefined;
  /** By unknown: Chebyshev's coefficients in time, if there is time, and the folded ones in space. */
  readonly series: () => Tensors;
  /** The same before any correction in big numbers. */
  readonly floats: readonly Float64Array[];
  /** By unknown: the length of its series in time. */
  readonly timeSizes: readonly number[];
  /** By unknown: the coefficients of what folding leaves out, as the largest on each piece, or pair of pieces. */
  readonly ringing: readonly Float64Array[];
  /** By unknown: log2 of the error that rounding may have grown to. */
  readonly rounding: readonly number[];
  readonly coefficients: number;
}

export type Accuracy = Pick<Plan, "bits" | "rank">;

export interface Attempt {
  /** By unknown: the least size to measure it by. */
  readonly sizes: readonly number[];
  readonly start: Float64Array;
  readonly plan: Accuracy;
  readonly leastDamping: number;
  readonly mostSteps: number;
  readonly inverse?: FloatOperator | undefined;
}

const SERIES_GUARD_BITS = 8;
const SETTLED = 2 ** -8;

/** A solution in float64, which can be made precise. Throws SolveFailure. */
export class Draft {
  readonly newton: MixedNewton;
  readonly float: FloatSystem;
  /** By unknown: its largest value at the nodes, and the size that its tails are measured by. */
  readonly peaks: readonly number[];
  readonly sizes: readonly number[];
  spectra: Spectra;
  private readonly goalBits: number;
  private readonly x: Float64Array;
  private floats: readonly Float64Array[];
  private readonly images: readonly Image[];
  private roughSeries: readonly Float64Array[];
  private precise: Tensors | undefined;
  private series: Tensors | undefined;

  constructor(
    readonly grid: Collocation,
    private readonly attempt: Attempt,
  ) {
    if (grid.system.groups.length > PARTIAL_LIMITS.coefficients) {
      const most = PARTIAL_LIMITS.coefficients.toLocaleString("en-US");
      throw new SolveFailure("too-large", `more than ${most} coefficients at once`);
    }
    const goalBits = (this.goalBits = attempt.plan.bits + GOAL_BITS);
    const float = (this.float = new FloatSystem(grid.system));
    this.newton = new MixedNewton(float, preconditioning(grid, float), attempt.sizes, attempt.inverse);
    this.x = this.newton.solve(
      attempt.start,
      Math.min(goalBits, mayStayRough(attempt.plan) ? FLOAT_BITS.series : FLOAT_BITS.start),
      attempt,
    );
    this.images = attempt.sizes.map((_, u) => grid.seriesImage(u));
    this.floats = float.withOpenPart(this.x, float.known);
    const imageOf = float.imagesOf(this.floats);
    this.peaks = attempt.sizes.map((_, u) => largestAbsolute(imageOf(grid.valuesImage(u))));
    this.sizes = attempt.sizes.map((size, u) => Math.max(size, this.peaks[u]!));
    this.roughSeries = this.images.map(imageOf);
    this.spectra = Spectra.ofFloats(grid.lines, this.roughSeries, this.sizes);
  }

  tailsInSpace(): Tail[][] {
    return withRinging(this.spectra.inSpace(), this.grid.lines, this.unfolded(), this.sizes);
  }

  /** Whether it has moved so little that its Jacobian will do for the next slab. */
  isSettled(): boolean {
    const { groups } = this.grid.system;
    return this.x.every((rise, i) => Math.abs(rise) <= SETTLED * this.sizes[groups[i]!]!);
  }

  get bits(): number {
    return Math.ceil(this.goalBits + this.grid.system.guardBits);
  }

  /** Whether float64 shows already that the tolerance is not met. */
  isShort(): boolean {
    return this.spectra.leastBits() < Math.min(this.attempt.plan.bits, FLOAT_BITS.tail) && !this.mayBeNoise();
  }

  /** Data such as sin(t) at a large t lose bits in float64. */
  private mayBeNoise(): boolean {
    return this.spectra.hasFloor(FLOAT_BITS.noise, this.attempt.plan.bits + SPARE_BITS.next);
  }

  /** In big numbers, unless float64 will do for this pass. */
  finish(): this {
    const { float, grid } = this;
    const { plan } = this.attempt;
    const { bits } = plan;
    if (mayStayRough(plan) && !this.mayBeNoise() && (bits <= FLOAT_BITS.tail || this.spectra.leastBits() >= bits))
      return this;
    const tensors = (this.precise = grid.system.withOpenPart(
      grid.system.known(0),
      this.newton.polished(this.goalBits),
    ));
    this.floats = tensors.map((tensor) => toFloats(tensor));
    if (bits > FLOAT_BITS.series) {
      this.series = this.images.map(grid.system.imagesOf(tensors, Math.ceil(this.goalBits) + SERIES_GUARD_BITS));
      this.spectra = Spectra.of(grid.lines, this.series, this.sizes.map(Math.log2));
    } else {
      this.roughSeries = this.images.map(float.imagesOf(this.floats));
      this.spectra = Spectra.ofFloats(grid.lines, this.roughSeries, this.sizes);
    }
    return this;
  }

  readonly tensors = once((): Tensors => {
    const { system } = this.grid;
    return this.precise ?? system.withOpenPart(system.known(0), toReals(this.x));
  });

  /** `growthBits` is by how much the errors so far have grown. It holds on to nothing of the solve but numbers. */
  patch(time: Interval | undefined, growthBits: number): Patch {
    const { grid, sizes } = this;
    return {
      lines: grid.lines,
      time,
      timeSizes: grid.slab?.spaces.map(({ series }) => series.rows) ?? [],
      series: this.series ? constant(this.series) : inBigNumbers(this.roughSeries),
      floats: this.roughSeries,
      ringing: this.unfolded().map((own) => ringingByBox(grid.lines, own)),
      rounding: sizes.map(
        (size) =>
          Math.log2(size) + Math.max(growthBits - this.goalBits, this.series ? -Infinity : -FLOAT_BITS.series + 1),
      ),
      coefficients: this.x.length,
    };
  }

  private unfolded(): Unfolded[] {
    const imageOf = this.float.imagesOf(this.floats);
    return this.floats.map((_, tensor) => ({
      values: imageOf({ tensor, maps: this.grid.slab ? [this.grid.slab.spaces[tensor]!.map(ZERO)] : [] }),
      orders: ordersOf(this.grid.layout, tensor),
    }));
  }
}

function mayStayRough({ bits, rank }: Accuracy): boolean {
  return rank === 0 && bits <= FLOAT_BITS.solve;
}

function constant(series: Tensors): () => Tensors {
  return () => series;
}

function inBigNumbers(series: readonly Float64Array[]): () => Tensors {
  return once(() => series.map(toReals));
}
