// Initial value problems: beside heyoka where they are not stiff, beside SciPy where they are, and on a longer span.
import { measure, type Measurement } from "../measure";
import { checkValues, measureLibrary, measureOpmat, problemNamed } from "../problems";
import { comparison, duration, limit, type Row } from "../table";
import { condaPython, python } from "../tools";

/** The least ratio aimed at, by digits. At 15 digits heyoka's compiling is counted. */
const TARGETS = { 15: 1, 30: 0.5, 100: 2, 300: 2 };
const STIFF_DIGITS = 10;
const SPAN_DIGITS = 30;

/** SciPy is given the loosest power of ten at which its answer passes the check. */
const TOLERANCES = {
  "robertson-40": { Radau: 1e-10, LSODA: 1e-12 },
  "stiff-van-der-pol": { Radau: 1e-10, LSODA: 1e-13 },
};

const heyokaRows = ["lorenz-10", "van-der-pol", "kepler"].flatMap((name) =>
  Object.entries(TARGETS).map(([text, target]): Row => ({
    name: `heyoka-${name}-${text}`,
    *run() {
      const [problem, digits] = [problemNamed(name), Number(text)];
      const inHeyoka = (...flags: string[]): Measurement =>
        measure([...condaPython("taylor.py", "heyoka", "heyoka.py mpmath"), name, text, ...flags], (values) =>
          checkValues(problem, digits, values),
        );
      const [work, ours] = [`${name}, ${digits} digits`, measureOpmat(problem, digits)];
      if (digits === 15) yield comparison(work, ours, "heyoka, with compiling", () => inHeyoka("compiling"), target);
      yield comparison(work, ours, "heyoka", inHeyoka, digits === 15 ? undefined : target);
    },
  })),
);

const stiffRows = Object.entries(TOLERANCES).map(([name, tolerances]): Row => ({
  name,
  *run() {
    const problem = problemNamed(name);
    const points = problem.points.map(({ unknown, at }) => `${unknown}@${at.t}`);
    const ours = measureOpmat(problem, STIFF_DIGITS);
    for (const [method, tolerance] of Object.entries(tolerances)) {
      const inScipy = (): Measurement =>
        measure([...python("ivp.py", "scipy"), name, method, `${tolerance}`, ...points], (values) =>
          checkValues(problem, STIFF_DIGITS, values),
        );
      yield comparison(
        `${name}, ${STIFF_DIGITS} digits`,
        ours,
        `SciPy ${method}`,
        inScipy,
        method === "Radau" ? 1 : undefined,
      );
    }
  },
}));

const spanRow: Row = {
  name: "growth-span",
  *run() {
    const short = measureLibrary(problemNamed("kepler"), SPAN_DIGITS);
    const long = measureLibrary(problemNamed("kepler-100"), SPAN_DIGITS);
    const work = `Kepler at ${SPAN_DIGITS} digits, 10 to 100 periods`;
    yield limit(work, duration(short.seconds), duration(long.seconds), long.seconds / short.seconds, "≤", 15);
    if (!short.megabytes || !long.megabytes) return;
    const [from, to] = [short.megabytes, long.megabytes].map((size) => `${size.toFixed(0)} MB`) as [string, string];
    yield limit(`${work}, memory`, from, to, long.megabytes / short.megabytes, "≤", 15);
  },
};

export const marchingRows: Row[] = [...heyokaRows, ...stiffRows, spanRow];
