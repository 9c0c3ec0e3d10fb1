export type { SolveProgress } from "../../numeric/drivers/outcome";
export { loadSolution } from "./load";
export { solve } from "./solve";
export type { EvaluateOptions, Point, Solution, SolveOptions, SolveResult } from "./types";
