// npm run stress -- --help
import { Command } from "commander";
import { generate } from "./generate";
import { cpuSeconds, judge } from "./judge";

const options = new Command("npm run stress --")
  .description("Solves seeded problems with known solutions, and checks every estimate against the true error.")
  .option("--from <seed>", "the first seed", Number, 0)
  .option("--count <n>", "how many seeds", Number, 2000)
  .option("--kind <pattern>", 'only the kinds that match, such as "pde", "fractional" or "ode.*rough"', "")
  .option("--seconds <s>", "processor time after which one search is stopped", Number, 2)
  .option("--verbose", "print a line for every problem")
  .option("--show <seed>", "print that seed's problem file and stop", Number)
  .parse()
  .opts<{ from: number; count: number; kind: string; seconds: number; verbose?: true; show?: number }>();

function run(): void {
  const empty = () => ({
    solved: 0,
    "solved-at-points": 0,
    "not-reached": 0,
    "no-solution": 0,
    wrong: 0,
    crashed: 0,
    stopped: 0,
  });
  const counts = { smooth: empty(), sharp: empty(), rough: empty(), all: empty() };
  const cautions: number[] = [];
  for (let seed = options.from; seed < options.from + options.count; seed++) {
    const problem = generate(seed);
    if (!new RegExp(options.kind).test(problem.kind)) continue;
    const start = cpuSeconds();
    const { outcome, detail, stopped, caution } = judge(problem, options.seconds);
    if (caution !== undefined) cautions.push(caution);
    for (const row of [counts[problem.smoothness], counts.all]) {
      row[outcome]++;
      if (stopped) row.stopped++;
    }
    const isExpected =
      outcome === "solved" || (/^(not-reached|solved-at-points)$/.test(outcome) && problem.smoothness !== "smooth");
    if (options.verbose || !isExpected) {
      const time = `${(cpuSeconds() - start).toFixed(1)} s${stopped ? ", stopped" : ""}`;
      console.log(`${seed} ${outcome} (${problem.kind}, ${problem.digits} digits, ${time}): ${detail}`);
    }
  }
  console.table(counts);
  cautions.sort((p, q) => p - q);
  const [least, median, high] = [0, 0.5, 0.9].map((share) =>
    (10 ** cautions[Math.floor(share * cautions.length)]!).toPrecision(2),
  );
  console.log(`Estimate over true error: least ${least}, median ${median}, ninth decile ${high}.`);
  console.log(`${cpuSeconds().toFixed(0)} s of processor time. "stopped" counts the searches that --seconds ended.`);
  process.exitCode = counts.all.wrong + counts.all.crashed > 0 ? 1 : 0;
}

if (options.show === undefined) run();
else process.stdout.write(generate(options.show).text);
