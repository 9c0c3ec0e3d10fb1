import { parseExpression } from "../../../symbolic/expression/parse";
import { multipliedOut } from "../../../symbolic/families/coefficient";
import { value } from "./support";

const VALUES = new Map([
  ["a", value("-1/2")],
  ["b", value("s")],
]);
const at = (text: string, n: number) => multipliedOut(parseExpression(text), "n", VALUES)(n);

test.each(["((2*n + a)*x^2 - a^2)/(n*(n - a))", "0", "-x", "(n - 9)*x", "1/(1 - n/(n + a))"])(
  "%s has the value of the formula as written",
  (text) => {
    for (const n of [8, 9, 1000])
      expect(at(text, n)!.key()).toBe(value(text.replaceAll("n", `${n}`).replaceAll("a", "(-1/2)")).key());
  },
);

test.each(["(n - 9)/(n - 9)", "1/(1/(n - 9))", "n/(2*a + 1)", "1/x", "2^n", "b*n", "c", "if(n = 9, 1, 2)"])(
  "%s is left to the full evaluation at n = 9",
  (text) => expect(at(text, 9)).toBeUndefined(),
);
