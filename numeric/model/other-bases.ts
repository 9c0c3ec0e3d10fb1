// Bases that may suit a problem better than the one that its orders and data call for. Only a trial can tell.
import { add, divide, number, ONE, subtract } from "../../symbolic/expression/build";
import { startExponents } from "../fractional/exponents";
import { isWholeOde, roughly } from "./fields";
import type { Model } from "./model";

/**
 * Data with fractional powers may be just those that a smooth solution needs. Polynomials in τ, or in √τ, then converge
 * much faster than those in a small power of τ.
 */
export function smootherBases(model: Model): Model["powers"][] {
  const { axes, equations } = model.problem;
  const a = model.powers.findIndex(Boolean);
  if (a < 0 || model.powers.findLastIndex(Boolean) !== a || model.clashing) return [];
  const { name, start } = axes[a]!;
  if (equations.every(({ left, right }) => startExponents(subtract(left, right), name, start).length === 0)) return [];
  return [1, 2].filter((root) => roughly(model.powers[a]!.beta) * root <= 1 / 4).map((root) => inRoot(model, a, root));
}

/** Plain polynomials, for an ODE of whole orders whose data alone have brought in fractional powers. */
export function plainBasis({ problem, powers }: Model): Model["powers"] | undefined {
  return powers[0] && isWholeOde(problem) ? [undefined] : undefined;
}

/** Polynomials in τ^(1/root), from the first power past the initial terms. */
function inRoot({ powers, orders }: Model, axis: number, root: number): Model["powers"] {
  const beta = divide(ONE, number(root));
  const rho = orders.map((own) => (own[axis] === 0 ? number(0) : add(number(own[axis]! - 1), beta)));
  return powers.with(axis, { beta, rho });
}
