import { report } from "../../../src/report/api";
import { verify } from "../../../src/verify/api";

const reportOn = (P: string | object) =>
  report(verify({ families: { P }, claims: [{ claim: "P(0) = 1" }] }, { effort: 0 }));

test("a report defines the built-in families that its claims use, and no others", () => {
  const page = reportOn("chebyshev-u");
  expect(page).toContain("Chebyshev polynomials of the second kind");
  expect(page).toContain("U(n, 1) = n + 1");
  expect(page).toContain("<code>P = chebyshev-u</code>");
  expect(page).not.toContain("first kind");
  expect(reportOn({ formula: "P(n) = x^n" })).not.toContain("The built-in families");
});
