import { KERNELS } from "./kernels.generated";

/** The exports of assembly/index.ts, where each is described. All arguments are numbers. */
export type Kernels = Record<
  | "addProduct"
  | "addMatrixVector"
  | "factorPanel"
  | "solvePanel"
  | "substitute"
  | "substituteTransposed"
  | "largestRowSum"
  | "splitWords"
  | "writeHex"
  | "dotLimbs"
  | "shiftLimbs"
  | "transformLimbs"
  | "layOutSeries"
  | "seedSeries"
  | "advanceSeries",
  (...args: number[]) => number
>;

/** The kernels on a memory of their own, which the garbage collector frees with this object. */
export interface Workspace {
  readonly kernels: Kernels;
  readonly floats: Float64Array;
  readonly integers: Int32Array;
  readonly words: BigInt64Array;
  readonly unsignedWords: BigUint64Array;
  readonly bytes: Uint8Array;
}

/** The part of the WebAssembly API that is used; its typings come only with the DOM's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** The side of a block of a product: 192² entries stay in the second-level cache. */
export const BLOCK = 192;

/** The kernels keep the memory below this address for themselves. */
export const SCRATCH_BYTES = 256 + 8 * BLOCK * BLOCK;

const PAGE_BYTES = 65536;

/** The size of the workspace that short tasks share. Only the pages that they touch cost memory. */
const SHARED_BYTES = 32 * 2 ** 20;

// Caches: no result depends on what they hold. The module is null where WebAssembly or its SIMD is missing.
let compiled: object | null | undefined;
let shared: Workspace | undefined;

function compile(): object | null {
  try {
    const text = atob(KERNELS);
    const binary = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
    return new WebAssembly.Module(binary);
  } catch {
    return null;
  }
}

/** A zeroed workspace of at least `size` bytes; undefined without SIMD, or if the memory is refused. */
export function createWorkspace(size: number): Workspace | undefined {
  if (compiled === undefined) compiled = compile();
  if (compiled === null || size >= 2 ** 31) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_BYTES) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    const { buffer } = memory;
    const [words, unsignedWords] = [new BigInt64Array(buffer), new BigUint64Array(buffer)];
    const [floats, integers] = [new Float64Array(buffer), new Int32Array(buffer)];
    return { kernels, floats, integers, words, unsignedWords, bytes: new Uint8Array(buffer) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A workspace with any contents, to be used only until the next call of this function or of a checkpoint. */
export function borrowWorkspace(size: number): Workspace | undefined {
  return size > SHARED_BYTES ? createWorkspace(size) : (shared ??= createWorkspace(SHARED_BYTES));
}
