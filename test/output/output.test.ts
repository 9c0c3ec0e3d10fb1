import { csvLine } from "../../src/output/csv";
import { escapeHtml, escapeLatex, singleLine } from "../../src/output/escape";
import { alignedTable } from "../../src/output/table";

test("columns line up", () => {
  const rows = [
    ["a", "1", "x"],
    ["long", "-12", ""],
  ];
  expect(alignedTable(rows, ["left", "right"])).toEqual(["a       1  x", "long  -12"]);
});

test("in CSV, numbers stay numbers and text stays text", () => {
  expect(csvLine(["-1.5e-30", "-3/4", "+2", "u"])).toBe("-1.5e-30,-3/4,+2,u");
  expect(csvLine(["=1+1", "-a", "@b", " =c", 'say "a", b'])).toBe(`'=1+1,'-a,'@b,' =c,"say ""a"", b"`);
});

test("markup is escaped", () => {
  expect(escapeHtml(`<b a="1">&'\u0000\n`)).toBe("&#60;b a=&#34;1&#34;&#62;&#38;&#39;\uFFFD\n");
  expect(escapeLatex("\\input{a_b} 5%\n")).toBe("\\textbackslash{}input\\{a\\_b\\} 5\\% ");
  expect(singleLine("a\r\nb\u001b[0m")).toBe("a b [0m");
});
