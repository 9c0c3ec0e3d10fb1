// GMRES on the Jacobian, applied one axis at a time, preconditioned by its separable part.
import { gmres } from "../linear/gmres";
import { LARGEST_DENSE } from "../newton/float-inverse";
import type { ScaledOperator } from "../newton/operator";
import { around, product } from "../series/tensor";
import type { Discretisation, FieldMap, Rows } from "./discretisation";
import { type Solver, separableSolver } from "./preconditioner";

/** A block of the scaled Jacobian. */
export interface FloatRows {
  readonly rows: Rows;
  readonly terms: readonly { readonly field: FieldMap; readonly coefficients: Float64Array }[];
}

/** Rounding in the differentiation matrices hides anything beyond this. */
const MOST_BITS = 44;

export function iterativeSolver(
  system: Discretisation,
  floatRows: readonly FloatRows[],
): ReturnType<NonNullable<ScaledOperator["iterative"]>> {
  const size = system.groups.length;
  const apply = (x: Float64Array): Float64Array => applyFloat(system, floatRows, x);
  const isInterior = ({ rows }: FloatRows): boolean => rows.block.slots.every((slot) => slot === undefined);
  const interiors = floatRows.filter(isInterior);
  const together = separableSolver(system, interiors);
  if (!together && interiors.length === 1) return undefined;
  const groups = together ? [interiors] : interiors.map((block) => [block]);
  const solvers = together ? [together] : groups.map((group) => separableSolver(system, group));
  if (!solvers.every((solver): solver is Solver => solver !== undefined)) return undefined;
  const faces = floatRows
    .filter((block) => !isInterior(block))
    .map((block) => ({ block, diagonal: diagonalOf(system, block) }));

  // Block Gauss–Seidel: the conditions that are rows first, then the equations, together or else in turn.
  const precondition = (b: Float64Array): Float64Array => {
    const x = new Float64Array(size);
    for (const { block, diagonal } of faces)
      diagonal.forEach((d, i) => (x[block.rows.offset + i] = b[block.rows.offset + i]! / d));
    groups.forEach((group, k) => {
      const image = k > 0 || faces.length > 0 ? applyFloat(system, group, x) : undefined;
      const count = group[0]!.rows.positions.length;
      const part = new Float64Array(group.length * count);
      group.forEach(({ rows: { offset } }, g) => {
        for (let i = 0; i < count; i++) part[g * count + i] = b[offset + i]! - (image ? image[offset + i]! : 0);
      });
      const solved = solvers[k]!(part);
      group.forEach(({ rows }, g) => x.set(solved.subarray(g * count, (g + 1) * count), rows.offset));
    });
    return x;
  };

  const maxSteps = size > LARGEST_DENSE ? 1200 : Math.ceil(60 + size / 12);
  return (b, bits) => {
    const tolerance = 2 ** -Math.min(MOST_BITS, bits + 4);
    const { x, relativeResidual } = gmres(apply, precondition, b, {
      tolerance,
      maxSteps,
      checkpoint: system.checkpoint,
    });
    return { x, bits: Math.min(MOST_BITS, -Math.log2(relativeResidual)) - 4 };
  };
}

function applyFloat(system: Discretisation, floatRows: readonly FloatRows[], x: Float64Array): Float64Array {
  const tensors = system.shapes.map((shape) => new Float64Array(product(shape)));
  for (const { block, offset, positions } of system.rows) {
    const tensor = tensors[block.unknown]!;
    for (let k = 0; k < positions.length; k++) tensor[positions[k]!] = x[offset + k]!;
  }
  const image = new Float64Array(x.length);
  for (const { rows, terms } of floatRows) {
    for (const { field, coefficients } of terms) {
      const shape = [...system.shapes[field.unknown]!];
      let values: Float64Array = tensors[field.unknown]!;
      field.maps.forEach((map, a) => {
        values = map.float().apply(values, ...around(shape, a));
        shape[a] = map.rows;
      });
      for (let i = 0; i < coefficients.length; i++) image[rows.offset + i]! += coefficients[i]! * values[i]!;
    }
  }
  return image;
}

/** How each row of a condition answers to its own slot; 1 where it does not. */
function diagonalOf(system: Discretisation, block: FloatRows): Float64Array {
  const { offset, positions } = block.rows;
  const ones = new Float64Array(system.groups.length).fill(1, offset, offset + positions.length);
  return applyFloat(system, [block], ones)
    .slice(offset, offset + positions.length)
    .map((value) => (Math.abs(value) > 1e-12 ? value : 1));
}
