// How errors grow. A long slab damps every mode that is too fast for it, also one that grows, and a mode below the tolerance
// shows in no tail. So a random change is carried along by the linearised equations, and its growth limits the slabs.
import { number } from "../../symbolic/expression/build";
import { roughly, wholeOrder } from "../model/fields";
import * as R from "../real/real";
import { largestAbsolute } from "../series/tensor";
import type { GridImage } from "./collocation";
import { hasMemory, isQuasilinear } from "./kind";
import type { Draft } from "./patch";

export interface Probe {
  /** By unknown and derivative, in units of 2^exponent. Undefined while nothing can grow. */
  readonly change: readonly (readonly Float64Array[])[] | undefined;
  /** The change beside the unknowns' sizes, in log2, where each slab has added 1 to it. */
  readonly exponent: number;
  /** In log2: its growth over the last slab, and the most over any run of slabs that ends with that one. */
  readonly lastBits: number;
  readonly runBits: number;
}

export const NO_GROWTH: Probe = { change: undefined, exponent: 0, lastBits: 0, runBits: 0 };

/**
 * By node in time: the fastest growth that the equations could have with their coefficients frozen, times the slab's length. It
 * counts terms without a derivative, and backward diffusion against a derivative of order 4.
 */
export function frozenGrowth({ grid, newton, sizes }: Draft): number[] {
  const growth = new Array<number>(grid.times).fill(0);
  // No probe can correct this bound where there is a memory, so it is taken only where it is close.
  if (hasMemory(grid.layout) && (sizes.length > 1 || isQuasilinear(grid.layout.model))) return growth;
  grid.blocks.forEach(({ unknown, edges }, r) => {
    const terms = newton.linearised[r]!.terms.map((term) => ({ ...term, image: term.image as GridImage }));
    const own = terms.filter(({ image }) => image.tensor === unknown);
    const leading = own.reduce<(typeof own)[number] | undefined>(
      (best, term) => (roughly(term.image.timeOrder) > (best ? roughly(best.image.timeOrder) : 0) ? term : best),
      undefined,
    );
    if (!leading || edges.some(Boolean)) return;
    const order = ({ image }: (typeof own)[number]): number =>
      wholeOrder(image.timeOrder) === 0 ? image.spaceOrders.reduce((sum, each) => sum + each) : NaN;
    const [plain, second, fourth] = [
      terms.filter((term) => order(term) === 0),
      ...[2, 4].map((k) => own.find((term) => order(term) === k)),
    ] as const;
    const root = 1 / roughly(leading.image.timeOrder);
    leading.coefficients.forEach((lead, i) => {
      let rate = 0;
      for (const { image, coefficients } of plain)
        rate +=
          image.tensor === unknown
            ? -coefficients[i]! / lead
            : Math.abs((coefficients[i]! * sizes[image.tensor]!) / (lead * sizes[unknown]!)) || 0;
      const backward = second && fourth ? second.coefficients[i]! / lead : 0;
      if (backward > 0) rate += (backward * backward * lead) / (4 * fourth!.coefficients[i]!);
      const node = Math.floor((i * grid.times) / leading.coefficients.length);
      if (rate > 0 && rate < Infinity) growth[node] = Math.max(growth[node]!, rate ** root);
    });
  });
  return growth;
}

/** The probe after a slab. One with a memory has none: its slabs are graded from the start. */
export function probed(before: Probe, draft: Draft): Probe {
  const { grid, newton, sizes, float } = draft;
  const { span, spaces } = grid.slab!;
  const { initial } = grid.layout.time!;
  if (hasMemory(grid.layout) || (!before.change && Math.max(...frozenGrowth(draft)) === 0)) return before;
  const length = R.toNumber(span.length(53));
  const widths = float.known.map((tensor, u) => tensor.length / spaces[u]!.size);
  const measured = (change: readonly (readonly Float64Array[])[]): number =>
    Math.max(...change.map(([values], u) => (values && largestAbsolute(values) / sizes[u]!) || 0));

  const seeded = initial.map((own, u) =>
    own.map((_, j) => {
      const seed = j === 0 ? noise(draft, u, before.lastBits) : new Float64Array(widths[u]!);
      return seed.map((value, k) => value * 2 ** -before.exponent + (before.change?.[u]![j]![k] ?? 0));
    }),
  );
  const tensors = newton.response(
    seeded.map((own, u) => {
      const tensor = new Float64Array(float.known[u]!.length);
      own.forEach((values, j) =>
        tensor.set(
          values.map((value) => value * length ** j),
          j * widths[u]!,
        ),
      );
      return tensor;
    }),
  );
  const change = initial.map((own, u) =>
    own.map((_, j) =>
      spaces[u]!.map(number(j))
        .float()
        .apply(tensors[u]!, 1, widths[u]!)
        .slice(-widths[u]!)
        .map((value) => value / length ** j),
    ),
  );
  const [from, to] = [measured(seeded), measured(change)];
  if (!(from > 0 && to > 0)) return NO_GROWTH;
  const lastBits = Math.log2(to / from);
  const exponent = Math.max(0, before.exponent + Math.log2(to));
  const rescaled = change.map((own) =>
    own.map((values) => values.map((value) => value * 2 ** (before.exponent - exponent))),
  );
  return { change: rescaled, exponent, lastBits, runBits: Math.max(0, before.runBits + lastBits) };
}

/** The coordinates of values that are at random at the nodes, and about the unknown's size. */
function noise({ grid, sizes }: Draft, unknown: number, seed: number): Float64Array {
  const count = grid.lines.reduce((total, line) => total * line.count, 1);
  const values = new Float64Array(count).map((_, i) => sizes[unknown]! * (0.3 + Math.sin(i * i + 1e3 * seed)));
  return grid.fitted(unknown, values);
}
