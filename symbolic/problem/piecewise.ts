// The piecewise functions as users write them, in terms of the few that switch.
import { InputError } from "../errors";
import { add, call, divide, multiply, negate, number, ONE, subtract, ZERO } from "../expression/build";
import type { Comparison, Expression } from "../expression/tree";
import { type Call, checkCount } from "./checks";
import { apply } from "./functions";
import { measure } from "./measure";
import { branch } from "./switches";
import { isCall } from "./weak";
import type { Resolver } from "./written-derivatives";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...["if", "sign", "heaviside", "min", "max", "floor", "ceil", "mod", "dirac"].map((name) => [name, name] as const),
  ["sgn", "sign"],
  ["unitstep", "heaviside"],
  ["heavisidetheta", "heaviside"],
  ["diracdelta", "dirac"],
]);

export const PIECEWISE_FUNCTIONS: readonly string[] = [...new Set(SPELLINGS.values())];

/** Undefined for any other function. */
export function resolvePiecewise(resolver: Resolver, e: Call): Expression | undefined {
  const name = SPELLINGS.get(e.name.toLowerCase());
  if (!name) return undefined;
  const { scope, value } = resolver;
  const chosen = (test: Expression, positive: Expression, otherwise: Expression): Expression =>
    measure(test).isConstant
      ? scope.judge.compare(test, ZERO) > 0
        ? positive
        : otherwise
      : branch(test, positive, otherwise);
  if (name === "if") {
    checkCount(e, 3, 3, "x < 1/2, one value, the other");
    return decided(resolver, chosen, e.args[0]!, value(e.args[1]!), value(e.args[2]!));
  }
  if (name === "min" || name === "max") {
    checkCount(e, 2, Infinity, "a, b");
    return e.args
      .map(value)
      .reduce((a, b) => (name === "max" ? chosen(subtract(a, b), a, b) : chosen(subtract(a, b), b, a)));
  }
  if (name === "mod") {
    checkCount(e, 2, 2, "x, period");
    const [a, b] = e.args.map(value) as [Expression, Expression];
    if (measure(b).isConstant && scope.judge.compare(b, ZERO) === 0)
      throw new InputError("undefined", "This divides by zero.", "Check the second argument of mod.", e.place);
    return subtract(a, multiply(b, apply("floor", divide(a, b))));
  }
  checkCount(e, 1, 1, "x - 1/2");
  const z = value(e.args[0]!);
  if (name === "heaviside") return divide(add(ONE, apply("sign", z)), number(2));
  if (name === "ceil") return negate(apply("floor", negate(z)));
  if (name !== "dirac") return apply(name, z);
  if (!measure(z).hasField && !measure(z).isConstant) return { ...call("dirac", z), place: e.place! };
  const reason = `The argument of dirac must depend on the variable, and on no unknown.`;
  throw new InputError("bad-argument", reason, `Write dirac(${scope.variables[0]} - 1/2) for a load at 1/2.`, e.place);
}

/** `yes` where the condition holds, and otherwise `no`. */
function decided(
  resolver: Resolver,
  chosen: typeof branch,
  condition: Expression,
  yes: Expression,
  no: Expression,
): Expression {
  const within = (part: Expression, one: Expression, other: Expression): Expression =>
    decided(resolver, chosen, part, one, other);
  if (isCall(condition, "not") && condition.args.length === 1) return within(condition.args[0]!, no, yes);
  if (isCall(condition, "and")) return condition.args.reduceRight((rest, part) => within(part, rest, no), yes);
  if (isCall(condition, "or")) return condition.args.reduceRight((rest, part) => within(part, yes, rest), no);
  if (condition.kind !== "compare")
    throw new InputError(
      "bad-argument",
      "The first argument of if must be a comparison.",
      "Write one such as x < 1/2.",
      condition.place,
    );
  const sides = condition.operands.map(resolver.value);
  return condition.operators.reduceRight((rest: Expression, operator: Comparison, k) => {
    const excess = subtract(sides[k]!, sides[k + 1]!);
    const test =
      operator === ">" || operator === "<=" ? excess : /[<>]/.test(operator) ? negate(excess) : apply("abs", excess);
    return ["<=", ">=", "="].includes(operator) ? chosen(test, no, rest) : chosen(test, rest, no);
  }, yes);
}
