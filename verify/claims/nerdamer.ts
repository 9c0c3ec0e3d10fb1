// A second route from a claim's formulas to a polynomial. It shares no arithmetic with the exact evaluator, on purpose:
// numbers are fraction.js's and polynomials are nerdamer's.
import type { Checkpoint } from "../../symbolic/errors";
import { isInfinity } from "../../symbolic/exact/scope";
import { satisfies } from "../../symbolic/exact/sign";
import type { Expression } from "../../symbolic/expression/tree";
import { type Family, X } from "../../symbolic/families/family";
import { type Fraction, rational } from "../../symbolic/rational";
import type { Vocabulary } from "./claim";
import { HIGHEST_POWER, NerdamerAlgebra, NotPolynomial, number, text, type Value, whole } from "./nerdamer-algebra";

type Scope = ReadonlyMap<string, Value>;

export class NerdamerExpansion extends NerdamerAlgebra {
  private readonly symbols = new Map<string, string>();
  private readonly members = new Map<Family, Map<string, Value>>();
  private outer: Scope = new Map();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly parameters: Scope,
    checkpoint: Checkpoint,
  ) {
    super(checkpoint);
  }

  areEqual(left: Expression, right: Expression, indices: Scope): boolean {
    this.outer = new Map([...this.parameters, ...indices]);
    const [a, b] = [left, right].map((side) => this.value(side, this.outer, this.vocabulary.families));
    const difference = this.run(`expand(${text(a!)}-${text(b!)})`);
    return typeof difference !== "string" && difference.equals(0);
  }

  private symbol(name: string): string {
    if (name === "pi" || name === "e" || isInfinity(name)) throw new NotPolynomial(`it has ${name}`);
    if (!this.symbols.has(name)) this.symbols.set(name, `v${this.symbols.size}`);
    return this.symbols.get(name)!;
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
    if (family.parameters.some((name) => scope.get(name) !== this.outer.get(name)))
      throw new NotPolynomial(`a parameter of ${e.name} is bound inside it`);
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
          rational(0),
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
        if (ends.length === 0) throw new NotPolynomial("it has an endless sum");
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
    if (n < 0) return family.backward ? this.member(family.backward.family, family.backward.last - n) : rational(0);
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
