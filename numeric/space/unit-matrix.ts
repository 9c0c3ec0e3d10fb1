// Matrices on the unit interval, which all pieces and slabs of one size share.
import { once, remembered } from "../../symbolic/remembered";
import type { RealMatrix } from "../linear/real-matrix";

export interface UnitMatrix {
  readonly at: (bits: number) => RealMatrix;
  readonly float: () => Float64Array;
}

const MOST_REMEMBERED = 400;
/** Up to about 40 digits, one precision serves every request. */
const LEAST_BITS = 224;
const STEP_BITS = 96;
// A cache: no result depends on what it holds.
const memory = new Map<string, unknown>();

/** A value that depends on nothing but its key and the precision. */
export function shared<Value>(key: string, make: (bits: number) => Value): (bits: number) => Value {
  return (wanted) => {
    const bits = LEAST_BITS + STEP_BITS * Math.max(0, Math.ceil((wanted - LEAST_BITS) / STEP_BITS));
    const value = remembered(memory, `${key} ${bits}`, () => make(bits)) as Value;
    if (memory.size > MOST_REMEMBERED) memory.delete(memory.keys().next().value!);
    return value;
  };
}

/** `make` may lose some bits: requests are rounded up by far more than their guard needs. */
export function unitMatrix(key: string, make: (bits: number) => RealMatrix): UnitMatrix {
  const at = shared(key, make);
  return { at, float: once(() => shared(`float ${key}`, () => at(0).toFloat())(0)) };
}
