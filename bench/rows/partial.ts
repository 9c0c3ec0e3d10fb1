// PDEs at ten digits beside Dedalus and the method of lines, and on a longer span.
import { measure, type Measurement } from "../measure";
import { checkValues, measureLibrary, measureOpmat, problemNamed } from "../problems";
import { comparison, duration, limit, type Row } from "../table";
import { condaPython, python } from "../tools";

const DIGITS = 10;
const SPAN_DIGITS = 12;

/** About the cheapest settings that pass the check: Dedalus's modes and steps, and SciPy's nodes and tolerance. */
const SETTINGS: Record<string, { dedalus: string[]; lines?: string[] }> = {
  "viscous-burgers": { dedalus: ["28", "2000"], lines: ["32", "1e-11"] },
  "allen-cahn": { dedalus: ["128", "3000"], lines: ["160", "1e-11"] },
  "square-poisson": { dedalus: ["16", "0"] },
};

const peerRows = Object.entries(SETTINGS).map(([name, { dedalus, lines }]): Row => ({
  name: `pde-${name}`,
  *run() {
    const problem = problemNamed(name);
    const points = problem.points.map(({ at }) => Object.values(at).join());
    const run = (command: string[], settings: string[]): Measurement =>
      measure([...command, name, ...settings, ...points], (values) => checkValues(problem, DIGITS, values));
    const [work, ours] = [`${name}, ${DIGITS} digits`, measureOpmat(problem, DIGITS)];
    yield comparison(work, ours, "Dedalus", () => run(condaPython("spectral.py", "dedalus", "dedalus"), dedalus), 3);
    if (lines) yield comparison(work, ours, "SciPy, lines", () => run(python("lines.py", "scipy"), lines));
  },
}));

const spanRow: Row = {
  name: "pde-growth-span",
  *run() {
    const [short, long] = ["cycled-rod", "cycled-rod-200"].map(
      (name) => measureLibrary(problemNamed(name), SPAN_DIGITS).seconds,
    ) as [number, number];
    yield limit(
      `a cycled rod at ${SPAN_DIGITS} digits, 20 to 200 periods`,
      duration(short),
      duration(long),
      long / short,
      "≤",
      12,
    );
  },
};

export const partialRows: Row[] = [...peerRows, spanRow];
