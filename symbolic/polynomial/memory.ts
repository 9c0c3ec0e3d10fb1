import { InputError } from "../errors";
import { roughBitLength } from "./integers";
import type { Nested } from "./nested";
import type { RationalFunction } from "./rational-function";

/** For the members of one family, and again for the rows of one matrix. Well inside the heap that engines allow. */
export const EXACT_BYTES = 800_000_000;

const INTEGER_BYTES = 24;
const OBJECT_BYTES = 48;

/** Counts the memory of exact results that are kept, and refuses to go on before the engine runs out of it. */
export class MemoryBudget {
  private bytes = 0;

  /** `copies` values of about this one's size are kept. */
  spend(value: RationalFunction, copies = 1): void {
    this.bytes += copies * (OBJECT_BYTES + footprint(value.top) + footprint(value.bottom));
    if (this.bytes <= EXACT_BYTES) return;
    const reason = `The exact result needs more than ${EXACT_BYTES / 1e6} MB, which is the limit.`;
    throw new InputError("limit", reason, "Ask for a smaller size, or give the symbols values.");
  }
}

/** Judged by the middle term. */
function footprint(a: Nested): number {
  if (typeof a === "bigint") return INTEGER_BYTES + roughBitLength(a) / 8;
  return 3 * OBJECT_BYTES + a.degrees.length * (16 + footprint(a.coefficients[a.degrees.length >> 1]!));
}
