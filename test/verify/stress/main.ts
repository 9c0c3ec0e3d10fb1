// npm run stress:claims -- --help
import { Command } from "commander";
import { generate, judge } from "./search";

const options = new Command("npm run stress:claims --")
  .description("Judges seeded claims, and holds each that is proved or checked against float64 at special values.")
  .option("--from <seed>", "the first seed", Number, 0)
  .option("--count <n>", "how many seeds", Number, 5000)
  .option("--verbose", "print a line for every claim")
  .parse()
  .opts<{ from: number; count: number; verbose?: true }>();

const counts: Record<string, { claims: number; points: number; wrong: number }> = {};
for (let seed = options.from; seed < options.from + options.count; seed++) {
  const generated = generate(seed);
  const { verdict, compared, wrong } = judge(generated);
  const row = (counts[verdict] ??= { claims: 0, points: 0, wrong: 0 });
  row.claims++;
  row.points += compared;
  if (wrong) row.wrong++;
  if (wrong || verdict.endsWith("unconfirmed") || options.verbose)
    console.log(`${seed} ${verdict}${wrong ? `, but ${wrong}` : ""}: ${JSON.stringify(generated.file)}`);
}
console.table(counts);
process.exitCode = Object.values(counts).some(({ wrong }) => wrong > 0) ? 1 : 0;
