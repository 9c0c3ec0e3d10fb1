export { convergence, type ConvergenceOptions } from "./convergence";
export type { ConvergenceResult, ConvergenceRow, ConvergenceTable, Method, NodeSet, SchemeResult } from "./types";
