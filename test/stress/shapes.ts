import type { Random } from "./random";

export type Smoothness = "smooth" | "sharp" | "rough";

/** A function on [0, 1], and the places where it changes fast. */
export interface Shape {
  readonly formula: string;
  readonly spots: readonly number[];
}

/** Analytic well beyond [0, 1], and of size about 1. */
export function smooth(r: Random, s: string): string {
  return r.pick<() => string>(
    () => `exp(${r.signed(2)}*${s})`,
    () => `sin(${r.decimal(0.5, 7)}*${s} + ${r.decimal(0, 3)})`,
    () => `cos(${r.decimal(0.5, 4)}*${s}^2)`,
    () => `1/(${r.decimal(1, 3)} + ${s})`,
    () => `log(${r.decimal(1.2, 4)} + ${s})`,
    () => `(${r.signed(1)} + ${r.signed(2)}*${s}^${r.integer(1, 6)})`,
    () => `${r.pick("atan", "tanh", "erf", "sech")}(${s} - ${r.decimal(0, 1)})`,
  )();
}

/** Between 0.2 and 4. One in ten has a kink or a bump, which leaves a manufactured solution as smooth as it was. */
export function positive(r: Random, s: string, smoothness: Smoothness = "smooth"): string {
  if (smoothness !== "smooth" && r.chance(0.1)) {
    const c = r.decimal(0.1, 0.9);
    return r.pick(`(1 + abs(${s} - ${c}))`, `(1 + exp(-1000*(${s} - ${c})^2))`);
  }
  return r.pick(
    `${r.decimal(0.2, 4)}`,
    `(1 + ${r.decimal(0.1, 3)}*${s}^2)`,
    `(2 + sin(${r.decimal(1, 6)}*${s}))`,
    `exp(${r.signed(1)}*${s})`,
  );
}

/** An increasing function of v: such terms keep the solution unique. */
export function increasing(r: Random, v: string): string {
  return r.pick(`(${v})^3`, `atan(${v})`, `tanh(${v})`, `sinh(${v}/3)`, `exp(${v}/3)`);
}

/** A solution for an equation of the given order, which it satisfies almost everywhere with an integrable source. */
export function shape(r: Random, s: string, smoothness: Smoothness, order: number): Shape {
  const base = r.pick(smooth(r, s), `${smooth(r, s)}*${smooth(r, s)}`, `${smooth(r, s)} + ${smooth(r, s)}`);
  if (smoothness === "smooth") return { formula: base, spots: [] };
  const { formula, spots } = smoothness === "sharp" ? sharp(r, s) : rough(r, s, order);
  const size = r.pick("", "", `1e-${r.integer(1, 8)}*`, `1e-${r.integer(8, 30)}*`);
  return { formula: `${base} + ${size}${formula}`, spots };
}

/** Analytic, but only just. */
function sharp(r: Random, s: string): Shape {
  const c = r.decimal(0.03, 0.97);
  const d = r.pick(0.2, 0.1, 0.05, 0.02, 0.01);
  const narrow = r.pick(0.03, 0.01, 0.003, 0.001, 1e-4, 1e-6);
  const around = (centre: number, width: number) => [-3, -1, -0.5, 0, 0.5, 1, 3].map((k) => centre + k * width);
  return r.pick<Shape>(
    { formula: `1/(1 + ((${s} - ${c})/${d})^2)`, spots: around(c, d) },
    { formula: `tanh((${s} - ${c})/${d})`, spots: around(c, d) },
    { formula: `sqrt((${s} - ${c})^2 + ${narrow}^2)`, spots: around(c, narrow) },
    { formula: `exp(-((${s} - ${c})/${narrow})^2)`, spots: around(c, narrow) },
    { formula: `sech((${s} - ${c})/${narrow})`, spots: around(c, narrow) },
    { formula: `exp(-${s}/${narrow})`, spots: around(0, narrow) },
    { formula: `${narrow}/(1 + ${narrow} - ${s})`, spots: around(1, narrow) },
    { formula: `${r.pick("log", "sqrt")}(${s} + ${narrow})`, spots: around(0, narrow) },
    { formula: `sin(${r.integer(20, 400)}*${s})`, spots: [] },
  );
}

function rough(r: Random, s: string, order: number): Shape {
  const c = r.pick(0.5, 0.25, r.decimal(0.03, 0.97), r.decimal(0.03, 0.97));
  const exponent = order + r.pick(-0.25, 0.1, 0.5, 0.5, 1.5, 2.5, 4.5, 7.3);
  const odd = order + 1 - (order % 2) + r.pick(0, 0, 2, 6);
  const near = [-0.01, -0.001, 0, 0.001, 0.01].map((offset) => c + offset);
  return r.pick<Shape>(
    { formula: `abs(${s} - ${c})^${odd}`, spots: near },
    { formula: `abs(${s} - ${c})^${Math.max(exponent, order + 0.1)}`, spots: near },
    { formula: `${s}^${exponent}`, spots: [] },
    { formula: `(1 - ${s})^${exponent}`, spots: [] },
  );
}

/** An axis, and the formulas that carry a problem over to it from [0, 1]. */
export class Interval {
  readonly start: string;
  readonly end: string;
  readonly length: string;
  /** The name of the unit coordinate. */
  readonly unit: string;

  constructor(
    r: Random,
    readonly name: string,
  ) {
    [this.start, this.end, this.length] = r.pick<[string, string, string]>(
      ["0", "1", "1"],
      ["0", "1", "1"],
      ["-1", "1", "2"],
      ["0", "2*pi", "(2*pi)"],
      ["0.1", "0.7", "0.6"],
      ["-7/3", "5", "(22/3)"],
      r.pick(["0", "1e-12", "1e-12"], ["0", "1e9", "1e9"], ["1000", "1000.001", "0.001"], ["1", "1 + 1e-25", "1e-25"]),
    );
    this.unit = `s${name}`;
  }

  get definition(): [string, string] {
    return [this.unit, `(${this.name} - (${this.start}))/${this.length}`];
  }

  at(tau: number): string {
    return tau === 0 ? this.start : tau === 1 ? this.end : `${this.start} + ${tau}*${this.length}`;
  }

  /** The factor that turns a derivative of this order into one by the unit coordinate. */
  weight(order: number | string): string {
    return this.length === "1" || order === 0 ? "" : `${this.length}^(${order})*`;
  }
}

export function randomScale(r: Random): string {
  return r.pick("1", "1", "1", "1", "1e-30", "1e40", "1e-400", "250", "0.003");
}
