// The numbers and polynomials of the cross-check. Of nerdamer it uses only expand and diff, on integers, quotients of
// integers and names that it has no meaning for; its simplify and its decimals are not reliable.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { type Fraction, rational } from "../../symbolic/rational";

export class NotPolynomial extends Error {}
export class SymbolicDenominator extends Error {}

/** A number, or a polynomial in nerdamer's syntax. */
export type Value = Fraction | string;
type Nerdamer = ((text: string) => { toString(): string }) & { flush(): void };

/** nerdamer cannot be stopped, so it is given no high power. */
export const HIGHEST_POWER = 60;

function loadNerdamer(): Nerdamer {
  /* eslint-disable @typescript-eslint/no-require-imports -- it is slow to load, and only the cross-check needs it */
  const nerdamer = require("nerdamer") as Nerdamer;
  require("nerdamer/Algebra");
  require("nerdamer/Calculus");
  /* eslint-enable @typescript-eslint/no-require-imports */
  return nerdamer;
}

export class NerdamerAlgebra {
  private readonly nerdamer = loadNerdamer();

  constructor(private readonly checkpoint: Checkpoint) {}

  protected run(command: string): Value {
    this.checkpoint();
    const result = this.nerdamer(command).toString();
    this.nerdamer.flush();
    const [, top, bottom = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(result) ?? [];
    return top === undefined ? result : rational(BigInt(top), BigInt(bottom));
  }

  protected combine(a: Value, operator: "+" | "-" | "*" | "/", b: Value): Value {
    if (operator === "/") {
      if (typeof b === "string") throw new SymbolicDenominator();
      if (b.equals(0)) throw new DomainError("it divides by 0");
      return this.combine(a, "*", b.inverse());
    }
    if (typeof a === "string" || typeof b === "string") return this.run(`expand(${text(a)}${operator}${text(b)})`);
    return operator === "+" ? a.add(b) : operator === "-" ? a.sub(b) : a.mul(b);
  }

  protected power(base: Value, exponent: number): Value {
    if (exponent < 0) return this.combine(rational(1), "/", this.power(base, -exponent));
    if (typeof base !== "string") return rational((base.s * base.n) ** BigInt(exponent), base.d ** BigInt(exponent));
    if (exponent > HIGHEST_POWER) throw new NotPolynomial("a power is too high for nerdamer");
    return this.fold("*", 1, exponent, () => base);
  }

  protected fold(operator: "+" | "*", from: number, to: number, term: (k: number) => Value): Value {
    let total: Value = rational(operator === "+" ? 0 : 1);
    for (let k = from; k <= to; k++) {
      this.checkpoint();
      total = this.combine(total, operator, term(k));
    }
    return total;
  }

  protected rising(z: Value, count: number): Value {
    if (count < 0) throw new NotPolynomial("it has a factorial of a negative number");
    return this.fold("*", 0, count - 1, (k) => this.combine(z, "+", rational(k)));
  }

  protected at(polynomial: Value, symbol: Value, point: Value): Value {
    if (typeof polynomial !== "string" || point === symbol) return polynomial;
    return this.run(`expand(${polynomial.replace(new RegExp(`\\b${variable(symbol)}\\b`, "g"), text(point))})`);
  }

  protected derivative(polynomial: Value, symbol: Value, order = 1): Value {
    for (let q = 0; q < order; q++) polynomial = this.run(`expand(diff(${text(polynomial)},${variable(symbol)}))`);
    return polynomial;
  }
}

export function text(value: Value): string {
  return `(${typeof value === "string" ? value : value.toFraction()})`;
}

export function number(value: Value): Fraction {
  if (typeof value === "string") throw new NotPolynomial("it is no polynomial in a symbol");
  return value;
}

export function whole(value: Value): number {
  if (number(value).d !== 1n) throw new NotPolynomial("it has a fractional exponent or index");
  return Number(number(value).s * number(value).n);
}

function variable(value: Value): string {
  if (typeof value === "string" && /^v\d+$/.test(value)) return value;
  throw new NotPolynomial("it differentiates inside a definition");
}
