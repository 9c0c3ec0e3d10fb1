import { smallGcd } from "../../../symbolic/polynomial/integers";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { integer, linearCoefficients, offsetOf, plus, type Point, small } from "./affine";
import { type Context, Refusal } from "./context";

/** A question that the region leaves open: whether `condition` ≥ 0, or what an index is modulo an integer. */
export type Question = { readonly condition: RationalFunction } | { readonly index: string; readonly modulus: number };

/** Thrown where the answer differs from one point of the region to another. The caller may split and try again. */
export class Undecided {
  constructor(readonly question: Question) {}

  isAbout(variable: string): boolean {
    const { question } = this;
    return "modulus" in question ? question.index === variable : question.condition.dependsOn(variable);
  }
}

/** row[0] + Σ row[i] · variable_i ≥ 0 */
type Row = readonly number[];

/** The integer points that satisfy some linear inequalities. */
export class Region {
  private readonly answers = new Map<string, boolean>();

  constructor(
    readonly context: Context,
    /** Outermost first. */
    readonly variables: readonly string[],
    private readonly rows: readonly Row[] = [],
    /** A region in the same variables that holds this one. */
    readonly parent?: Region,
  ) {}

  /** Each is ≥ 0 on the region. */
  get constraints(): RationalFunction[] {
    return this.rows.map((row) => this.fromRow(row));
  }

  /** The part where all the conditions are ≥ 0. */
  where(...conditions: RationalFunction[]): Region {
    return this.create(this.variables, tightest([...this.rows, ...conditions.map((f) => this.toRow(f))]), this);
  }

  /** All the integer points in the same variables. */
  everywhere(): Region {
    return this.create(this.variables, []);
  }

  /** As few of the constraints as cut this region out of `whole`. */
  conditionsWithin(whole: Region): RationalFunction[] {
    let conditions = this.constraints;
    for (const condition of conditions) {
      const others = conditions.filter((other) => other !== condition);
      if (whole.where(...others).implies(condition)) conditions = others;
    }
    return conditions;
  }

  /** With one more variable, the last, that runs from `from` to `to`, or on without end. */
  inside(from: RationalFunction, to?: RationalFunction): Region {
    const name = this.context.summationName(this.variables);
    const wider = this.create(
      [...this.variables, name],
      this.rows.map((row) => [...row, 0]),
    );
    const k = RationalFunction.symbol(name);
    return wider.where(k.subtract(from), ...(to ? [to.subtract(k)] : []));
  }

  /** The values of `variables` that `point` takes into this region. */
  preimage(variables: readonly string[], point: Point): Region {
    return this.create(variables, []).where(...this.constraints.map((f) => f.substitute(point)));
  }

  /** True only if there is no point. It may miss that a region holds none but fractional points. */
  isEmpty(): boolean {
    return this.eliminate(this.rows, 0) === undefined;
  }

  /** True only if f ≥ 0 at every point. */
  implies(f: RationalFunction): boolean {
    const row = this.toRow(f);
    const key = row.join();
    if (this.parent?.answers.get(key)) return true;
    if (!this.answers.has(key)) this.answers.set(key, this.eliminate([...this.rows, opposite(row)], 0) === undefined);
    return this.answers.get(key)!;
  }

  /** Whether f ≥ 0, if the answer is the same at every point. */
  decide(f: RationalFunction): boolean {
    if (typeof f.top === "bigint" && typeof f.bottom === "bigint") return f.top >= 0n;
    if (this.implies(f)) return true;
    const row = this.toRow(f);
    if (this.implies(this.fromRow(opposite(row)))) return false;
    throw new Undecided({ condition: this.fromRow(row) });
  }

  /** A lower bound of f on the region, if one is found. */
  lowest(f: RationalFunction): number | undefined {
    const value = RationalFunction.symbol("");
    const widened = this.create(
      ["", ...this.variables],
      this.rows.map((row) => [row[0]!, 0, ...row.slice(1)]),
    ).where(value.subtract(this.whole(f)));
    const bound = this.eliminate(widened.rows, 1)?.find((row) => row[1] === 1);
    return bound && 0 - bound[0]!;
  }

  /** Whether f is linear in the variables, with rational coefficients and no other symbol. */
  isLinear(f: RationalFunction): boolean {
    return typeof f.bottom === "bigint" && linearCoefficients(f.top, this.variables) !== undefined;
  }

  /** Makes sure that a step of 1 in any variable changes f by an integer. */
  requireIntegerSlopes(f: RationalFunction): void {
    if (f.bottom === 1n && this.isLinear(f)) return;
    for (const index of [...this.variables].reverse()) {
      const slope = f.derivative(index).constantValue();
      if (slope === undefined) throw new Refusal("an index, exponent or factorial in it is not linear in the indices");
      if (slope.d !== 1n) throw new Undecided({ index, modulus: small(slope.d) });
    }
  }

  floor(f: RationalFunction): RationalFunction {
    this.toRow(f);
    this.requireIntegerSlopes(f);
    const constant = f.substitute(new Map(this.variables.map((variable) => [variable, RationalFunction.ZERO])));
    return plus(f.subtract(constant), offsetOf(f));
  }

  /** Whether f is an integer at every point (true) or, for general parameters, at none (false). */
  isInteger(f: RationalFunction): boolean {
    if (this.context.atomsIn(f).length > 0)
      throw new Refusal("a factorial or an index in it holds a root or an exponential");
    this.requireIntegerSlopes(f);
    return f.bottom === 1n && this.isLinear(f);
  }

  /** f itself, which must be an integer at every point. */
  whole(f: RationalFunction): RationalFunction {
    if (!this.isInteger(f)) throw new Refusal("an index, bound or exponent in it need not be an integer");
    return f;
  }

  protected create(variables: readonly string[], rows: readonly Row[], parent?: Region): Region {
    return new Region(this.context, variables, rows, parent);
  }

  private toRow(f: RationalFunction): Row {
    if (!this.isLinear(f)) throw new Refusal("a condition or a floor in it is not linear in the indices alone");
    return rounded(linearCoefficients(f.top, this.variables)!.map(small));
  }

  private fromRow(row: Row): RationalFunction {
    const parts = this.variables.map((variable, i) => RationalFunction.symbol(variable).scale(row[i + 1]!));
    return RationalFunction.sum([integer(row[0]!), ...parts]);
  }

  /** Fourier–Motzkin elimination of all but the first `kept` variables. Undefined on a contradiction. */
  private eliminate(start: readonly Row[], kept: number): Row[] | undefined {
    let rows = tightest(start);
    for (let at = (rows[0]?.length ?? 0) - 1; at > kept; at--) {
      const next = rows.filter((row) => row[at] === 0);
      for (const lower of rows.filter((row) => row[at]! > 0)) {
        for (const upper of rows.filter((row) => row[at]! < 0)) {
          next.push(rounded(lower.map((entry, i) => entry * -upper[at]! + upper[i]! * lower[at]!)));
        }
      }
      this.context.spend(next.length / 4);
      rows = tightest(next);
    }
    return rows.some((row) => row[0]! < 0 && isConstant(row)) ? undefined : rows;
  }
}

/** For f with integer values: ≥ 0 just where f is not. */
export function negation(f: RationalFunction): RationalFunction {
  return plus(f.negate(), -1);
}

function opposite(row: Row): Row {
  return row.map((entry, i) => (i === 0 ? -1 - entry : 0 - entry));
}

function isConstant(row: Row): boolean {
  return row.every((entry, i) => i === 0 || entry === 0);
}

/** 2n − 3 ≥ 0 is n − 2 ≥ 0 for integers. */
function rounded(row: Row): Row {
  const divisor = row.slice(1).reduce((common, entry) => smallGcd(common, Math.abs(entry)), 0) || 1;
  return row.map((entry) => small(Math.floor(entry / divisor)));
}

/** Of parallel rows the strongest, and none that always holds. */
function tightest(rows: readonly Row[]): Row[] {
  const strongest: Row[] = [];
  for (const row of rows) {
    const at = strongest.findIndex((other) => areParallel(row, other));
    if (at >= 0 && row[0]! < strongest[at]![0]!) strongest[at] = row;
    else if (at < 0 && (row[0]! < 0 || !isConstant(row))) strongest.push(row);
  }
  return strongest;
}

function areParallel(a: Row, b: Row): boolean {
  for (let i = 1; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
