// A second route from a claim's formulas to a polynomial. It shares no arithmetic with the exact evaluator, on purpose:
// numbers are fraction.js's and polynomials are nerdamer's. Of nerdamer it uses only expand and diff, on integers,
// quotients of integers and names that it has no meaning for; its simplify and its decimals are not reliable.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { isInfinity } from "../../symbolic/exact/forms";
import { satisfies } from "../../symbolic/exact/sign";
import type { Expression } from "../../symbolic/expression/tree";
import { type Family, X } from "../../symbolic/families/family";
import { type Fraction, rational } from "../../symbolic/rational";
import type { Vocabulary } from "./claim";

export class NotPolynomial extends Error {}
export class SymbolicDenominator extends Error {}

/** A number, or a polynomial in nerdamer's syntax. */
type Value = Fraction | string;
type Scope = ReadonlyMap<string, Value>;
type Nerdamer = ((text: string) => { toString(): string }) & { flush(): void };

/** nerdamer cannot be stopped, so it is given no high power. */
const HIGHEST_POWER = 60;

const ZERO: Value = rational(0);

function loadNerdamer(): Nerdamer {
  /* eslint-disable @typescript-eslint/no-require-imports -- it is slow to load, and only the cross-check needs it */
  const nerdamer = require("nerdamer") as Nerdamer;
  require("nerdamer/Algebra");
  require("nerdamer/Calculus");
  /* eslint-enable @typescript-eslint/no-require-imports */
  return nerdamer;
}

export class NerdamerExpansion {
  private readonly nerdamer = loadNerdamer();
  private readonly symbols = new Map<string, string>();
  private readonly members = new Map<Family, Map<string, Value>>();
  private outer: Scope = new Map();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly parameters: Scope,
    private readonly checkpoint: Checkpoint,
  ) {}

  areEqual(left: Expression, right: Expression, indices: Scope): boolean {
    this.outer = new Map([...this.parameters, ...indices]);
    const [a, b] = [left, right].map((side) => this.value(side, this.outer, this.vocabulary.families));
    const difference = this.run(`expand(${text(a!)}-${text(b!)})`);
    return typeof difference !== "string" && difference.equals(0);
  }

  private run(command: string): Value {
    this.checkpoint();
    const result = this.nerdamer(command).toString();
    this.nerdamer.flush();
    const [, top, bottom = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(result) ?? [];
    return top === undefined ? result : rational(BigInt(top), BigInt(bottom));
  }

  private symbol(name: string): string {
    if (name === "pi" || name === "e" || isInfinity(name)) throw new NotPolynomial(`it has ${name}`);
    if (!this.symbols.has(name)) this.symbols.set(name, `v${this.symbols.size}`);
    return this.symbols.get(name)!;
  }

  private combine(a: Value, operator: "+" | "-" | "*" | "/", b: Value): Value {
    if (operator === "/") {
      if (typeof b === "string") throw new SymbolicDenominator();
      if (b.equals(0)) throw new DomainError("it divides by 0");
      return this.combine(a, "*", b.inverse());
    }
    if (typeof a === "string" || typeof b === "string") return this.run(`expand(${text(a)}${operator}${text(b)})`);
    return operator === "+" ? a.add(b) : operator === "-" ? a.sub(b) : a.mul(b);
  }

  private power(base: Value, exponent: number): Value {
    if (exponent < 0) return this.combine(rational(1), "/", this.power(base, -exponent));
    if (typeof base !== "string") return rational((base.s * base.n) ** BigInt(exponent), base.d ** BigInt(exponent));
    if (exponent > HIGHEST_POWER) throw new NotPolynomial("a power is too high for nerdamer");
    return this.fold("*", 1, exponent, () => base);
  }

  private fold(operator: "+" | "*", from: number, to: number, term: (k: number) => Value): Value {
    let total: Value = rational(operator === "+" ? 0 : 1);
    for (let k = from; k <= to; k++) {
      this.checkpoint();
      total = this.combine(total, operator, term(k));
    }
    return total;
  }

  private rising(z: Value, count: number): Value {
    if (count < 0) throw new NotPolynomial("it has a factorial of a negative number");
    return this.fold("*", 0, count - 1, (k) => this.combine(z, "+", rational(k)));
  }

  private at(polynomial: Value, symbol: Value, point: Value): Value {
    if (typeof polynomial !== "string" || point === symbol) return polynomial;
    return this.run(`expand(${polynomial.replace(new RegExp(`\\b${variable(symbol)}\\b`, "g"), text(point))})`);
  }

  private derivative(polynomial: Value, symbol: Value, order = 1): Value {
    for (let q = 0; q < order; q++) polynomial = this.run(`expand(diff(${text(polynomial)},${variable(symbol)}))`);
    return polynomial;
  }

  private value(e: Expression, scope: Scope, families: ReadonlyMap<string, Family>): Value {
    const of = (part: Expression): Value => this.value(part, scope, families);
    const definitions = families === this.vocabulary.families ? this.vocabulary.definitions : undefined;
    if (e.kind === "number") return e.value;
    if (e.kind === "negate") return this.combine(rational(-1), "*", of(e.operand));
    if (e.kind === "binary") {
      return e.operator === "^"
        ? this.power(of(e.left), whole(of(e.right)))
        : this.combine(of(e.left), e.operator, of(e.right));
    }
    if (e.kind === "apply" && e.callee.kind === "call")
      return this.at(of(e.callee), of(e.callee.args[1]!), of(e.args[0]!));
    if (e.kind === "apply" && e.callee.kind === "primes" && e.args.length > 0) {
      const { name, count } = e.callee;
      const t = this.symbol(`#${this.symbols.size}`);
      const isBare = families.has(name) && e.args.length === 1;
      const args = [...(isBare ? e.args : e.args.slice(0, -1)), { kind: "name", name: "#" } as const];
      const f = this.value({ kind: "call", name, args }, new Map(scope).set("#", t), families);
      return this.at(this.derivative(f, t, count), t, of(isBare ? { kind: "name", name: X } : e.args.at(-1)!));
    }
    if (e.kind !== "name" && e.kind !== "call") throw new NotPolynomial("it has a constant");
    if (e.kind === "name" && scope.has(e.name)) return scope.get(e.name)!;
    const args = e.kind === "call" ? e.args : [];
    const [definition, family] = [definitions?.get(e.name), families.get(e.name)];
    if (definition) {
      const bound = definition.parameters.map((parameter, i) => [parameter, of(args[i]!)] as const);
      return this.value(definition.body, new Map([...scope, ...bound]), families);
    }
    if (e.kind === "name") return this.symbol(e.name);
    if (!family) return this.builtIn(e.name, args, scope, families);
    const x = this.symbol(X);
    return this.at(this.member(family, whole(of(args[0]!))), x, args[1] ? of(args[1]) : (scope.get(X) ?? x));
  }

  private builtIn(
    name: string,
    args: readonly Expression[],
    scope: Scope,
    families: ReadonlyMap<string, Family>,
  ): Value {
    const of = (i: number): Value => this.value(args[i]!, scope, families);
    const factorial = (n: number): Value => this.rising(rational(1), n);
    switch (name) {
      case "sum":
      case "product": {
        const bound = (args[0] as Expression & { kind: "name" }).name;
        const term = (k: number): Value => this.value(args[3]!, new Map(scope).set(bound, rational(k)), families);
        return this.fold(name === "sum" ? "+" : "*", whole(of(1)), whole(of(2)), term);
      }
      case "if":
        return of(this.isTrue(args[0]!, (part) => number(this.value(part, scope, families))) ? 1 : 2);
      case "floor":
      case "ceil":
      case "abs":
        return number(of(0))[name]();
      case "mod":
        return number(of(0)).sub(
          number(of(0))
            .div(number(of(1)))
            .floor()
            .mul(number(of(1))),
        );
      case "factorial":
        return factorial(whole(of(0)));
      case "pochhammer":
        return this.rising(of(0), whole(of(1)));
      case "binomial": {
        const k = whole(of(1));
        return k < 0
          ? rational(0)
          : this.combine(this.rising(this.combine(of(0), "-", rational(k - 1)), k), "/", factorial(k));
      }
      case "diff":
        return this.derivative(of(0), of(1), args[2] ? whole(of(2)) : 1);
      case "integral": {
        // By Taylor's formula at the lower end, since nerdamer's own integrals are inexact.
        const bound = (args[1] as Expression & { kind: "name" }).name;
        const t = this.symbol(`#${this.symbols.size}`);
        const [from, length] = [of(2), this.combine(of(3), "-", of(2))];
        let [f, weight, total]: [Value, Value, Value] = [
          this.value(args[0]!, new Map(scope).set(bound, t), families),
          length,
          ZERO,
        ];
        for (let k = 2; typeof f === "string" || !f.equals(0); k++) {
          total = this.combine(total, "+", this.combine(this.at(f, t, from), "*", weight));
          [f, weight] = [this.derivative(f, t), this.combine(this.combine(weight, "*", length), "/", rational(k))];
        }
        return total;
      }
      case "hypergeometric": {
        const [upper, lower] = args
          .slice(0, 2)
          .map((e) => (e.kind === "list" ? e.items : [e]).map((item) => this.value(item, scope, families)));
        const ends = upper!.flatMap((a) => (typeof a !== "string" && a.d === 1n && a.lte(0) ? [Number(a.n)] : []));
        const all = (values: Value[], k: number): Value =>
          this.fold("*", 0, values.length - 1, (i) => this.rising(values[i]!, k));
        const ratio = (k: number): Value => this.combine(all(upper!, k), "/", all([...lower!, rational(1)], k));
        return this.fold("+", 0, Math.min(...ends), (k) => this.combine(ratio(k), "*", this.power(of(2), k)));
      }
      default:
        throw new NotPolynomial(`it has ${name}`);
    }
  }

  private isTrue(e: Expression, of: (part: Expression) => Fraction): boolean {
    if (e.kind === "compare")
      return e.operators.every((op, i) => satisfies(of(e.operands[i]!).compare(of(e.operands[i + 1]!)), op));
    const { name, args } = e as Expression & { kind: "call" };
    const count = args.filter((arg) => this.isTrue(arg, of)).length;
    return name === "and" ? count === args.length : count > 0 === (name === "or");
  }

  /** From the family's own recurrence or formula. */
  private member(family: Family, n: number): Value {
    if (n < 0) return rational(0);
    const values = family.parameters.flatMap((p) => (this.outer.has(p) ? [[p, this.outer.get(p)!] as const] : []));
    if (!this.members.has(family)) this.members.set(family, new Map());
    const [known, key] = [this.members.get(family)!, `${n} ${values.map(([, value]) => text(value)).join()}`];
    if (known.has(key)) return known.get(key)!;
    if (n > HIGHEST_POWER) throw new NotPolynomial("an index is too high for nerdamer");
    const { start, recurrence, formula, helpers } = family;
    const of = (e: Expression): Value => this.value(e, new Map([...values, [family.index, rational(n)]]), helpers);
    const direct = start[n] ?? (recurrence ? undefined : formula);
    if (!direct && !recurrence) throw new NotPolynomial(`${family.label} has no plain recurrence or formula`);
    const term = (j: number): Value =>
      j === 0
        ? of(recurrence!.inhomogeneous)
        : this.combine(of(recurrence!.coefficients[j - 1]!), "*", this.member(family, n - j));
    known.set(key, direct ? of(direct) : this.fold("+", 0, recurrence!.coefficients.length, term));
    return known.get(key)!;
  }
}

function text(value: Value): string {
  return `(${typeof value === "string" ? value : value.toFraction()})`;
}

function number(value: Value): Fraction {
  if (typeof value === "string") throw new NotPolynomial("it is no polynomial in a symbol");
  return value;
}

function whole(value: Value): number {
  if (number(value).d !== 1n) throw new NotPolynomial("it has a fractional exponent or index");
  return Number(number(value).s * number(value).n);
}

function variable(value: Value): string {
  if (typeof value === "string" && /^v\d+$/.test(value)) return value;
  throw new NotPolynomial("it differentiates inside a definition");
}
