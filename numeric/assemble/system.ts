// The one assembly: tensors of coordinates, linear images of them, and blocks of rows that are formulas in those images.
// The default solver and the papers' schemes differ only in what they put here.
import type { Checkpoint } from "../../symbolic/errors";
import type { Field } from "../../symbolic/expression/tree";
import { remembered } from "../../symbolic/remembered";
import type { FormulaValues } from "../evaluate/formula";
import type { ScaledOperator } from "../newton/operator";
import type { Evaluation, NonlinearSystem } from "../newton/system";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around, joined, product, toFloats } from "../series/tensor";
import type { AxisMap } from "../space/space";
import { type FloatRows, Jacobian, scaledBy } from "./jacobian";

/** The coordinates of one unknown on one piece. */
export interface Tensor {
  readonly unknown: number;
  readonly shape: readonly number[];
  /** By position: log2 of the natural size of a correction. 0 by default. */
  readonly exponents?: readonly number[];
  /** log2 of the size below which its values are noise. */
  readonly leastSize?: number | undefined;
}

export type Tensors = readonly (readonly Real[])[];

/** `factor` times a map along each axis, applied to one tensor. */
export interface Image {
  readonly tensor: number;
  readonly maps: readonly AxisMap[];
  readonly factor?: (bits: number) => Real;
  /** What it stands for, where it is a field of a formula. */
  readonly field?: Field;
}

/** Equations, each a function of its own entry of every image. */
export interface Rows {
  readonly count: number;
  readonly linear: boolean;
  readonly images: readonly Image[];
  /** The unknown whose differential equation these are, if they are one. */
  readonly governs?: number | undefined;
  at(images: readonly (readonly Real[])[], bits: number): FormulaValues;
  /** The residual and then each partial in plain float64, for a `FloatSystem`. */
  roughly?(images: readonly Float64Array[]): Float64Array[];
}

/** Coordinates that Newton's method is to find. Its vector holds these runs one after the other. */
export interface OpenRun {
  readonly tensor: number;
  readonly positions: readonly number[];
}

export interface Assembly {
  readonly tensors: readonly Tensor[];
  /** As many coordinates in all as there are rows. */
  readonly open: readonly OpenRun[];
  readonly rows: readonly Rows[];
  /** Bits that the maps may lose. */
  readonly guardBits: number;
  readonly checkpoint: Checkpoint;
  /** The coordinates that the data fix, and 0 for the others. By default all are open. */
  readonly known?: (bits: number) => Tensors;
  readonly vanishing?: ReadonlySet<number>;
  /** The structure of the Jacobian that a faster solver than dense LU can use. */
  readonly structure?: (rows: readonly FloatRows[]) => Pick<ScaledOperator, "banded" | "blocks" | "iterative">;
}

export class System implements NonlinearSystem<Jacobian> {
  readonly linear: boolean;
  readonly guardBits: number;
  readonly vanishing: ReadonlySet<number>;
  readonly groups: readonly number[];
  readonly exponents: readonly number[];
  readonly known: (bits: number) => Tensors;

  constructor(readonly assembly: Assembly) {
    const { tensors, open, rows } = assembly;
    this.linear = rows.every(({ linear }) => linear);
    this.guardBits = assembly.guardBits;
    this.vanishing = assembly.vanishing ?? new Set();
    this.groups = joined(open.map(({ tensor, positions }) => positions.map(() => tensors[tensor]!.unknown)));
    this.exponents = joined(
      open.map(({ tensor, positions }) => positions.map((k) => tensors[tensor]!.exponents?.[k] ?? 0)),
    );
    this.known = assembly.known ?? (() => this.zeros());
  }

  /** With `rows`, of some blocks only: the Jacobian then is not square, and can only be applied. */
  at(x: readonly Real[], bits: number, rows = this.assembly.rows): Evaluation<Jacobian> {
    const values = this.evaluate(rows, x, bits);
    const residual = joined(values.map((own) => own.residual()));
    return { residual, jacobian: () => new Jacobian(this, rows, x, { values, bits }) };
  }

  evaluate(rows: readonly Rows[], x: readonly Real[], bits: number): FormulaValues[] {
    const imageOf = this.imagesOf(this.withOpenPart(this.known(bits), x), bits);
    return rows.map((own) =>
      own.at(
        own.images.map((image) => scaledBy(imageOf(image), image, bits)),
        bits,
      ),
    );
  }

  /** Each image's values without its factor, computed once. */
  imagesOf(tensors: Tensors, bits: number): (image: Image) => readonly Real[] {
    return mapped(this.assembly.tensors, tensors, (map, values, outer, inner) => {
      this.assembly.checkpoint();
      return map.apply(values, outer, inner, bits);
    });
  }

  zeros(): Real[][] {
    return zerosOf(this.assembly.tensors);
  }

  openPart(tensors: Tensors): Real[] {
    return joined(this.assembly.open.map(({ tensor, positions }) => positions.map((k) => tensors[tensor]![k]!)));
  }

  withOpenPart(tensors: Tensors, x: readonly Real[]): Tensors {
    const result = tensors.map((tensor) => tensor.slice());
    let index = 0;
    for (const { tensor, positions } of this.assembly.open) {
      const own = result[tensor]!;
      for (let k = 0; k < positions.length; k++) own[positions[k]!] = x[index++]!;
    }
    return result;
  }

  /** By tensor and position: the index in Newton's vector, or −1 for a known coordinate. */
  columns(): Int32Array[] {
    const columns = this.assembly.tensors.map(({ shape }) => new Int32Array(product(shape)).fill(-1));
    let index = 0;
    for (const { tensor, positions } of this.assembly.open) for (const k of positions) columns[tensor]![k] = index++;
    return columns;
  }
}

/** The images of some tensors, in any kind of number. Those that begin with the same maps share that work. */
export function mapped<Values>(
  layout: readonly Pick<Tensor, "shape">[],
  tensors: readonly Values[],
  apply: (map: AxisMap, values: Values, outer: number, inner: number) => Values,
): (image: Image) => Values {
  interface Stage {
    readonly values: Values;
    readonly shape: readonly number[];
    readonly next: Map<AxisMap, Stage>;
  }
  const roots: Stage[] = [];
  return ({ tensor, maps }) =>
    maps.reduce(
      ({ values, shape, next }, map, a) =>
        remembered(next, map, () => ({
          values: apply(map, values, ...around(shape, a)),
          shape: shape.with(a, map.rows),
          next: new Map(),
        })),
      (roots[tensor] ??= { values: tensors[tensor]!, shape: layout[tensor]!.shape, next: new Map() }),
    ).values;
}

export function zerosOf(tensors: readonly Tensor[]): Real[][] {
  return tensors.map(({ shape }) => new Array<Real>(product(shape)).fill(R.ZERO));
}

/** The sum of the images equals `target`. */
export function linearRows(images: readonly Image[], target: readonly Real[]): Rows {
  const ones = target.map(() => R.ONE);
  return {
    count: target.length,
    linear: true,
    images,
    at: (values, bits) => ({
      residual: () =>
        target.map((value, i) => values.reduce((sum, image) => R.add(sum, image[i]!, bits), R.negate(value))),
      partial: () => ones,
    }),
    roughly(values) {
      const residual = toFloats(target);
      for (let i = 0; i < residual.length; i++)
        residual[i] = values.reduce((sum, image) => sum + image[i]!, -residual[i]!);
      return [residual, ...values.map(({ length }) => new Float64Array(length).fill(1))];
    },
  };
}
