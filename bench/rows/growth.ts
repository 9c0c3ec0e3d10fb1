// How the cost grows with the work, and what starting costs.
import { execute, executeWatched, type Measurement, median, OPMAT } from "../measure";
import { checkValues, measureLibrary, type Problem, problemNamed } from "../problems";
import { duration, figure, limit, type Row } from "../table";

const digitsRow: Row = {
  name: "growth-digits",
  *run() {
    const [few, many] = [100, 1000].map((digits) => measureLibrary(problemNamed("bratu"), digits).seconds);
    yield limit("Bratu, 100 to 1,000 digits", duration(few), duration(many), many! / few!, "≤", 300);
  },
};

const megabytes = ({ megabytes }: Measurement): string => `${megabytes?.toFixed(0)} MB`;

const unknownsRow: Row = {
  name: "growth-unknowns",
  *run() {
    const problem = problemNamed("pde2-nonlinear");
    const [small, large] = [measureLibrary(problem, 10), measureLibrary(problem, 30)];
    const work = `2-D Burgers, ${figure(small.size)} to ${figure(large.size)} unknowns`;
    const tenfold = (ratio: number): number => ratio ** (1 / Math.log10(large.size / small.size));
    const time = tenfold(large.seconds / small.seconds);
    yield limit(`${work}: time for each tenfold`, duration(small.seconds), duration(large.seconds), time, "≤", 30);
    if (small.megabytes === undefined || large.megabytes === undefined) return;
    const memory = tenfold(large.megabytes / small.megabytes);
    yield limit(`${work}: memory for each tenfold`, megabytes(small), megabytes(large), memory, "≤", 12);
  },
};

/** The grid has `intervals` + 1 points; a multiple of 30 puts the reference's points on it. */
function measureGrid(bratu: Problem, intervals: number): Measurement {
  const run = executeWatched([process.execPath, OPMAT, "solve", bratu.file, "--csv", "--grid", `${intervals + 1}`]);
  const lines = run.output.trim().split("\n").slice(1);
  if (lines.length !== intervals + 1) throw new Error(`The grid has ${lines.length} points.`);
  checkValues(
    bratu,
    30,
    [1 / 10, 1 / 3, 7 / 10].map((x) => lines[Math.round(x * intervals)]!.split(",")[1]!),
  );
  return run;
}

const gridRow: Row = {
  name: "growth-grid",
  *run() {
    const [small, large] = [measureGrid(problemNamed("bratu"), 30000), measureGrid(problemNamed("bratu"), 300000)];
    const work = "`--csv`, 30,001 to 300,001 points";
    yield limit(
      `${work}: time`,
      duration(small.seconds),
      duration(large.seconds),
      large.seconds / small.seconds,
      "≤",
      12,
    );
    if (small.megabytes === undefined || large.megabytes === undefined) return;
    yield limit(`${work}: memory`, megabytes(small), megabytes(large), large.megabytes / small.megabytes, "≤", 2);
  },
};

const startRow: Row = {
  name: "start",
  *run() {
    const bare: number[] = [];
    const whole: number[] = [];
    for (let run = 0; run < 21; run++) {
      bare.push(execute([process.execPath, "-e", "0"]).seconds);
      const { output, seconds } = execute([process.execPath, OPMAT, "solve", "examples/bratu.yaml"]);
      if (!output.includes("0.1405392144004717980341384")) throw new Error("Bratu's y(1/2) is not in the output.");
      whole.push(seconds);
    }
    const [from, to] = [median(bare), median(whole)];
    yield limit("`node -e 0` to `opmat solve examples/bratu.yaml`", duration(from), duration(to), to / from, "≤", 5);
  },
};

export const growthRows: Row[] = [startRow, digitsRow, unknownsRow, gridRow];
