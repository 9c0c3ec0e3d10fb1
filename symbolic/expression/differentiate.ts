import { InputError } from "../errors";
import { add, call, divide, isZero, multiply, negate, number, ONE, power, subtract, ZERO } from "./build";
import { expressionKey } from "./key";
import { integerOrder } from "./print";
import type { CaputoOfData, Expression, Field } from "./tree";
import { dependsOn } from "./walk";

/**
 * The derivative with respect to a variable. With `axisIndex` it is the total derivative, which raises the order of
 * each field that is free on that axis; without, fields are constants.
 */
export function differentiate(e: Expression, variable: string, axisIndex?: number): Expression {
  return chainRule(e, (leaf) => {
    if (leaf.kind === "name") return leaf.name === variable ? ONE : ZERO;
    if (leaf.kind === "field") return axisIndex === undefined ? ZERO : raiseOrder(leaf, axisIndex);
    return leaf.kind === "caputo" ? differentiateCaputo(leaf, variable) : ZERO;
  });
}

/** The partial derivative with respect to one field, with all others held fixed. */
export function differentiateByField(e: Expression, field: Field): Expression {
  const key = expressionKey(field);
  return chainRule(e, (leaf) => (leaf.kind === "field" && expressionKey(leaf) === key ? ONE : ZERO));
}

function raiseOrder(field: Expression & Field, axisIndex: number): Expression {
  if (field.at[axisIndex]) return ZERO;
  const order = field.orders[axisIndex]!;
  if (integerOrder(order) === undefined) throw derivativeOfCaputo(field);
  return { ...field, orders: field.orders.with(axisIndex, add(order, ONE)) };
}

function differentiateCaputo(e: Expression & CaputoOfData, variable: string): Expression {
  if (e.variable === variable) throw derivativeOfCaputo(e);
  if (!dependsOn(e.operand, variable)) return ZERO;
  const operand = differentiate(e.operand, variable);
  return dependsOn(operand, e.variable) ? { ...e, operand } : ZERO;
}

/** d/dt D^a u is not D^(a+1) u: they differ by a term in the initial values. */
export function derivativeOfCaputo(e: Expression): InputError {
  return new InputError(
    "unsupported",
    "A Caputo derivative cannot be differentiated again in the same variable.",
    "Give the inner derivative a name as a further unknown, with an equation of its own.",
    e.place,
  );
}

function chainRule(root: Expression, ofLeaf: (leaf: Expression) => Expression): Expression {
  // By key, not by identity: repeated derivatives of a product make the same terms many times over.
  const done = new Map<string, Expression>();
  const derivative = (e: Expression): Expression => {
    let result = done.get(expressionKey(e));
    if (result) return result;
    if (e.kind === "negate") result = negate(derivative(e.operand));
    else if (e.kind === "binary") result = ofBinary(e, derivative(e.left), derivative(e.right));
    else if (e.kind === "call" && e.name === "if")
      result = ofBranches(e, derivative(e.args[1]!), derivative(e.args[2]!));
    else if (e.kind === "call") result = ofCall(e, e.args.map(derivative));
    else result = ofLeaf(e);
    done.set(expressionKey(e), result);
    return result;
  };
  return derivative(root);
}

function ofBinary(e: Expression & { kind: "binary" }, du: Expression, dv: Expression): Expression {
  const { left: u, right: v } = e;
  if (isZero(du) && isZero(dv)) return ZERO;
  switch (e.operator) {
    case "+":
      return add(du, dv);
    case "-":
      return subtract(du, dv);
    case "*":
      return add(multiply(du, v), multiply(u, dv));
    case "/":
      return divide(subtract(du, multiply(e, dv)), v);
    case "^": {
      const logarithm = u.kind === "constant" && u.name === "e" ? ONE : call("log", u);
      return add(multiply(multiply(v, power(u, subtract(v, ONE))), du), multiply(multiply(e, logarithm), dv));
    }
  }
}

/** Between the switch points. */
function ofBranches(e: Expression & { kind: "call" }, one: Expression, other: Expression): Expression {
  return expressionKey(one) === expressionKey(other) ? one : call("if", e.args[0]!, one, other);
}

function ofCall(e: Expression & { kind: "call" }, inner: readonly Expression[]): Expression {
  if (inner.every(isZero)) return ZERO;
  const outer = inner.slice(0, -1).every(isZero) ? byLastArgument(e) : undefined;
  if (outer) return multiply(outer, inner.at(-1)!);
  const mend = "Only the last argument of a built-in function may vary.";
  throw new InputError("unsupported", `This use of ${e.name} cannot be differentiated.`, mend, e.place);
}

function byLastArgument(e: Expression & { kind: "call" }): Expression | undefined {
  const z = e.args.at(-1)!;
  const two = number(2);
  const square = power(z, two);
  switch (e.name) {
    case "exp":
      return e;
    case "log":
      return divide(ONE, z);
    case "sqrt":
      return divide(ONE, multiply(two, e));
    case "sin":
      return call("cos", z);
    case "cos":
      return negate(call("sin", z));
    case "tan":
      return add(ONE, power(e, two));
    case "asin":
    case "acos":
      return divide(number(e.name === "asin" ? 1 : -1), call("sqrt", subtract(ONE, square)));
    case "atan":
      return divide(ONE, add(ONE, square));
    case "sinh":
      return call("cosh", z);
    case "cosh":
      return call("sinh", z);
    case "tanh":
      // Not 1 - tanh², which cancels for large z.
      return power(call("cosh", z), number(-2));
    case "erf":
    case "erfc": {
      const factor = divide(number(e.name === "erf" ? 2 : -2), call("sqrt", { kind: "constant", name: "pi" }));
      return multiply(factor, call("exp", negate(square)));
    }
    case "gamma":
      return multiply(e, call("polygamma", ZERO, z));
    case "abs":
      return call("sign", z);
    case "sign":
    case "floor":
      return ZERO;
    case "mittagleffler":
      return call("mittaglefflerDerivative", ONE, e.args[0]!, e.args.length === 3 ? e.args[1]! : ONE, z);
    case "polygamma":
    case "mittaglefflerDerivative":
      return call(e.name, add(e.args[0]!, ONE), ...e.args.slice(1));
    default:
      return undefined;
  }
}
