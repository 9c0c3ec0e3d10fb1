import { InputError, type Place } from "../errors";
import type { RoleOf } from "../expression/parse";
import { spellGreek } from "../expression/names";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { Budget, measure } from "./measure";
import type { Axis } from "./problem";

/** What resolution needs to know of the values of constants, which this layer cannot compute. */
export interface ConstantJudge {
  /** Throws an InputError unless the constant has a real value, of a size within the limit. */
  check(constant: Expression, place: Place | undefined): void;
  compare(a: Expression, b: Expression): -1 | 0 | 1;
  /** The integer that the constant equals, if there is one. */
  integer(constant: Expression): bigint | undefined;
}

/** A named formula, resolved. */
export interface Definition {
  readonly value: Expression;
  readonly isParameter: boolean;
  /** The indices of its variables, if it was declared with them: g(x, t). */
  readonly variables?: readonly number[];
}

/** A derivative in the form of a name: u_xx is u with the axes [x, x]. */
export interface Subscripted {
  readonly base: string;
  readonly axes: readonly number[];
}

/** A problem's names. Formulas spell Greek out, so the maps do too; results keep the names as they were declared. */
export class Scope {
  readonly definitions = new Map<string, Definition>();
  /** Empty until the ends are resolved, which takes the parameters. */
  readonly axes: Axis[] = [];
  readonly budget = new Budget();
  private readonly spelledVariables: readonly string[];
  private readonly spelledUnknowns: ReadonlyMap<string, string>;

  constructor(
    readonly variables: readonly string[],
    readonly unknowns: readonly string[],
    readonly judge: ConstantJudge,
  ) {
    this.spelledVariables = variables.map(spellGreek);
    this.spelledUnknowns = new Map(unknowns.map((name) => [spellGreek(name), name]));
  }

  axisIndex(name: string): number | undefined {
    const index = this.spelledVariables.indexOf(name);
    return index < 0 ? undefined : index;
  }

  unknown(name: string): string | undefined {
    return this.spelledUnknowns.get(name);
  }

  names(): string[] {
    return [...this.spelledVariables, ...this.spelledUnknowns.keys(), ...this.definitions.keys()];
  }

  /** Reads u_xt and u_x_t, whether or not u is known. */
  subscripted(name: string): Subscripted | undefined {
    const underscore = name.lastIndexOf("_");
    const axes = underscore > 0 ? this.axesOf(name.slice(underscore + 1)) : undefined;
    if (!axes) return undefined;
    const base = name.slice(0, underscore);
    const inner = this.unknown(base) || this.definitions.has(base) ? undefined : this.subscripted(base);
    return inner ? { base: inner.base, axes: [...inner.axes, ...axes] } : { base, axes };
  }

  /** Splits "xxt" into variables, taking the longest name each time. */
  axesOf(letters: string): number[] | undefined {
    const axes: number[] = [];
    const longestFirst = this.spelledVariables.toSorted((a, b) => b.length - a.length);
    for (let position = 0; position < letters.length;) {
      const variable = longestFirst.find((name) => letters.startsWith(name, position));
      if (!variable) return undefined;
      axes.push(this.axisIndex(variable)!);
      position += variable.length;
    }
    return axes.length > 0 ? axes : undefined;
  }

  /** The name itself if it is the problem's own, else the function of which it names a derivative. */
  owner(name: string): string {
    const isOwn = this.unknown(name) || this.definitions.has(name) || this.axisIndex(name) !== undefined;
    return isOwn ? name : (this.subscripted(name)?.base ?? name);
  }

  /**
   * A bracket that holds an unknown is no point, so u(1 - u) and y(1 - y(x)) are products, as papers write them. But
   * y(y(x)) and y(x - y(x)) are values at another argument.
   */
  readonly roleOf: RoleOf = (name, inBracket) => {
    const owner = this.owner(name);
    const definition = this.definitions.get(owner);
    if (this.unknown(owner) || (definition && !isPlainValue(definition))) {
      const bracket = definition?.variables ? undefined : inBracket?.();
      const isUnknown = (inner: string): boolean => this.unknown(this.owner(inner)) !== undefined;
      if (!bracket?.names.some(isUnknown)) return "function";
      const isShift = !bracket.isSum || bracket.bare.some((inner) => this.axisIndex(inner) !== undefined);
      return !definition && bracket.called.some(isUnknown) && isShift ? "function" : "value";
    }
    return definition || this.axisIndex(name) !== undefined || name === "e" ? "value" : undefined;
  };

  /** The point, or the end of the axis that it equals. */
  pointOn(index: number, point: Expression, what: string, place: Place | undefined): Expression {
    const { name, start, end } = this.axes[index]!;
    const [fromStart, toEnd] = [this.judge.compare(point, start), this.judge.compare(point, end)];
    if (fromStart === 0 || toEnd === 0) return fromStart === 0 ? start : end;
    if (fromStart > 0 && toEnd < 0) return point;
    const reason = `${what} lies outside the domain: ${name} is ${printExpression(point)}.`;
    const mend = `Take ${name} from ${printExpression(start)} to ${printExpression(end)}, or widen the domain.`;
    throw new InputError("outside-domain", reason, mend, place);
  }
}

function isPlainValue({ value, variables }: Definition): boolean {
  return !variables && measure(value).isConstant;
}
