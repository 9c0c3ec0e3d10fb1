// The problems, their reference values, and opmat's runs on them.
import Decimal from "decimal.js";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execute, executeWatched, median, OPMAT, ROOT } from "./measure";
import type { OwnMeasurement } from "./table";

interface Reference {
  readonly points: readonly { at: Record<string, string>; unknown: string; value: string }[];
  readonly scale: Record<string, string>;
}

export interface Problem extends Reference {
  readonly name: string;
  readonly file: string;
}

const readJson = (...path: string[]): Record<string, Reference> =>
  JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

const SAME_SOLUTION: Record<string, string> = { burgers: "huxley" };

/** A problem of the tests, the examples or this folder. references.json has the values that the tests lack. */
export function problemNamed(name: string): Problem {
  const reference =
    readJson("bench", "references.json")[SAME_SOLUTION[name] ?? name] ??
    readJson("test", "problems", "reference.json")[name];
  const file = ["bench", "test/problems", "examples"]
    .map((folder) => join(ROOT, folder, `${name}.yaml`))
    .find(existsSync);
  if (!reference || !file) throw new Error(`There is no problem ${name} with reference values.`);
  return { name, file, ...reference };
}

/** Throws unless each value is within 10^−digits × its unknown's scale of the reference. */
export function checkValues({ name, points, scale }: Problem, digits: number, values: readonly string[]): void {
  points.forEach(({ unknown, value }, k) => {
    const error = new Decimal(values[k] ?? NaN).minus(value).div(scale[unknown]!).abs();
    if (!error.lte(`1e-${digits}`)) throw new Error(`${name} is off by ${error.toExponential(1)} at ${digits} digits.`);
  });
}

/** What `opmat solve --json` prints, as far as it is read here. */
interface Result {
  readonly status: string;
  readonly unknowns: Record<string, { degree: Record<string, number> }>;
  readonly points: { values: Record<string, string> }[];
}

function checkResult(problem: Problem, digits: number, result: Result): void {
  if (!result.status.startsWith("solved"))
    throw new Error(`${problem.name} ended as ${result.status} at ${digits} digits.`);
  checkValues(
    problem,
    digits,
    problem.points.map(({ unknown }, k) => result.points[k]!.values[unknown]!),
  );
}

const pointTexts = ({ points }: Problem): string[] =>
  points.map(({ at }) =>
    Object.entries(at)
      .map((pair) => pair.join("="))
      .join(),
  );

/** The library's time from the problem's text to checked values, and the count of coefficients that it ended with. */
export function measureLibrary(problem: Problem, digits: number): OwnMeasurement & { size: number } {
  // As the peers do, it gets one thread: V8 would compile and collect garbage on others.
  const node = [process.execPath, "--single-threaded"];
  const command = [...node, join(__dirname, "library.mjs"), problem.file, `${digits}`, ...pointTexts(problem)];
  const { output, megabytes } = executeWatched(command);
  const runs: { seconds: number; result: Result }[] = JSON.parse(output);
  for (const { result } of runs) checkResult(problem, digits, result);
  const sizes = Object.values(runs[0]!.result.unknowns).map(({ degree }) =>
    Object.values(degree).reduce((size, n) => size * (n + 1), 1),
  );
  return { seconds: median(runs.map(({ seconds }) => seconds)), megabytes, size: sizes.reduce((a, b) => a + b) };
}

/** The library's time, and that of the whole command: the median of three runs, or one run if it takes seconds. */
export function measureOpmat(problem: Problem, digits: number): OwnMeasurement {
  const library = measureLibrary(problem, digits);
  const options = ["--json", "--digits", `${digits}`, ...pointTexts(problem).flatMap((point) => ["--at", point])];
  const runs = Array.from({ length: library.seconds < 1 ? 3 : 1 }, () =>
    execute([process.execPath, OPMAT, "solve", problem.file, ...options]),
  );
  for (const { output } of runs) checkResult(problem, digits, JSON.parse(output));
  return { ...library, wholeSeconds: median(runs.map(({ seconds }) => seconds)) };
}
