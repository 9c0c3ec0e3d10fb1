import type { Draft } from "./draft";
import type { Random } from "./random";
import { increasing, Interval, positive, randomScale, type Shape, smooth, type Smoothness } from "./shapes";

export interface Order {
  readonly text: string;
  /** The number of initial conditions. */
  readonly ceiling: number;
}

export function fractionalOrder(r: Random, smoothness: Smoothness): Order {
  const awkward = smoothness === "smooth" ? [] : ["0.99", "0.37", "1/sqrt(2)", "0.05"];
  if (r.chance(0.3)) return { text: r.pick("3/2", "4/3", "1.25", "1.8"), ceiling: 2 };
  return { text: r.pick("1/2", "1/2", "1/3", "2/3", "3/4", "0.8", ...awkward), ceiling: 1 };
}

/** A function with a Caputo derivative of this order. "smooth" ones are analytic in a simple root of s. */
export function fractionalShape(r: Random, s: string, smoothness: Smoothness, { text, ceiling }: Order): Shape {
  const start = `${s}^(${text})`;
  const base = r.pick(
    `${r.signed(2)} + ${start}`,
    `${r.signed(2)}*${s}^${ceiling} + ${r.signed(2)}*${start} + ${s}^(2*${text})`,
    `${r.pick("exp", "cos")}(${r.signed(1.5)}*${start})`,
    `${start}*${smooth(r, s)}`,
    smooth(r, s),
  );
  if (smoothness === "smooth") return { formula: base, spots: [] };
  const size = r.pick("", `1e-${r.integer(1, 20)}*`);
  const extra =
    smoothness === "sharp"
      ? r.pick(`exp(-${r.pick(20, 100)}*${start})`, `sin(${r.integer(10, 40)}*${s})`, `0.05/(0.05 + ${start})`)
      : `${s}^(${text} + ${r.pick("0.013", "1/pi", "sqrt(2)", "2/7")})`;
  return { formula: `${base} + ${size}${extra}`, spots: [] };
}

export function fractionalOde(r: Random, smoothness: Smoothness): Draft {
  const t = new Interval(r, "t");
  const order = fractionalOrder(r, smoothness);
  const scale = randomScale(r);
  const derivative = (name: string, text: string) => `${t.weight(text)}caputo(${name}, t, ${text})`;
  const initial = (name: string, { ceiling }: Order) =>
    [`${name}(${t.start})`, `${name}'(${t.start})`].slice(0, ceiling);
  const common = { axes: [t], conditions: initial("y", order), spots: [[]] };
  const y = `${scale}*(${fractionalShape(r, t.unit, smoothness, order).formula})`;

  if (r.chance(0.15)) {
    const rate = r.decimal(0.2, smoothness === "smooth" ? 2 : 12);
    const exact = { y: `${scale}*mittagleffler(${order.text}, -${rate}*${t.unit}^(${order.text}))` };
    return {
      ...common,
      family: "relaxation",
      exact,
      equations: [`${derivative("y", order.text)} = -${rate}*y`],
      unforced: true,
    };
  }
  if (r.chance(0.15)) {
    const second = fractionalOrder(r, "smooth");
    return {
      ...common,
      family: "fractional-system",
      exact: { y, z: fractionalShape(r, t.unit, "smooth", second).formula },
      equations: [
        `${derivative("y", order.text)} = ${scale}*z - y`,
        `${derivative("z", second.text)} = -z - sin(y/${scale})`,
      ],
      conditions: [...common.conditions, ...initial("z", second)],
    };
  }
  const lower = r.pick("", "", ` + ${r.decimal(0.1, 2)}*${derivative("y", `${order.text}/2`)}`);
  const nonlinear = r.pick("", ` + ${scale}*${increasing(r, `y/${scale}`)}`);
  const equation = `${derivative("y", order.text)}${lower} + ${positive(r, t.unit)}*y${nonlinear} = 0`;
  return { ...common, family: "fractional", exact: { y }, equations: [equation] };
}
