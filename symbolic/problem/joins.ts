// What ties the two sides of a break. There an equation is a distribution: its regular parts plus Σ c_k δ^(k), and every
// c_k must vanish. That frees as many of the highest derivatives to jump as there are c_k; the others are continuous.
// So (k y′)′ = f gives [k y′] = 0, and y⁗ = δ gives [y‴] = 1.
import { InputError } from "../errors";
import { add, call, divide, isZero, multiply, negate, number, ONE, subtract, ZERO } from "../expression/build";
import { differentiate } from "../expression/differentiate";
import { expressionKey, integerOrder } from "../expression/print";
import type { Expression, Field } from "../expression/tree";
import { children, replace } from "../expression/walk";
import { measure } from "./measure";
import { type Problem, type Relation, residualOf } from "./problem";
import { frozen, isSeamless, type States, switchOf } from "./switches";
import { isCall, pointwise } from "./weak";

export interface Break {
  readonly axis: number;
  readonly point: Expression;
  /** The point, for messages. */
  readonly text: string;
  readonly before: States;
  readonly after: States;
  /** Whether data, which hold the variable's name, are exactly 0 at the point. */
  readonly vanishes: (data: Expression) => boolean;
}

/** A residual in one-sided values and the variable's name. `kind` says whether it is more than continuity. */
export interface Join {
  readonly residual: Expression;
  readonly kind: "continuity" | "flux" | "load";
}

/** terms[k] multiplies δ^(k). */
interface Singular {
  readonly terms: readonly Expression[];
  readonly loaded: boolean;
  /** Whether a factor of it jumps at the same point. That is harmless only while it stands alone. */
  readonly doubtful: boolean;
}

const REGULAR: Singular = { terms: [], loaded: false, doubtful: false };

function oneSided(e: Expression, { axis, point }: Pick<Break, "axis" | "point">, side: -1 | 1): Expression {
  return replace(e, (node) => (node.kind === "field" ? { ...node, at: node.at.with(axis, point), side } : undefined));
}

/** The limit from below, on an ODE's axis. */
export function fromBelow(e: Expression, point: Expression): Expression {
  return oneSided(e, { axis: 0, point }, -1);
}

/** The jump of a derivative across the break. `orders` are those on all axes, where there are several. */
export function jumpOf(
  unknown: string,
  order: number,
  site: Pick<Break, "axis" | "point">,
  orders: readonly Expression[] = [ZERO],
): Expression {
  const at = orders.map(() => undefined);
  const field: Field = { kind: "field", unknown, orders: orders.with(site.axis, number(order)), at };
  return subtract(oneSided(field, site, 1), oneSided(field, site, -1));
}

/** By unknown and derivative. `governing` has each unknown's equation. */
export function joinsAt(
  problem: Problem,
  orders: readonly number[],
  governing: readonly number[],
  site: Break,
): Join[][] {
  let parts = orders.map(() => REGULAR);
  for (let isFinal = !problem.equations.some(({ weak }) => weak); !isFinal;) {
    const smooth = new Map(
      problem.unknowns.map((name, u) => [name, [orders[u]! - parts[u]!.terms.length, orders[u]!] as const]),
    );
    const next = governing.map((e) =>
      new Matcher(problem.equations[e]!, problem.axes[site.axis]!.name, site, smooth).whole(),
    );
    const excess = next.findIndex(({ terms }, u) => terms.length > orders[u]!);
    if (excess >= 0) {
      const reason = `At ${problem.axes[site.axis]!.name} = ${site.text} this equation would make ${problem.unknowns[excess]} itself a point load.`;
      throw new InputError(
        "bad-jump",
        reason,
        "Write the equation for its integral.",
        problem.equations[governing[excess]!]!.place,
      );
    }
    isFinal = next.every(({ terms }, u) => terms.length <= parts[u]!.terms.length);
    parts = next;
  }
  return parts.map(({ terms, loaded }, u) =>
    Array.from({ length: orders[u]! }, (_, order): Join => {
      const term = terms[orders[u]! - 1 - order];
      return term && !isZero(term)
        ? { residual: term, kind: loaded ? "load" : "flux" }
        : {
            residual: jumpOf(
              problem.unknowns[u]!,
              order,
              site,
              problem.axes.map(() => ZERO),
            ),
            kind: "continuity",
          };
    }),
  );
}

/** The singular part of one equation at one break. */
class Matcher {
  constructor(
    private readonly relation: Relation,
    private readonly variable: string,
    private readonly site: Break,
    /** By unknown: the first derivative that may jump, and its order. */
    private readonly smooth: ReadonlyMap<string, readonly [number, number]>,
  ) {}

  whole(): Singular {
    return this.singular(this.relation.weak ?? residualOf(this.relation));
  }

  private singular(e: Expression): Singular {
    if (measure(e).isConstant) return REGULAR;
    if (e.kind === "field") return this.ofField(e);
    if (isCall(e, "dirac")) return this.ofLoad(e.args[0]!);
    if (isCall(e, "diff") && integerOrder(e.args[2]!) !== this.site.axis) return this.alongBreak(e);
    if (isCall(e, "diff")) {
      const [inner, operand] = [this.singular(e.args[0]!), pointwise(e.args[0]!)];
      const jump = this.jumps(operand) ? subtract(this.beside(operand, 1), this.beside(operand, -1)) : ZERO;
      return isZero(jump) && inner.terms.length === 0 ? REGULAR : { ...inner, terms: [jump, ...inner.terms] };
    }
    if (isCall(e, "if")) {
      const [before, after] = this.statesOf(e);
      if (before !== undefined && before === after) return this.singular(e.args[before > 0 ? 1 : 2]!);
    }
    const parts = children(e).map((child) => this.singular(child));
    if (parts.every(({ terms }) => terms.length === 0)) return REGULAR;
    const [left, right] = parts as [Singular, Singular];
    if (e.kind === "negate") return { ...left, terms: left.terms.map(negate) };
    if (e.kind === "binary" && "+-".includes(e.operator))
      return this.sum(left, right, e.operator === "+" ? add : subtract);
    if (e.kind === "binary" && e.operator === "*" && left.terms.length === 0) return this.times(right, e.left);
    if (e.kind === "binary" && e.operator !== "^" && right.terms.length === 0)
      return this.times(left, e.operator === "*" ? e.right : divide(ONE, e.right));
    throw this.fault(
      "a point load, or the derivative of a jump, stands in a nonlinear term, where it has no meaning",
      "Make it a term of its own, or smooth it.",
    );
  }

  /** A derivative on another axis acts on the weights. */
  private alongBreak({ args: [operand, variable, axis] }: Expression & { kind: "call" }): Singular {
    const inner = this.singular(operand!);
    const along = (term: Expression): Expression => pointwise(call("diff", term, variable!, axis!));
    return { ...inner, terms: inner.terms.map(along) };
  }

  private ofField({ unknown, orders }: Field): Singular {
    const [[first, highest], order] = [this.smooth.get(unknown)!, integerOrder(orders[this.site.axis]!)!];
    const terms = Array.from({ length: Math.max(0, order - first) }, (_, k) =>
      order - 1 - k < highest ? jumpOf(unknown, order - 1 - k, this.site, orders) : ZERO,
    );
    return { ...REGULAR, terms };
  }

  /** δ(g) = δ(x − point)/|g′|. */
  private ofLoad(argument: Expression): Singular {
    const [before, after] = this.statesOf(call("sign", argument));
    if (before === after) return REGULAR;
    const slope = differentiate(frozen(pointwise(argument), this.site.before), this.variable);
    if (this.site.vanishes(slope)) throw this.fault("the argument of dirac has no slope", "Give it a simple zero.");
    return { ...REGULAR, terms: [divide(number(after! > 0 ? 1 : -1), slope)], loaded: true };
  }

  private sum(left: Singular, right: Singular, combine: typeof add): Singular {
    const doubtful = left.doubtful || right.doubtful;
    if (doubtful && left.terms.length > 0 && right.terms.length > 0) {
      const mend =
        "Write the equation in flux form, as in (k*y')', or state the jump as a condition, as in y'(1/2+) - y'(1/2-) = 1.";
      throw this.fault(
        "a point load, or the derivative of a jump, is multiplied by something that jumps there too, which has no one meaning",
        mend,
      );
    }
    const length = Math.max(left.terms.length, right.terms.length);
    const terms = Array.from({ length }, (_, k) => combine(left.terms[k] ?? ZERO, right.terms[k] ?? ZERO));
    return { terms, doubtful, loaded: left.loaded || right.loaded };
  }

  /** f δ^(k) = Σ (−1)^j C(k, j) f^(j) δ^(k−j). */
  private times(part: Singular, written: Expression): Singular {
    const factor = pointwise(written);
    const doubtful = this.jumps(factor);
    const derivatives = [frozen(factor, this.site.before)];
    for (let j = 1; j < part.terms.length; j++)
      derivatives.push(differentiate(derivatives.at(-1)!, this.variable, this.site.axis));
    const terms = part.terms.map((_, i) => {
      let [total, weight] = [ZERO, 1];
      for (let j = 0; i + j < part.terms.length; weight *= -(i + j + 1) / (j + 1), j++)
        total = add(
          total,
          multiply(multiply(number(Math.round(weight)), oneSided(derivatives[j]!, this.site, -1)), part.terms[i + j]!),
        );
      return total;
    });
    // A lone term vanishes whatever its factor is.
    return doubtful ? { ...part, doubtful } : { ...part, terms };
  }

  /** Whether a pointwise formula may differ on the two sides. */
  private jumps(e: Expression): boolean {
    if (e.kind === "field") return integerOrder(e.orders[this.site.axis]!)! >= this.smooth.get(e.unknown)![0];
    if (!measure(e).hasField) {
      const [before, after] = [frozen(e, this.site.before), frozen(e, this.site.after)];
      if (expressionKey(before) === expressionKey(after) || this.site.vanishes(subtract(after, before))) return false;
    }
    const [before, after] = this.statesOf(e);
    if (e.kind === "call" && before !== after && !isSeamless(e)) return true;
    return children(e).some((child) => this.jumps(child));
  }

  private statesOf(e: Expression): (number | undefined)[] {
    const key = switchOf(e.kind === "call" ? { ...e, args: e.args.with(0, pointwise(e.args[0]!)) } : e)?.key ?? "";
    return [this.site.before.get(key), this.site.after.get(key)];
  }

  private beside(e: Expression, side: -1 | 1): Expression {
    return oneSided(frozen(e, side < 0 ? this.site.before : this.site.after), this.site, side);
  }

  private fault(reason: string, mend: string): InputError {
    return new InputError("bad-jump", `At ${this.variable} = ${this.site.text}, ${reason}.`, mend, this.relation.place);
  }
}
