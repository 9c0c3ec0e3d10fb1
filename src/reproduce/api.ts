export { reproduce } from "./reproduce";
export type { ReproducedRow, ReproduceOptions, ReproduceResult, TableVerdict } from "./types";
