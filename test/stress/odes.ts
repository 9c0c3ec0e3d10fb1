// Each family has one solution only: by Picard's theorem, by a maximum principle, or by being linear.
import type { Draft } from "./draft";
import type { Random } from "./random";
import { increasing, Interval, positive, randomScale, shape, smooth, type Smoothness } from "./shapes";

const primed = (name: string, order: number) => (order > 3 ? `diff(${name}, x, ${order})` : name + "'".repeat(order));
const orders = (count: number) => Array.from({ length: count }, (_, k) => k);

export function ode(r: Random, smoothness: Smoothness): Draft {
  const family = r.pick(
    initialValue,
    initialValue,
    secondOrder,
    secondOrder,
    secondOrder,
    linear,
    linear,
    singularEnd,
    system,
  );
  return family(r, smoothness, new Interval(r, "x"));
}

function single(r: Random, smoothness: Smoothness, x: Interval, order: number, s = x.unit) {
  const scale = randomScale(r);
  const { formula, spots } = shape(r, s, smoothness, order);
  return { scale, common: { axes: [x], exact: { y: `${scale}*(${formula})` }, spots: [spots] } };
}

function lowerTerms(r: Random, x: Interval, order: number, size: number): string {
  const present = orders(order).filter(() => r.chance(0.6));
  return present.map((k) => ` + ${r.signed(size)}*${smooth(r, x.unit)}*${x.weight(k)}${primed("y", k)}`).join("");
}

function initialValue(r: Random, smoothness: Smoothness, x: Interval): Draft {
  const order = r.pick(1, 1, 2, 2, 3, 4);
  const { scale, common } = single(r, smoothness, x, order);
  const v = `y/${scale}`;
  const nonlinear = r.pick("", ` + ${scale}*${r.pick(`sin(${v})`, `(${v})^2/4`, increasing(r, v))}`);
  const stiff = order === 1 && r.chance(0.3) ? ` + ${r.pick(30, 1000, 1e6)}*y` : "";
  const from = stiff ? 0 : r.pick(0, 0, 0, 1);
  const leading = `${positive(r, x.unit, smoothness)}*${x.weight(order)}${primed("y", order)}`;
  return {
    ...common,
    family: "initial-value",
    equations: [`${leading}${lowerTerms(r, x, order, 2)}${stiff}${nonlinear} = 0`],
    conditions: orders(order).map((k) => `${primed("y", k)}(${x.at(from)})`),
  };
}

function secondOrder(r: Random, smoothness: Smoothness, x: Interval): Draft {
  const { scale, common } = single(r, smoothness, x, 2);
  const [a, b, slope] = [x.start, x.end, `${x.weight(1)}y'`];
  const drift = r.pick("", ` + ${r.signed(3)}*${smooth(r, x.unit)}*${slope}`);
  const nonlinear = r.pick("", ` + ${scale}*${increasing(r, `y/${scale}`)}`);
  const diffusion = `${r.pick(1, 1, 1, 0.1, 0.01)}*${positive(r, x.unit, smoothness)}*${x.weight(2)}y''`;
  const left = r.pick(`y(${a})`, `y'(${a})`, `${r.decimal(0.1, 9)}*y(${a}) - ${slope}(${a})`);
  const right = r.pick(
    `y(${b})`,
    `y'(${b})`,
    `${r.decimal(0.1, 9)}*y(${b}) + ${slope}(${b})`,
    `y(${b}) - ${r.decimal(0.1, 0.9)}*y(${x.at(r.decimal(0.1, 0.9))})`,
    `${slope}(${b})/${scale} + ${increasing(r, `y(${b})/${scale}`)}`,
  );
  return {
    ...common,
    family: "second-order",
    equations: [`${positive(r, x.unit, smoothness)}*y${drift}${nonlinear} = ${diffusion}`],
    conditions: r.chance(0.15) ? [`y(${a}) - y(${b})`, `y'(${a}) - y'(${b})`] : [left, right],
  };
}

/** Hermite data at up to three points. Such a problem is singular only by accident. */
function linear(r: Random, smoothness: Smoothness, x: Interval): Draft {
  const order = r.pick(2, 2, 3, 4, 4, 5, 6);
  const points = [0, 1, ...(order > 2 && r.chance(0.4) ? [r.decimal(0.2, 0.8)] : [])];
  const counts = points.map(() => 1);
  for (let k = points.length; k < order; k++) counts[r.integer(0, points.length - 1)]!++;
  const waves = r.pick("", ` + ${r.decimal(1, 400)}*y`);
  return {
    ...single(r, smoothness, x, order).common,
    family: "linear",
    equations: [`${x.weight(order)}${primed("y", order)}${lowerTerms(r, x, order, 5)}${waves} = 0`],
    conditions: points.flatMap((tau, i) => orders(counts[i]!).map((k) => `${primed("y", k)}(${x.at(tau)})`)),
  };
}

/** Of Lane and Emden's kind, with a solution that is even about the singular end. */
function singularEnd(r: Random, smoothness: Smoothness, x: Interval): Draft {
  const { scale, common } = single(r, smoothness, x, 2, `(${x.unit}^2)`);
  const laplacian = `${x.weight(2)}y'' + ${r.pick(1, 2, 3)}/${x.unit}*${x.weight(1)}y'`;
  return {
    ...common,
    family: "singular-end",
    spots: [common.spots[0]!.map((spot) => Math.sqrt(Math.abs(spot)))],
    equations: [`${laplacian} = ${scale}*${increasing(r, `y/${scale}`)}`],
    conditions: [`y'(${x.start})`, `y(${x.at(r.pick(0, 1))})`],
  };
}

/** Unknowns of different orders and sizes, each driven by the next. Only the first may be sharp or rough. */
function system(r: Random, smoothness: Smoothness, x: Interval): Draft {
  const isInitial = r.chance(0.5);
  const members = ["u", "v", "w"].slice(0, r.integer(2, 3)).map((name, i) => {
    const order = r.integer(1, 2);
    return { name, order, scale: randomScale(r), ...shape(r, x.unit, i === 0 ? smoothness : "smooth", order) };
  });
  const equations = members.map(({ name, order, scale }, i) => {
    const next = members[(i + 1) % members.length]!;
    const [own, other] = [`${name}/${scale}`, `${next.name}/${next.scale}`];
    const coupling = isInitial ? r.pick(other, `sin(${other})`, `${own}*${other}/2`) : other;
    return `${x.weight(order)}${primed(name, order)}/${scale} = ${r.signed(2)}*${own} + ${smooth(r, x.unit)}*${coupling}`;
  });
  return {
    family: "system",
    axes: [x],
    exact: Object.fromEntries(members.map(({ name, scale, formula }) => [name, `${scale}*(${formula})`])),
    equations,
    conditions: members.flatMap(({ name, order }) =>
      orders(order).map((k) => (isInitial ? `${primed(name, k)}(${x.start})` : `${name}(${x.at(k)})`)),
    ),
    spots: [members[0]!.spots],
  };
}
