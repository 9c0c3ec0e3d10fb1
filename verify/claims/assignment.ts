import type { Bindings } from "../../symbolic/exact/evaluate";
import { printExact } from "../../symbolic/exact/print";
import type { Assignment } from "./verdict";

export function assignmentOf(at: Bindings): Assignment {
  return Object.fromEntries([...at].map(([name, value]) => [name, printExact(value)]));
}

/** n = 2, k = 1 */
export function describeAssignment(at: Assignment): string {
  return Object.entries(at)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}
