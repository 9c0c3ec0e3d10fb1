import { readFileSync } from "node:fs";
import { join } from "node:path";
import independent from "./independent-verdicts.json";

const page = readFileSync(join(__dirname, "../../../docs/errata.md"), "utf8");

/** The ids in the first column of a section's table. */
function idsUnder(heading: string): string[] {
  const section = page.split("\n## ").find((text) => text.startsWith(heading))!;
  const cells = [...section.matchAll(/^\| (`.*?) +\|/gm)].map((match) => match[1]!);
  return cells.flatMap((cell) => cell.replaceAll("`", "").split(", "));
}

test("the errata list exactly the false and the illegible statements", () => {
  const listed = ["jacobi", "lucas", "fibonacci", "dickson"].flatMap((p) => idsUnder(p).map((id) => `${p}/${id}`));
  expect(listed.sort()).toEqual(independent.false.toSorted());
  expect(idsUnder("Readings").sort()).toEqual(independent.unreadable.toSorted());
  expect(page).toContain(`${independent.holds.length} hold, ${independent.unreadable.length} hold in the reading`);
  expect(page).toContain(`${independent.false.length} are false`);
});
