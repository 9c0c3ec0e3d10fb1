import { DomainError, InputError } from "../errors";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { RationalFunction } from "../polynomial/rational-function";
import { add, integerPower, inverse, isZero, multiply, negate, subtract } from "./arithmetic";
import { substitute } from "./calculus";
import { assume } from "./context";
import { FORMS } from "./forms";
import { EXACT_FUNCTIONS } from "./functions";
import { reciprocalGamma } from "./gamma";
import { power } from "./power";
import { awaiting, type Bindings, type Environment, type Scope, variableOf } from "./scope";
import { compare } from "./sign";
import { constant, type Exact, integerOf, namedConstant, ONE } from "./value";

export type { Bindings, Environment };

export type Call = Expression & { kind: "call" };

/**
 * The exact value. Throws DomainError where there is none (1/0), Undecidable where it has no exact form here, and
 * InputError for a formula that is malformed. A sum with no terms is 0, 0^0 is 1, and a gamma function or a factorial
 * at a pole makes a quotient 0 if it is a factor of the denominator.
 */
export function evaluate(e: Expression, bindings: Bindings = new Map(), environment: Environment = {}): Exact {
  try {
    return valueOf(e, bindings, environment);
  } catch (error) {
    const isUnplaced = error instanceof InputError && !error.place && e.place;
    throw isUnplaced ? new InputError(error.code, error.reason, error.mend, e.place) : error;
  }
}

function valueOf(e: Expression, bindings: Bindings, environment: Environment): Exact {
  const of = (part: Expression): Exact => evaluate(part, bindings, environment);
  switch (e.kind) {
    case "number":
      return constant(e.value);
    case "constant":
      return namedConstant(e.name);
    case "name":
      return (
        bindings.get(e.name) ??
        environment.name?.(e.name, bindings, environment) ??
        (e.name === "pi" || e.name === "e" ? namedConstant(e.name) : RationalFunction.symbol(e.name))
      );
    case "negate":
      return negate(of(e.operand));
    case "binary": {
      const left = of(e.left);
      if (e.operator === "/") return multiply(left, reciprocal(e.right, bindings, environment));
      const right = of(e.right);
      environment.checkpoint?.();
      if (e.operator === "^") return power(left, right, environment);
      return (e.operator === "*" ? multiply : e.operator === "+" ? add : subtract)(left, right);
    }
    case "call":
      return called(e, bindings, environment);
    case "apply": {
      const { callee, args } = e;
      const own = callee.kind === "primes" && environment.callable?.(callee.name);
      if (own) return own(args.map(of), bindings, callee.count, environment);
      if (callee.kind !== "call" || callee.args.length < 2 || args.length !== 1) break;
      const point = new Map([[variableOf(callee.args[1]!, bindings), of(args[0]!)]]);
      return substitute(evaluate(callee, bindings, awaiting(point, environment)), point, environment);
    }
  }
  throw new InputError("not-a-value", `${printExpression(e)} is not a value.`, "Write a formula here.");
}

function called(e: Call, bindings: Bindings, environment: Environment): Exact {
  const args = (): Exact[] => e.args.map((arg) => evaluate(arg, bindings, environment));
  const own = environment.callable?.(e.name);
  if (own) return own(args(), bindings, 0, environment);
  checkBuiltInCall(e);
  return (
    FORMS.get(e.name)?.value(e.args, scopeOf(bindings, environment)) ??
    EXACT_FUNCTIONS.get(e.name)!.value(args(), environment)
  );
}

function scopeOf(bindings: Bindings, environment: Environment): Scope {
  return {
    bindings,
    environment,
    of: (e, own = bindings, inner = environment) => evaluate(e, own, inner),
    holds: (condition) => holds(condition, bindings, environment),
  };
}

export function builtInNames(): string[] {
  return [...FORMS.keys(), ...EXACT_FUNCTIONS.keys()];
}

/** Throws unless this calls a built-in function with a right number of arguments. */
export function checkBuiltInCall(e: Call): void {
  const form = FORMS.get(e.name);
  const arity = (form ?? EXACT_FUNCTIONS.get(e.name))?.arity;
  if (!arity)
    throw new InputError("unknown-function", `There is no function ${e.name}.`, "Check its spelling.", e.place);
  const [least, most] = arity;
  if (e.args.length >= least && e.args.length <= most) return;
  const wanted = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} or ${most}`;
  const reason = `${e.name} takes ${wanted} argument${most > 1 ? "s" : ""}, not ${e.args.length}.`;
  throw new InputError(
    "argument-count",
    reason,
    form ? `Write ${form.usage}.` : "Check its commas and brackets.",
    e.place,
  );
}

/** Factor by factor, so that 1/Γ is 0 at a pole. */
function reciprocal(e: Expression, bindings: Bindings, environment: Environment): Exact {
  if (e.kind === "binary" && e.operator === "*") {
    return multiply(reciprocal(e.left, bindings, environment), reciprocal(e.right, bindings, environment));
  }
  if (e.kind === "binary" && e.operator === "^") {
    const exponent = integerOf(evaluate(e.right, bindings, environment)) ?? 0n;
    if (exponent > 0n) return integerPower(reciprocal(e.left, bindings, environment), exponent, environment);
  }
  const isGamma = e.kind === "call" && (e.name === "gamma" || e.name === "factorial") && e.args.length === 1;
  if (isGamma && !environment.callable?.(e.name)) {
    const z = evaluate(e.args[0]!, bindings, environment);
    return reciprocalGamma(e.name === "gamma" ? z : add(z, ONE), environment);
  }
  const value = evaluate(e, bindings, environment);
  if (isZero(value)) throw new DomainError(`Division by zero: ${printExpression(e)} is 0.`);
  assume("divisor", value, environment);
  return inverse(value);
}

/** The truth of comparisons, joined by and, or and not. */
export function holds(e: Expression, bindings: Bindings = new Map(), environment: Environment = {}): boolean {
  if (e.kind === "compare") {
    const values = e.operands.map((operand) => evaluate(operand, bindings, environment));
    return e.operators.every((operator, i) => compare(values[i]!, operator, values[i + 1]!, environment));
  }
  const test = (part: Expression): boolean => holds(part, bindings, environment);
  if (e.kind === "call" && e.name === "and") return e.args.every(test);
  if (e.kind === "call" && e.name === "or") return e.args.some(test);
  if (e.kind === "call" && e.name === "not") return !e.args.some(test);
  const mend = "Write a comparison, such as mod(n, 2) = 0.";
  throw new InputError("not-a-condition", `${printExpression(e)} is not a condition.`, mend, e.place);
}
