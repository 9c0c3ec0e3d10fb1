export { derive } from "./derive";
export type { Derivation, DeriveFormat, DeriveOperator, DeriveOptions, DeriveResult } from "./types";
