import { fromDecimalString, toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import { abs, compare, isZero, multiply, type Real, subtract, toNumber, ZERO } from "../../numeric/real/real";
import { log10Abs } from "../solve/digits";
import { withMinus } from "./axis";
import { type Label, shortened } from "./svg";

/** Brings a quantity of any magnitude into float64's range, as (value − offset)/10^k. */
export interface Units {
  readonly toPlot: (value: Real) => number;
  /** The quantity's name with its offset and factor, for an axis. */
  readonly title: (name: string) => Label;
}

/** Values that share more leading digits than this are shown less an offset, to keep the ticks short. */
const SHARED_DIGITS = 3;

const decade = (x: Real): number => Math.floor(log10Abs(x) + 1e-9);

export function range(values: readonly Real[]): [Real, Real] {
  const extreme = (side: number): Real =>
    values.reduce((best, value) => (compare(value, best) === side ? value : best));
  return [extreme(-1), extreme(1)];
}

export function unitsFor([low, high]: readonly [Real, Real]): Units {
  const size = compare(abs(low), abs(high)) > 0 ? low : high;
  const spread = subtract(high, low, 64);
  const shared = isZero(spread) ? 0 : decade(size) - decade(spread);
  const offsetText = shared > SHARED_DIGITS ? withoutTrailingZeros(toDecimalString(low, shared)) : "";
  const offset = offsetText ? fromDecimalString(offsetText, 64 + 4 * shared) : ZERO;
  const order = isZero(size) ? 0 : decade(offsetText ? spread : size);
  const k = order >= -2 && order <= 3 ? 0 : order;
  const factor = fromDecimalString(`1e${-k}`, 64);

  return {
    toPlot: (value) => toNumber(multiply(subtract(value, offset, 64), factor, 64)),
    title(name) {
      const variable = { italic: shortened(name, 24) };
      const shift = offsetText.replace(/^-/, "").replace(/(?<=\.\d{10})\d+/, "…");
      const shifted: Label = offsetText ? [variable, ` ${offsetText[0] === "-" ? "+" : "−"} ${shift}`] : [variable];
      if (k === 0) return shifted;
      return [...(offsetText ? ["(", ...shifted, ")"] : shifted), " / 10", { raised: withMinus(k) }];
    },
  };
}
