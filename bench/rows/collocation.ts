// Many digits, beside dense Newton collocation and Taylor shooting.
import { measure, type Measurement } from "../measure";
import { checkValues, measureOpmat, type Problem, problemNamed } from "../problems";
import { comparison, type Row } from "../table";
import { arb, pari, python } from "../tools";

/** Each peer is given its degrees: about the least at which its answer passes the check. */
const ODES = [
  { title: "Bratu", name: "bratu", degrees: { 100: 108, 300: 322 } },
  { title: "Blasius", name: "ode-falkner-skan", degrees: { 100: 270, 300: 800 } },
  { title: "Airy", name: "ode-oscillatory", degrees: { 100: 294, 300: 590 } },
] as const;

const FRACTIONAL = [
  { row: "huxley", title: "Huxley", name: "huxley", degrees: [26, 19] },
  { row: "burgers", title: "Burgers", name: "burgers", degrees: [26, 19] },
  { row: "burgers-quartic", title: "Burgers, quartic in √t", name: "frac-nonlinear-pde", degrees: [26, 4] },
] as const;

const coordinates = ({ points }: Problem): string[][] => points.map(({ at }) => Object.values(at));

function inPari(file: string, problem: Problem, digits: number, degrees: string, ...rest: number[]): Measurement {
  const points = `[${coordinates(problem).map((point) => `[${point.map(exactly)}]`)}]`;
  const call = `run("${problem.name}", ${[digits, degrees, points, ...rest]})\n`;
  return measure(pari("chebyshev.gp", file), (values) => checkValues(problem, digits, values), call);
}

/** A decimal as a fraction, since GP would read it to 38 digits only. */
function exactly(text: string): string {
  return text.replace(/(\d+)\.(\d+)/, (_, whole, part) => `${whole}${part}/10^${part.length}`);
}

function inProgram(command: string[], problem: Problem, digits: number, ...degrees: number[]): Measurement {
  const args = [problem.name, digits, ...degrees, ...coordinates(problem).flat()].map(String);
  return measure([...command, ...args], (values) => checkValues(problem, digits, values));
}

function odeRow({ title, name, degrees }: (typeof ODES)[number], digits: 100 | 300): Row {
  return {
    name: `${title.toLowerCase()}-${digits}`,
    *run(slow) {
      const [problem, degree, work] = [problemNamed(name), degrees[digits], `${title}, ${digits} digits`];
      const ours = measureOpmat(problem, digits);
      const inGp = (ladder: number) => () => inPari("ode.gp", problem, digits, `${degree}`, ladder);
      const target = digits === 100 ? 5 : 30;
      // Where plain Newton takes ten minutes, the faster baseline stands in for it.
      const plain = slow || title !== "Blasius" || digits === 100;
      if (plain) yield comparison(work, ours, "PARI/GP", inGp(0), target);
      if (title !== "Airy") yield comparison(work, ours, "PARI/GP, doubling", inGp(1), plain ? undefined : target);
      if (digits === 300)
        yield comparison(work, ours, "Arb", () => inProgram(arb("ode.c"), problem, digits, degree), 8);
    },
  };
}

function shootingRow({ title, name }: (typeof ODES)[number]): Row {
  return {
    name: `${title.toLowerCase()}-30`,
    *run() {
      const problem = problemNamed(name);
      const inMpmath = (): Measurement => inProgram(python("shooting.py", "mpmath", "gmpy2"), problem, 30);
      yield comparison(`${title}, 30 digits`, measureOpmat(problem, 30), "mpmath", inMpmath, 100);
    },
  };
}

function fractionalRow({ row, title, name, degrees }: (typeof FRACTIONAL)[number]): Row {
  return {
    name: `fractional-${row}`,
    *run() {
      const [problem, work] = [problemNamed(name), `fractional ${title}, 30 digits`];
      const ours = measureOpmat(problem, 30);
      yield comparison(work, ours, "PARI/GP", () => inPari("fractional.gp", problem, 30, `[${degrees}]`), 50);
      yield comparison(work, ours, "Arb", () => inProgram(arb("fractional.c"), problem, 30, ...degrees), 10);
    },
  };
}

export const collocationRows: Row[] = [
  ...ODES.slice(0, 2).map(shootingRow),
  ...ODES.map((ode) => odeRow(ode, 100)),
  ...ODES.map((ode) => odeRow(ode, 300)),
  ...FRACTIONAL.map(fractionalRow),
];
