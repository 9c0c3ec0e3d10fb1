import { subtract } from "../../symbolic/expression/build";
import type { Expression, Field } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { evaluateConstant } from "../evaluate/sample";
import { same } from "../model/fields";
import * as R from "../real/real";
import { depthOf, type Interval } from "../space/mesh";
import { shareOf } from "../space/span";

/** The piece of an axis that holds a point, or its limit from one side, and the point as that piece's space takes it. */
export function locate(
  segments: readonly Axis[],
  mesh: readonly Interval[],
  point: Expression,
  side: Field["side"],
): { piece: number; point: Expression | "start" | "end" } {
  const ending = segments.findIndex((axis) => same(axis.end, point));
  const starting = segments.findIndex((axis) => same(axis.start, point));
  if (ending >= 0 && (side === -1 || starting < 0))
    return { piece: mesh.findIndex(({ to }) => R.compare(to, R.fromNumber(ending + 1)) === 0), point: "end" };
  if (starting >= 0)
    return { piece: mesh.findIndex(({ from }) => R.compare(from, R.fromNumber(starting)) === 0), point: "start" };
  if (mesh.length === 1) return { piece: 0, point };

  const segment = segments.findLastIndex((axis) => R.sign(evaluateConstant(subtract(point, axis.start), 8)) >= 0);
  const share = shareOf(segments[segment]!, point, depthOf(mesh) + 64);
  const position = R.add(R.fromNumber(segment), share, R.EXACT);
  return { piece: mesh.findLastIndex(({ from }) => R.compare(from, position) <= 0), point };
}
