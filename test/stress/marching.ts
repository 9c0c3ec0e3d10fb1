// Initial value problems that are long, stiff or switched. Their right sides are Lipschitz or cross each switch.
import type { Draft } from "./draft";
import { around } from "./pieces";
import type { Random } from "./random";
import { increasing, Interval, positive, smooth, type Smoothness } from "./shapes";

type Parts = Pick<Draft, "exact" | "equations" | "unforced"> & { orders?: number[]; spots?: number[] };

export function marching(r: Random, smoothness: Smoothness): Draft {
  const x = new Interval(r, "t");
  const family = { smooth: long, sharp: r.pick(stiff, stiff, pulse), rough: switched }[smoothness];
  const { orders = [1], spots = [], ...parts } = family(r, x.unit, x.weight(1), x.weight(2));
  const conditions = Object.keys(parts.exact).flatMap((unknown, u) =>
    Array.from({ length: orders[u]! }, (_, order) => `${unknown}${"'".repeat(order)}(${x.start})`),
  );
  return { ...parts, family: `march-${family.name}`, axes: [x], conditions, spots: [spots] };
}

/** In each family `s` runs from 0 to 1, and `d` and `dd` make a derivative one by s. */
function long(r: Random, s: string, d: string, dd: string): Parts {
  const [w, k, a, decades] = [r.integer(20, 600), r.integer(5, 60), r.decimal(0.3, 2), r.integer(2, 14)];
  const [cos, sin] = [`cos(${w}*${s})`, `sin(${w}*${s})`];
  const pull = `${w}^2*${a}^3/(y^2 + z^2)^(3/2)`;
  const cycle = `${w}*(1 - y^2 - z^2)`;
  return r.pick<Parts>(
    { equations: [`${dd}y'' + ${w}^2*y = 0`], exact: { y: `${a}*${cos} + ${sin}` }, orders: [2], unforced: true },
    {
      equations: [`${dd}y'' = -y*${pull}`, `${dd}z'' = -z*${pull}`],
      exact: { y: `${a}*${cos}`, z: `${a}*${sin}` },
      orders: [2, 2],
      unforced: true,
    },
    {
      equations: [`${d}y' = ${cycle}*y - ${w}*z`, `${d}z' = ${cycle}*z + ${w}*y`],
      exact: { y: cos, z: sin },
      orders: [1, 1],
      unforced: true,
    },
    // Errors grow exponentially about these two.
    { equations: [`${d}y' = ${k}*(y + ${increasing(r, "y")}/9)`], exact: { y: smooth(r, s) } },
    {
      equations: [`${d}y' = ${k}*(z - y)`, `${d}z' = ${k}*(y*(2.8 - v) - z/10)`, `${d}v' = ${k}*(y*z - v/4)`],
      exact: { y: `sin(${k}*${s})`, z: `${a}*cos(${k}*${s}/3)`, v: smooth(r, s) },
      orders: [1, 1, 1],
    },
    { equations: [`${d}y' = -1e${decades}*y^2`], exact: { y: `1/(${a} + 1e${decades}*${s})` }, unforced: true },
    { equations: [`${d}y' = ${8 * w}*(${s} - 1/2)*y`], exact: { y: `exp(${4 * w}*${s}*(${s} - 1))` }, unforced: true },
  );
}

function stiff(r: Random, s: string, d: string, dd: string): Parts {
  const power = r.integer(3, 14);
  const [k, a, g] = [`1e${power}`, r.signed(3), smooth(r, s)];
  const layer = `${r.pick("1", "0", `1e-${r.integer(1, 20)}`)}*exp(-${k}*${s})`;
  const parts = r.pick<Parts>(
    { equations: [`${d}y' = -${k}*${positive(r, s)}*(y + ${increasing(r, "y")})`], exact: { y: `${g} + ${layer}` } },
    {
      equations: [`${dd}y'' + (${k} - ${a})*${d}y' = ${k}*${a}*y`],
      exact: { y: `exp(${a}*${s}) + ${layer}` },
      orders: [2],
      unforced: true,
    },
    // Kaps' problem.
    {
      equations: [`${d}y' = -(${k} + 2)*y + ${k}*z^2`, `${d}z' = y - z - z^2`],
      exact: { y: `exp(-2*${s})`, z: `exp(-${s})` },
      orders: [1, 1],
      unforced: true,
    },
    {
      equations: [`${d}y' = z - ${r.pick("1", k)}*y`, `z + ${increasing(r, "z")} = sin(y)`],
      exact: { y: g, z: smooth(r, s) },
      orders: [1, 0],
    },
    { equations: [`${d}y' = -y`], exact: { y: `${g} + 1e-${r.integer(8, 30)}*sin(${r.integer(100, 900)}*${s})` } },
    { equations: [`${d}y' + ${increasing(r, `${d}y'`)} = -${r.pick("1", k)}*y`], exact: { y: g } },
  );
  return { ...parts, spots: around(0, 10 ** -power) };
}

function pulse(r: Random, s: string, d: string): Parts {
  const [c, power] = [r.decimal(0.05, 0.95), r.integer(2, 12)];
  const step = `${r.pick("erf", "tanh", "atan")}((${s} - ${c})*1e${power})`;
  const y = `${r.pick("1", smooth(r, s))} + ${r.pick("1", `1e-${r.integer(1, 15)}`)}*${step}`;
  return {
    equations: [`${d}y' = ${r.pick("0", "-y", `-${increasing(r, "y")}`)}`],
    exact: { y },
    spots: around(c, 10 ** -power),
  };
}

function switched(r: Random, s: string, d: string, dd: string): Parts {
  const [w, c, a, k, power] = [
    r.integer(3, 90),
    r.decimal(0.05, 0.9),
    r.decimal(0.2, 3),
    r.integer(2, 9),
    r.integer(2, 25),
  ];
  const phase = (period: string) => `mod(${w}*${s} + ${c}, ${period})`;
  const [relay, bounce] = [`(${phase("4")} - 2)`, phase(`pi + pi/${k}`)];
  const parts = r.pick<Parts>(
    { equations: [`${d}y' = ${w}*sign(sin(${w}*${s} + ${c}))`], exact: { y: `pi - abs(${phase("2*pi")} - pi)` } },
    { equations: [`${dd}y'' = -${w}^2*sign(y)`], exact: { y: `${relay}*(abs(${relay}) - 2)/2` }, orders: [2] },
    {
      equations: [`${dd}y'' = -${w}^2*(max(y, 0) + ${k}^2*min(y, 0))`],
      exact: { y: `if(${bounce} < pi, sin(${bounce}), -sin(${k}*(${bounce} - pi))/${k})` },
      orders: [2],
    },
    { equations: [`${d}y' = if(y < 1, 1, ${a})`], exact: { y: `1 + (${s} - ${c})*if(${s} < ${c}, 1, ${a})` } },
    {
      equations: [`${d}y' = -1 - ${k}^2*y*abs(y)/49`],
      exact: { y: `7/${k}*(tan(${k}/7*max(${c} - ${s}, 0)) - tanh(${k}/7*max(${s} - ${c}, 0)))` },
    },
    {
      equations: [
        `${d}y' = ${r.pick(`if(abs(${s} - ${c}) < 1e-${power}, 1, 0)`, `(heaviside(${s} - ${c} + 1e-${power}) - heaviside(${s} - ${c} - 1e-${power}))`)}*1e${power}`,
      ],
      exact: { y: `${a} + min(max((${s} - ${c})*1e${power} + 1, 0), 2)` },
    },
    {
      equations: [`${d}y' = ${a}*dirac(${s} - ${c}) - y`],
      exact: { y: `exp(-${s}) + ${a}*heaviside(${s} - ${c})*exp(${c} - ${s})` },
    },
  );
  return { ...parts, unforced: true, spots: around(c, 1e-7) };
}
