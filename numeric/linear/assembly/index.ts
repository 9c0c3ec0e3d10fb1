// AssemblyScript, compiled by scripts/generate/kernels.mjs. The caller owns the memory: arguments are byte addresses.
export { addProduct, addMatrixVector } from "./product";
export { factorPanel, solvePanel, substitute, substituteTransposed, largestRowSum } from "./lu";
export { splitWords, writeHex } from "./words";
export { dotLimbs, shiftLimbs } from "./dot";
export { transformLimbs } from "./cosine";
export { layOutSeries, seedSeries, advanceSeries } from "./taylor";
