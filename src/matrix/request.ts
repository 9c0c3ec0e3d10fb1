import { InputError } from "../../symbolic/errors";
import { arithmeticOf, constantOf } from "../../symbolic/families/constant";
import { type Family, X } from "../../symbolic/families/family";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { checkCount, checkKeys } from "../arguments";
import { nearValue } from "./constants";
import { MATRIX_LIMITS } from "./limits";
import { choice, FAMILY_OPTIONS, familyOf, formulaOption, placeFamilies, textOf, withoutPoles } from "./options";
import { type FamilySource, type MatrixOptions, type Operator, OPERATORS } from "./types";

/** The arguments of `matrix`, read and checked. */
export interface MatrixRequest {
  readonly operator: Operator;
  readonly family: Family;
  readonly to: Family | undefined;
  readonly size: number;
  readonly order: RationalFunction;
  readonly by: RationalFunction;
  readonly projected: boolean;
}

const APPLIES_TO = {
  order: ["derivative", "integral", "caputo", "fractional-integral"],
  to: ["connection"],
  by: ["multiply"],
  projected: ["caputo"],
} as const;

export function readRequest(operatorName: string, source: FamilySource, options: MatrixOptions): MatrixRequest {
  const operator = choice(operatorName, OPERATORS, "operator");
  checkKeys(options, ["size", "order", "to", "by", "square", "transpose", "projected", ...FAMILY_OPTIONS]);
  const { size, projected = false } = options;
  checkCount(size, "The size", 1, MATRIX_LIMITS.matrixSize);
  for (const option of ["order", "to", "by", "projected"] as const) {
    const operators: readonly string[] = APPLIES_TO[option];
    if (options[option] === undefined || options[option] === false || operators.includes(operator)) continue;
    throw new InputError(
      "bad-option",
      `--${option} does not apply to ${operator}.`,
      `It is for ${operators.join(", ")}.`,
    );
  }
  const fractional = operator === "caputo" || operator === "fractional-integral";
  if (fractional && options.order === undefined) {
    throw new InputError("missing-option", `${operator} needs an order.`, "Add --order 1/2, or a symbol: --order nu.");
  }
  if (operator === "connection" && options.to === undefined) {
    throw new InputError("missing-option", "connection needs a second family.", "Add one, as in --to legendre.");
  }

  const order = constantOf(formulaOption(options.order ?? 1, "--order"), "The order");
  const by = arithmeticOf(formulaOption(options.by ?? X, "--by"), "The multiplier");
  const written = [
    familyOf(source, "FAMILY", options.file),
    ...(options.to === undefined ? [] : [familyOf(options.to, "--to")]),
  ];
  const others = [...order.symbols(), ...by.symbols().filter((symbol) => symbol !== X)];
  const { families, values } = placeFamilies(written, options, others);
  const [family, to] = families as [Family, Family?];
  const request = withoutPoles(() => ({
    operator,
    size,
    projected,
    to,
    order: order.substitute(values),
    by: by.substitute(values),
  }));

  const symbols = [...families.flatMap(({ parameters }) => parameters), ...request.order.symbols()];
  if (symbols.length > 0) checkCount(size, "With symbols, the size", 1, MATRIX_LIMITS.symbolicSize);
  if (fractional) checkFractionalOrder(operator, request.order);
  else checkWholeOrder(operator, request.order);
  if (!request.by.isPolynomialIn(X)) {
    throw new InputError("bad-option", "--by has x in a denominator.", "Give a polynomial, such as 1 - x^2.");
  }
  checkCount(request.by.degree(X), "The degree of --by", -1, MATRIX_LIMITS.matrixSize);
  // The projection is over the interval from whose start the derivative is taken.
  const needsInterval = projected && family.interval === undefined;
  return {
    ...request,
    family: needsInterval ? family.onInterval(RationalFunction.ZERO, RationalFunction.ONE) : family,
  };
}

function checkWholeOrder(operator: Operator, order: RationalFunction): void {
  const whole = order.integerValue();
  if (whole !== undefined && whole >= 0n) return checkCount(Number(whole), "The order", 0, MATRIX_LIMITS.matrixSize);
  const other = operator === "derivative" ? "caputo" : "fractional-integral";
  const reason = `The order of ${operator} is ${textOf(order)}, but must be a whole number, 0 or more.`;
  throw new InputError("bad-option", reason, `For a fractional order, use ${other}.`);
}

export function checkFractionalOrder(operator: Operator, order: RationalFunction): void {
  const value = nearValue(order);
  const refusal = (mend: string): InputError =>
    new InputError("bad-option", `The order of ${operator} is ${textOf(order)}.`, mend);
  if (value?.lte(0)) throw refusal("Give a positive order.");
  if (value?.gt(MATRIX_LIMITS.matrixSize))
    throw refusal(`The limit is ${MATRIX_LIMITS.matrixSize.toLocaleString("en")}.`);
  if (operator !== "caputo") return;
  if (value !== undefined && order.symbols().length > 0)
    throw refusal("Give a rational near it. An order between 0 and 1 can also be left as a symbol: --order nu.");
  if (value?.d === 1n)
    throw refusal(`At a whole order it is the ordinary derivative: use \`matrix derivative --order ${value.n}\`.`);
  if (value === undefined && !order.equals(RationalFunction.symbol(order.symbols()[0]!))) {
    throw refusal("Give a rational, or a single symbol, which stands for an order between 0 and 1.");
  }
}
