// GMRES on the Jacobian, applied one axis at a time, preconditioned by its separable part.
import type { Block } from "../model/blocks";
import { gmres } from "../linear/gmres";
import { LARGEST_DENSE } from "../newton/float-inverse";
import type { ScaledOperator } from "../newton/operator";
import { around, product } from "../series/tensor";
import type { Discretisation } from "./discretisation";
import type { FloatRows } from "./jacobian";
import { type Solver, separableSolver } from "./preconditioner";
import type { System } from "./system";

/** Measured: from about this many unknowns, GMRES beats assembling and factoring the matrix. */
const LEAST_ITERATIVE = 300;

/** Rounding in the differentiation matrices hides anything beyond this. */
const MOST_BITS = 44;

export function iterativeSolver(
  discrete: Discretisation,
  floatRows: readonly FloatRows[],
): ReturnType<NonNullable<ScaledOperator["iterative"]>> {
  const { system, blocks, checkpoint } = discrete;
  const size = system.groups.length;
  if (size < LEAST_ITERATIVE) return undefined;
  const apply = (x: Float64Array): Float64Array => applyFloat(system, floatRows, x);
  const placed = floatRows.map((rows, r) => ({ ...rows, ...blocks[r]! }));
  const isInterior = ({ slots }: Block): boolean => slots.every((slot) => slot === undefined);
  const interiors = placed.filter(isInterior);
  const together = separableSolver(discrete, interiors);
  if (!together && interiors.length === 1) return undefined;
  const groups = together ? [interiors] : interiors.map((block) => [block]);
  const solvers = together ? [together] : groups.map((group) => separableSolver(discrete, group));
  if (!solvers.every((solver): solver is Solver => solver !== undefined)) return undefined;
  const faces = placed
    .filter((block) => !isInterior(block))
    .map((block) => ({ block, diagonal: diagonalOf(system, block) }));

  // Block Gauss–Seidel: the conditions that are rows first, then the equations, together or else in turn.
  const precondition = (b: Float64Array): Float64Array => {
    const x = new Float64Array(size);
    for (const { block, diagonal } of faces)
      diagonal.forEach((d, i) => (x[block.offset + i] = b[block.offset + i]! / d));
    groups.forEach((group, k) => {
      const image = k > 0 || faces.length > 0 ? applyFloat(system, group, x) : undefined;
      const count = group[0]!.count;
      const part = new Float64Array(group.length * count);
      group.forEach(({ offset }, g) => {
        for (let i = 0; i < count; i++) part[g * count + i] = b[offset + i]! - (image ? image[offset + i]! : 0);
      });
      const solved = solvers[k]!(part);
      group.forEach(({ offset }, g) => x.set(solved.subarray(g * count, (g + 1) * count), offset));
    });
    return x;
  };

  const maxSteps = size > LARGEST_DENSE ? 1200 : Math.ceil(60 + size / 12);
  return (b, bits) => {
    const tolerance = 2 ** -Math.min(MOST_BITS, bits + 4);
    const { x, relativeResidual } = gmres(apply, precondition, b, {
      tolerance,
      maxSteps,
      checkpoint,
    });
    return { x, bits: Math.min(MOST_BITS, -Math.log2(relativeResidual)) - 4 };
  };
}

function applyFloat({ assembly }: System, floatRows: readonly FloatRows[], x: Float64Array): Float64Array {
  const tensors = assembly.tensors.map(({ shape }) => new Float64Array(product(shape)));
  let index = 0;
  for (const { tensor, positions } of assembly.open) {
    const own = tensors[tensor]!;
    for (let k = 0; k < positions.length; k++) own[positions[k]!] = x[index++]!;
  }
  const result = new Float64Array(x.length);
  for (const { offset, terms } of floatRows) {
    for (const { image, coefficients } of terms) {
      const shape = [...assembly.tensors[image.tensor]!.shape];
      let values: Float64Array = tensors[image.tensor]!;
      image.maps.forEach((map, a) => {
        values = map.float().apply(values, ...around(shape, a));
        shape[a] = map.rows;
      });
      for (let i = 0; i < coefficients.length; i++) result[offset + i]! += coefficients[i]! * values[i]!;
    }
  }
  return result;
}

/** How each row of a condition answers to its own slot; 1 where it does not. */
function diagonalOf(system: System, block: FloatRows): Float64Array {
  const { offset, count } = block;
  const ones = new Float64Array(system.groups.length).fill(1, offset, offset + count);
  return applyFloat(system, [block], ones)
    .slice(offset, offset + count)
    .map((value) => (Math.abs(value) > 1e-12 ? value : 1));
}
