import type { Draft } from "./draft";
import { fractionalOrder, fractionalShape } from "./fractional";
import type { Random } from "./random";
import { increasing, Interval, positive, randomScale, shape, smooth, type Smoothness } from "./shapes";

export function pde(r: Random, smoothness: Smoothness): Draft {
  return r.pick(evolution, evolution, evolution, elliptic)(r, smoothness);
}

/** Dirichlet, Neumann, Robin or periodic conditions on both faces of one axis. */
function faces(r: Random, axes: readonly Interval[], axis: Interval): string[] {
  const on = (end: string) => `(${axes.map((other) => (other === axis ? end : other.name)).join(", ")})`;
  const [a, b, slope] = [on(axis.start), on(axis.end), `u_${axis.name}`];
  if (r.chance(0.12)) return [`u${a} - u${b}`, `${slope}${a} - ${slope}${b}`];
  const robin = (face: string, sign: string) =>
    `${r.decimal(0.2, 5)}*u${face} ${sign} ${axis.weight(1)}${slope}${face}`;
  return [r.pick(`u${a}`, `u${a}`, slope + a, robin(a, "-")), r.pick(`u${b}`, `u${b}`, slope + b, robin(b, "+"))];
}

/** Heat, wave and time-fractional equations with drift and reaction, in one or two space variables. */
export function evolution(r: Random, smoothness: Smoothness, isFractional = false): Draft {
  const [x, t] = [new Interval(r, "x"), new Interval(r, "t")];
  const space = smoothness === "smooth" && !isFractional && r.chance(0.1) ? [x, new Interval(r, "y")] : [x];
  const axes = [...space, t];
  const ceiling = r.pick(1, 1, 1, 2);
  const order = isFractional ? fractionalOrder(r, smoothness) : { text: `${ceiling}`, ceiling };
  const hardInTime = r.chance(0.4);
  const inSpace = shape(r, x.unit, hardInTime ? "smooth" : smoothness, 2);
  const timeSmoothness = hardInTime ? smoothness : "smooth";
  const inTime = isFractional
    ? fractionalShape(r, t.unit, timeSmoothness, order)
    : shape(r, t.unit, timeSmoothness, ceiling);
  const mean = `((${axes.map(({ unit }) => unit).join(" + ")})/${axes.length})`;
  const scale = randomScale(r);
  const diffusion = space.map((axis) => `${positive(r, axis.unit)}*${axis.weight(2)}u_${axis.name.repeat(2)}`);
  const drift = r.pick("", "", ` + ${r.signed(2)}*${x.weight(1)}u_x`, ` + u/(4*${scale})*${x.weight(1)}u_x`);
  const reaction = r.pick("", ` + ${positive(r, t.unit)}*u`, ` + ${scale}*${increasing(r, `u/${scale}`)}`);
  const start = `(${[...space.map(({ name }) => name), t.start].join(", ")})`;
  // A wave that comes in through a free or a periodic face may make the problem ill-posed, so waves have no drift.
  const left = `${t.weight(order.text)}caputo(u, t, ${order.text})${order.ceiling === 1 ? drift : ""}${reaction}`;
  return {
    family: isFractional ? "fractional-evolution" : "evolution",
    axes,
    exact: { u: `${scale}*((${inSpace.formula})*(${inTime.formula}) + ${smooth(r, isFractional ? x.unit : mean)})` },
    equations: [`${left} = ${r.pick(1, 0.1)}*(${diffusion.join(" + ")})`],
    conditions: [
      ...[`u${start}`, `u_t${start}`].slice(0, order.ceiling),
      ...space.flatMap((axis) => faces(r, axes, axis)),
    ],
    spots: axes.map((axis) => (axis === x ? inSpace.spots : axis === t ? inTime.spots : [])),
  };
}

function elliptic(r: Random, smoothness: Smoothness): Draft {
  const [x, y] = [new Interval(r, "x"), new Interval(r, "y")];
  const scale = randomScale(r);
  // A feature that runs across the box obliquely is resolved by neither axis alone.
  const isOblique = r.chance(0.3);
  const { formula, spots } = shape(r, isOblique ? `((${x.unit} + ${y.unit})/2)` : x.unit, smoothness, 2);
  const laplacian = `${x.weight(2)}u_xx + ${positive(r, x.unit)}*${y.weight(2)}u_yy`;
  const mixed = r.pick("", "", ` + 0.2*${x.weight(1)}${y.weight(1)}u_xy`);
  const reaction = `${positive(r, y.unit)}*u${r.pick("", ` + ${scale}*${increasing(r, `u/${scale}`)}`)}`;
  return {
    family: "elliptic",
    axes: [x, y],
    exact: { u: `${scale}*(${formula})*${smooth(r, y.unit)}` },
    equations: [`${laplacian}${mixed} = ${reaction}`],
    conditions: [...faces(r, [x, y], x), ...faces(r, [x, y], y)],
    spots: [spots, isOblique ? spots : []],
  };
}
