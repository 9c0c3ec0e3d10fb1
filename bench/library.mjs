// Times the built library: up to 500 runs, while they have taken under 3 s. Arguments: file, digits, points...
import { readFileSync } from "node:fs";
import opmat from "../dist/src/index.js";

const [file, digits, ...at] = process.argv.slice(2);
const text = readFileSync(file, "utf8");
const runs = [];
for (let total = 0; runs.length < 500 && total < 3; total += runs.at(-1).seconds) {
  const start = process.cpuUsage();
  const result = opmat.solve(text, { digits: Number(digits), at }).toJSON();
  const { user, system } = process.cpuUsage(start);
  runs.push({ seconds: (user + system) / 1e6, result });
}
console.log(JSON.stringify(runs));
