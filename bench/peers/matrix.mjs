// Times the built library's matrix, with all its entries as Fractions or text. Arguments: operator, family, size.
// Prints the CPU seconds and the last row of each run: up to 500 runs, while they have taken under 3 s.
import opmat from "../../dist/src/index.js";

const [operator, family, size] = process.argv.slice(2);
for (let run = 0, total = 0; run < 500 && total < 3; run++) {
  const start = process.cpuUsage();
  const { rows } = opmat.matrix(operator, family, { size: Number(size) });
  const { user, system } = process.cpuUsage(start);
  total += (user + system) / 1e6;
  console.log((user + system) / 1e6, ...rows.at(-1).map((entry) => entry.toFraction?.() ?? entry.replaceAll(" ", "")));
}
