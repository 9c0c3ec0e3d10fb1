// An assembly in plain float64, for rows that have `roughly` and maps whose float64 copies are not scaled.
import * as R from "../real/real";
import { product, toFloats } from "../series/tensor";
import type { FloatRows } from "./jacobian";
import { type Image, mapped, type System } from "./system";

export class FloatSystem {
  readonly size: number;
  /** The known coordinates, and 0 for the others. */
  readonly known: readonly Float64Array[];
  private readonly factors = new Map<Image, number>();

  constructor(readonly system: System) {
    this.size = system.groups.length;
    this.known = system.known(0).map((tensor) => toFloats(tensor));
    for (const { images } of system.assembly.rows)
      for (const image of images) this.factors.set(image, image.factor ? R.toNumber(image.factor(53)) : 1);
  }

  /** The residual, which is NaN where it has no value, and the Jacobian. */
  at(x: Float64Array): { residual: Float64Array; jacobian: FloatRows[] } {
    const imageOf = this.imagesOf(this.withOpenPart(x, this.known));
    const residual = new Float64Array(this.size);
    let offset = 0;
    const jacobian = this.system.assembly.rows.map(({ count, images, roughly }) => {
      const scaled = (values: Float64Array, image: Image): Float64Array =>
        timesNumber(values, this.factors.get(image)!);
      const [values, ...partials] = roughly!(images.map((image) => scaled(imageOf(image), image)));
      residual.set(values!, offset);
      const terms = images.map((image, k) => ({ image, coefficients: scaled(partials[k]!, image) }));
      return { offset: (offset += count) - count, count, terms };
    });
    return { residual, jacobian };
  }

  /** Some blocks of a Jacobian on a change of the coordinates, and 0 in the other rows. */
  apply(jacobian: readonly FloatRows[], change: readonly Float64Array[]): Float64Array {
    const imageOf = this.imagesOf(change);
    const result = new Float64Array(this.size);
    for (const { offset, count, terms } of jacobian) {
      for (const { image, coefficients } of terms) {
        const values = imageOf(image);
        for (let i = 0; i < count; i++) result[offset + i]! += coefficients[i]! * values[i]!;
      }
    }
    return result;
  }

  /** With zeros for the known coordinates, unless they are given. */
  withOpenPart(x: Float64Array, known?: readonly Float64Array[]): Float64Array[] {
    const { tensors, open } = this.system.assembly;
    const result = tensors.map(({ shape }, t) => known?.[t]!.slice() ?? new Float64Array(product(shape)));
    let index = 0;
    for (const { tensor, positions } of open) {
      const own = result[tensor]!;
      for (let k = 0; k < positions.length; k++) own[positions[k]!] = x[index++]!;
    }
    return result;
  }

  /** Without their factors. */
  imagesOf(tensors: readonly Float64Array[]): (image: Image) => Float64Array {
    return mapped(this.system.assembly.tensors, tensors, (map, values, outer, inner) =>
      map.float().apply(values, outer, inner),
    );
  }
}

function timesNumber(values: Float64Array, factor: number): Float64Array {
  if (factor === 1) return values;
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) result[i] = values[i]! * factor;
  return result;
}
