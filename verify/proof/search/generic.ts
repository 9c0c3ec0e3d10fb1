// The search plans on the generic case of a goal, far from the edges of its region. Nothing here needs to be rigorous.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus, type Point, withValue } from "../terms/affine";
import { type Form, isNothing, substitute } from "../terms/form";
import { negation, Region, Undecided } from "../terms/region";
import { simplify } from "../terms/simplify";

/** A region that answers every open question with yes: for algebra whose edge cases the checker will see to. */
class FormalRegion extends Region {
  override decide(f: RationalFunction): boolean {
    return f.constantValue() === undefined || super.decide(f);
  }

  protected override create(variables: readonly string[]): Region {
    return new FormalRegion(this.context, variables);
  }
}

export function formal({ context, variables }: Region): Region {
  return new FormalRegion(context, variables);
}

/** The points that are at least `margin` inside each face. */
function core(region: Region, margin: number): Region {
  return region.where(...region.constraints.map((f) => plus(f, -margin)));
}

/** Whether the points with condition ≥ 0 are as generic as any. */
export function isGenericSide(condition: RationalFunction, region: Region): boolean {
  const isWide = (side: RationalFunction): boolean => !core(region.where(side), 1000).isEmpty();
  return isWide(condition) || !isWide(negation(condition));
}

export interface Probe<Result> {
  readonly result: Result;
  /** The goal's indices in those of the result: each is a multiple of its namesake. */
  readonly point: Point;
  readonly region: Region;
}

/** Runs `compute` on ever smaller parts of the region, until it has no question left. */
export function probe<Result>(
  start: Omit<Probe<unknown>, "result">,
  compute: (point: Point, region: Region) => Result,
): Probe<Result> {
  let { point, region } = start;
  for (;;) {
    try {
      region.context.spend(16);
      return { result: compute(point, region), point, region };
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      const { question } = error;
      if ("modulus" in question) {
        const { index, modulus } = question;
        region = region.preimage(region.variables, new Map([[index, RationalFunction.symbol(index).scale(modulus)]]));
        point = withValue(point, index, point.get(index)!.scale(modulus));
      } else {
        const { condition } = question;
        region = region.where(isGenericSide(condition, region) ? condition : negation(condition));
      }
    }
  }
}

/** Whether the form is seen not to be 0 at one of a few points of the region. */
export function isRefuted(form: Form, region: Region): boolean {
  return [1, 2].some((margin) => {
    const point = somePoint(core(region, margin));
    const none = new Region(region.context, []);
    return point !== undefined && !isNothing(simplify(substitute(form, point, none), none));
  });
}

function somePoint(region: Region): Point | undefined {
  const point = new Map<string, RationalFunction>();
  let rest = region;
  for (const variable of region.variables) {
    const symbol = RationalFunction.symbol(variable);
    const value = rest.lowest(symbol);
    if (value === undefined) return undefined;
    point.set(variable, integer(value));
    rest = rest.where(plus(symbol.negate(), value), plus(symbol, -value));
  }
  return region.constraints.every((f) => asInteger(f.substitute(point))! >= 0) ? point : undefined;
}
