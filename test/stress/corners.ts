// PDEs whose data disagree at a corner or jump. Their solutions are series of images, or closed forms.
import type { Draft } from "./draft";
import type { Random } from "./random";
import { Interval, randomScale } from "./shapes";

type Parts = Pick<Draft, "equations" | "conditions"> & { exact: string; spots?: [number[], number[]] };

/** The unit variables s and τ, the weights that make derivatives those by them, and the faces. */
interface Frame {
  readonly s: string;
  readonly tau: string;
  readonly heat: string;
  /** 2√(ντ) */
  readonly width: string;
  readonly nu: string;
  readonly size: string;
  readonly x: Interval;
  readonly t: Interval;
  readonly left: string;
  readonly right: string;
  readonly start: string;
}

const EARLY = [1e-12, 1e-7, 1e-4];

export function cornered(r: Random): Draft {
  const family = r.pick(heatedEnd, fluxIn, step, burgersStep, switchedEnd, hotSide);
  const [x, t] = [new Interval(r, "x"), new Interval(r, family === hotSide ? "y" : "t")];
  // With ν at most 1/25, the images that are left out are below 1e-44.
  const nu = `(1/${r.pick(25, 60, 400)})`;
  const frame: Frame = {
    ...{ x, t, nu, s: x.unit, tau: t.unit, size: randomScale(r), width: `(2*sqrt(${nu}*${t.unit}))` },
    heat: `${t.weight(1)}u_t = ${nu}*${x.weight(2)}u_xx`,
    ...{ left: `(${x.start}, ${t.name})`, right: `(${x.end}, ${t.name})`, start: `(x, ${t.start})` },
  };
  const { exact, spots = [[], []], ...parts } = family(r, frame);
  return {
    ...parts,
    family: `corner-${family.name}`,
    axes: [x, t],
    exact: { u: `${frame.size}*(${exact})` },
    spots: [spots[0], [...EARLY, ...spots[1]]],
    asked: [Number(r.decimal(0.1, 0.4)), Number(r.decimal(0.6, 0.9))],
    unforced: true,
  };
}

const images = (term: (distance: string) => string, s: string, sign: string) =>
  [0, 2].map((k) => `${term(`(${k} + ${s})`)} ${sign} ${term(`(${k + 2} - ${s})`)}`).join(" + ");

function heatedEnd(_: Random, { s, width, heat, size, left, right, start }: Frame): Parts {
  return {
    equations: [heat],
    conditions: [`u${start} = 0`, `u${left} = ${size}`, `u${right} = 0`],
    exact: images((z) => `erfc(${z}/${width})`, s, "-"),
  };
}

function fluxIn(_: Random, { s, x, width, heat, size, left, right, start }: Frame): Parts {
  const integral = (z: string) => `(${width}*exp(-(${z}/${width})^2)/sqrt(pi) - ${z}*erfc(${z}/${width}))`;
  return {
    equations: [heat],
    conditions: [`u${start} = 0`, `${x.weight(1)}u_x${left} = -${size}`, `u_x${right} = 0`],
    exact: images(integral, s, "+"),
  };
}

function step(r: Random, { s, width, heat, size, left, right, start }: Frame): Parts {
  const c = r.decimal(0.2, 0.8);
  const block = (k: number) => `erf((${s} - ${k} + ${c})/${width}) - erf((${s} - ${k} - ${c})/${width})`;
  return {
    equations: [heat],
    conditions: [`u${start} = if(${s} < ${c}, ${size}, 0)`, `u_x${left} = 0`, `u_x${right} = 0`],
    exact: `(${[-4, -2, 0, 2, 4].map(block).join(" + ")})/2`.replaceAll("- -", "+ "),
    spots: [[Number(c) - 1e-5, Number(c) + 1e-3], []],
  };
}

/** By Cole and Hopf's transformation. */
function burgersStep(r: Random, { s, tau, x, t, nu, width, size, left, right, start }: Frame): Parts {
  const [c, a] = [r.decimal(0.2, 0.6), `(${r.integer(2, 12)}*${nu})`];
  const behind = `erfc((${s} - ${c} - ${a}*${tau})/${width})`;
  const ahead = `exp(${a}*(${s} - ${c} - ${a}*${tau}/2)/(2*${nu}))*erfc((${c} - ${s})/${width})`;
  return {
    equations: [`${t.weight(1)}u_t + ${a}*u/${size}*${x.weight(1)}u_x = ${nu}*${x.weight(2)}u_xx`],
    conditions: [`u${start} = if(${s} < ${c}, ${size}, 0)`, `u${left}`, `u${right}`],
    exact: `${behind}/(${behind} + ${ahead})`,
    spots: [[Number(c) - 1e-5, Number(c) + 1e-3], []],
  };
}

function switchedEnd(r: Random, { s, tau, nu, heat, size, left, right, start }: Frame): Parts {
  const c = r.decimal(0.42, 0.58);
  const later = images((z) => `erfc(${z}/(2*sqrt(${nu}*(${tau} - ${c}))))`, s, "-");
  return {
    equations: [heat],
    conditions: [`u${start} = 0`, `u${left} = if(${tau} > ${c}, ${size}, 0)`, `u${right} = 0`],
    exact: `if(${tau} > ${c}, ${later}, 0)`,
    spots: [[], [Number(c) - 1e-9, Number(c) + 1e-9, Number(c) + 1e-4]],
  };
}

/** The sum of the sine series of a strip, cut off at a height. */
function hotSide(r: Random, { s, tau, x, t, size, left, right, start }: Frame): Parts {
  const height = r.decimal(0.5, 2);
  return {
    equations: [`${x.weight(2)}u_xx + ${t.weight(2)}u_yy/${height}^2 = 0`],
    conditions: [`u${start} = ${size}`, `u(x, ${t.end})`, `u${left} = 0`, `u${right} = 0`],
    exact: `2*atan(sin(pi*${s})/sinh(pi*${height}*${tau}))/pi`,
  };
}
