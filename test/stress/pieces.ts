// Layers, jumps, singular ends, and nonlinear terms that cancel. A maximum principle leaves each one solution.
import type { Draft } from "./draft";
import type { Random } from "./random";
import { increasing, Interval, positive, smooth, type Smoothness } from "./shapes";

export const around = (centre: number, width: number) =>
  [-9, -3, -1, -0.3, 0.3, 1, 3, 9].map((k) => centre + k * width);

export function inPieces(r: Random, smoothness: Smoothness): Draft {
  const family = smoothness === "sharp" ? r.pick(layer, layer, freeLayer) : r.pick(jump, jump, switching, singularEnds);
  return family(r, new Interval(r, "x"));
}

function dirichlet(x: Interval, family: string, equation: string, y: string, spots: number[]): Draft {
  return {
    family,
    axes: [x],
    exact: { y },
    equations: [equation],
    conditions: [`y(${x.start})`, `y(${x.end})`],
    spots: [spots],
  };
}

function layer(r: Random, x: Interval): Draft {
  const [s, power, c] = [x.unit, r.integer(2, 12), r.decimal(0.1, 0.9)];
  const [width, bend, slope] = [10 ** -power, `${x.weight(2)}y''`, `${x.weight(1)}y'`];
  const size = r.pick("", "", `1e-${r.integer(1, 12)}*`);
  const reaction = r.pick("y", `(y + ${increasing(r, "y")})`);
  const [equation, shape, spots] = r.pick<[string, string, number[]]>(
    [`1e-${power}*${bend} + ${positive(r, s)}*${slope} = ${reaction}`, `exp(-${s}*1e${power})`, around(0, width)],
    [`1e-${power}*${bend} - ${positive(r, s)}*${slope} = ${reaction}`, `exp((${s} - 1)*1e${power})`, around(1, width)],
    [
      `1e-${2 * power}*${bend} = ${positive(r, s)}*${reaction}`,
      `(exp(-${s}*1e${power}) - exp((${s} - 1)*2e${power}))`,
      [...around(0, width), ...around(1, width)],
    ],
    [`1e-${2 * power}*${bend} + 2*(${s} - ${c})*${slope} = 0`, `erf((${s} - ${c})*1e${power})`, around(c, width)],
  );
  return dirichlet(x, "layer", equation, `${smooth(r, s)} + ${size}${shape}`, spots);
}

/** No source tells where the layer is. */
function freeLayer(r: Random, x: Interval): Draft {
  const [s, power, c, a] = [x.unit, r.integer(2, 12), r.decimal(0.1, 0.9), r.signed(2)];
  const [width, bend, slope] = [10 ** -power, `${x.weight(2)}y''`, `${x.weight(1)}y'`];
  const size = r.pick("1", "1", `1e-${r.integer(1, 20)}`);
  const [equation, y, spots] = r.pick<[string, string, number[]]>(
    [
      `1e-${power}*(${bend} - ${a}*${slope}) + ${slope} = ${a}*y`,
      `exp(${a}*${s}) + ${size}*exp(-${s}*1e${power})`,
      around(0, width),
    ],
    [`1e-${2 * power}*${bend} = y - 1 - ${s}`, `1 + ${s} + ${size}*exp((${s} - 1)*1e${power})`, around(1, width)],
    [
      `1e-${2 * power}*${bend} + 2*(${s} - ${c})*${slope} = 0`,
      `${a} + ${size}*erf((${s} - ${c})*1e${power})`,
      around(c, width),
    ],
    [`1e-${2 * power}*${bend} = 2*y^3`, `1/(1 + ${s}*1e${power})`, around(0, width)],
  );
  return { ...dirichlet(x, "free-layer", equation, y, spots), unforced: true };
}

/** The source is made pointwise, so the solver alone must supply what happens at the break. */
function jump(r: Random, x: Interval): Draft {
  const [s, c, k, a] = [x.unit, r.decimal(0.05, 0.95), r.pick(0.001, 0.1, 3, 1000), r.signed(3)];
  const g = smooth(r, s);
  const there = g.replaceAll(s, `(${c})`);
  const [bend, spots, point] = [`${x.weight(2)}y''`, around(c, 1e-7), x.at(c)];
  const reaction = r.pick("0", "y", increasing(r, "y"));
  const kind = r.pick("flux", "load", "condition");
  if (kind === "flux") {
    const y = `if(${s} < ${c}, ${g}, ${there} + (${g} - ${there})/${k})`;
    return dirichlet(x, "jump", `${x.weight(2)}(if(${s} < ${c}, 1, ${k})*y')' = ${reaction}`, y, spots);
  }
  if (kind === "load")
    return dirichlet(
      x,
      "jump",
      `${bend} = ${reaction} + ${a}*dirac(${s} - ${c})`,
      `${g} + ${a}*max(${s} - ${c}, 0)`,
      spots,
    );
  const draft = dirichlet(x, "jump", `${bend} = ${reaction}`, `${g} + ${a}*heaviside(${s} - ${c})`, spots);
  return { ...draft, conditions: [...draft.conditions, `y(${point}+) - y(${point}-)`] };
}

/** y'' is a where y is above a level and b below it, or in proportion to the excess. The switch is at c. */
function switching(r: Random, x: Interval): Draft {
  const [s, c, level, a, b, k] = [
    x.unit,
    r.decimal(0.1, 0.9),
    r.signed(2),
    r.decimal(0.5, 1),
    r.decimal(0.1, 0.4),
    r.decimal(1, 9),
  ];
  const [bend, z] = [`${x.weight(2)}y''`, `(${s} - ${c})`];
  const [equation, y] = r.pick<[string, string]>(
    [`${bend} = if(y > ${level}, ${a}, ${b})`, `${level} + ${z} + if(${z} > 0, ${a}, ${b})*${z}^2/2`],
    [`${bend} = ${k}^2*max(y - ${level}, 0)`, `${level} + if(${z} > 0, sinh(${k}*${z})/${k}, ${z})`],
  );
  return { ...dirichlet(x, "switch", equation, y, around(c, 1e-7)), unforced: true };
}

function singularEnds(r: Random, x: Interval): Draft {
  const s = x.unit;
  const term = (t: string) =>
    r.pick(`${t}^${r.pick(0.5, 1.25, 1.5, 2.7)}`, `if(${t} > 0, ${t}^${r.integer(1, 3)}*log(${t}), 0)`, "0");
  const y = `${smooth(r, s)} + ${r.pick("", `1e-${r.integer(1, 15)}*`)}(${term(s)} + ${term(`(1 - ${s})`)})`;
  return dirichlet(x, "singular-ends", `${x.weight(2)}y'' = ${r.pick("y", increasing(r, "y"))}`, y, [1e-12, 1 - 1e-12]);
}

/** Each term is about 1, and what is left of two numbers that agree to between 20 and 200 digits. */
export function cancelling(r: Random): Draft {
  const x = new Interval(r, "x");
  const [far, tiny] = [r.integer(50, 400), `1e-${r.integer(20, 200)}`];
  const term = r.pick(
    `exp(y + ${far})*log1p(exp(-y - ${far}))*y`,
    `expm1(${tiny}*y)/${tiny}`,
    `(sqrt(1 + ${tiny}*y) - 1)/${tiny}`,
    `(1 - cos(${tiny}*(y + 9)))/${tiny}^2/9`,
    `exp((y + 12)^2)*(1 - erf(y + 12))`,
  );
  const order = r.pick(1, 2);
  const draft = dirichlet(
    x,
    "cancelling",
    `${x.weight(order)}y${"'".repeat(order)} = ${term}`,
    `${smooth(r, x.unit)}/4`,
    [],
  );
  return { ...draft, conditions: draft.conditions.slice(0, order) };
}
