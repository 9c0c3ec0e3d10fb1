import { csvLine } from "../../src/output/csv";

test.each([
  [["-1.5e-30", "+2", "-1/3", "x"], "-1.5e-30,+2,-1/3,x"],
  [["=1+1", "@a", "-a", " +b"], "'=1+1,'@a,'-a,' +b"],
  [['say "so"', "a,b", "a;=b", "a\n=b"], '"say ""so""","a,b","a;=b","a\n=b"'],
])("numbers stay numbers and text stays text: %j", (cells, line) => {
  expect(csvLine(cells)).toBe(line);
});
