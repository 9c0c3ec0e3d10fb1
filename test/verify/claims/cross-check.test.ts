import { verify } from "../../../src/verify/verify";
import { readClaims } from "../../../src/verify/read-claims";
import { Clock } from "../../../verify/claims/clock";
import { crossCheck } from "../../../verify/claims/cross-check";
import { judged } from "./helpers";

const second = (claim: string) => judged("n >= 1", claim, { upTo: 3, crossCheck: true }).crossCheck;

test("nerdamer agrees with a true and with a false identity", () => {
  expect(second("diff(T(n), x) = n*U(n - 1)")).toEqual({ status: "agrees", detail: "0 in 3 cases" });
  expect(second("diff(T(n), x) = U(n - 1)")).toEqual({ status: "agrees", detail: "not 0 at n = 2" });
});

test("it integrates polynomials, and reads primes", () => {
  expect(second("integral(P(n)^2, x, -1, 1) = 2/(2n + 1)")?.status).toBe("agrees");
  expect(second("P'(n, 1) + T'(n) = n(n + 1)/2 + n*U(n - 1)")).toEqual({ status: "agrees", detail: "0 in 3 cases" });
});

test("it says what it skips", () => {
  expect(second("T(n, cos(t)) = cos(n*t)")).toEqual({ status: "skipped", detail: "it has cos" });
  expect(second("n^2 >= n")).toEqual({ status: "skipped", detail: "an inequality" });
});

test("it disagrees with a wrong verdict", () => {
  const [claim] = readClaims({ for: "n >= 0", claim: "(x + 1)^n = x^n + 1 - 0^n + x/10^40" });
  expect(crossCheck(claim!, { verdict: "checked", upTo: 3, cases: 4 }, new Clock()).status).toBe("disagrees");
});

test.each([
  ["Tn(-n) = Tn(n)", "agrees"],
  ["sum(k, 0, n, Ck(1)) = n*(n + 1)*x", "skipped"],
  ["hypergeometric([1], [], 1/2)*n = 2*n", "skipped"],
])("for %s it %s", (claim, status) => {
  const families = { Tn: { family: "chebyshev-t", negative: "recurrence" }, Ck: "gegenbauer(k)" };
  const [result] = verify({ families, for: "n >= 0", claim }, { upTo: 3, effort: 0, crossCheck: true }).claims;
  expect(result).toMatchObject({ verdict: "checked", crossCheck: { status } });
});
