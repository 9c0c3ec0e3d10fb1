// A name that means something to JavaScript, Python or mathematics must change nothing but the name in the output.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { opmat, scratchFolder } from "../support/command";

type Names = readonly [string, string, string];
const PLAIN: Names = ["qq1", "qq2", "qq3"];

function run([a, b, c]: Names): unknown {
  const cwd = scratchFolder({
    "problem.yaml": `unknowns: [${a}]\ndomain: {${b}: [0, 1]}\nparameters: {${c}: 1}
equation: diff(${a}, ${b}) = ${c}*${a}\nconditions: ${a}(0) = 1\nexact: {${a}: exp(${c}*${b})}\nguess: {${a}: 1}`,
    "family.yaml": `recurrence: ${a}(${b}) = ${c}*x*${a}(${b} - 1) + ${a}(${b} - 2)\nstart: [1, x]`,
    "claims.yaml": `families: {${a}: dickson(${c})}
claims: [{id: ${a}, for: 0 <= ${b} <= 3, claim: "${a}(${b}, 0) = 2 + ${c} - 1*${c}"}]`,
  });
  const outputs = [
    `solve problem.yaml --digits 8 --set ${c}=2 --at ${b}=1 --json --save s.json --plot p.svg --report r.html`,
    `eval s.json --at ${b}=1/${c}`,
    "eval s.json --grid 2 --csv",
    "matrix power family.yaml --size 3 --json",
    `poly family.yaml 3 --set ${c}=2 --json`,
    "verify claims.yaml --json",
  ].map((command) => {
    const { status, stdout, stderr } = opmat(command.split(" "), { cwd });
    return `${status} ${stdout} ${stderr}`;
  });
  expect(readFileSync(join(cwd, "p.svg"), "utf8")).not.toMatch(/undefined|\[object|native code/);
  const renamed = (text: string) =>
    [a, b, c].reduce((all, name, k) => all.replace(new RegExp(`\\b${name}\\b`, "g"), `<${k}>`), text);
  return outputs.map((text) => renamed(text).replace(/ +/g, " "));
}

let plain: unknown;
beforeAll(() => (plain = run(PLAIN)));

test("plain names give answers", () => {
  expect((plain as string[]).map((text) => text[0]).join("")).toBe("000001");
});

test.each<Names>([
  ["__proto__", "constructor", "lambda"],
  ["constructor", "i", "__proto__"],
  ["toString", "__proto__", "gamma"],
])("%s, %s and %s are ordinary names in every command", (...names) => {
  expect(run(names)).toEqual(plain);
});
