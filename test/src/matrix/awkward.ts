// Matrices whose names and numbers are hard to export.
import { matrix } from "../../../src/matrix/matrix";

export const NAMES = ["lambda", "gamma", "I", "E", "N", "a_1", "M", "end", "Matrix", "__proto__", "é", "s_end"];
const awkward = {
  name: 'a *) b\nprint(1) ^^0a " coding: rot13',
  recurrence: `P(n) = (x/3 + ${NAMES.map((name, i) => `${i + 1}*${name}`).join(" + ")})*P(n-1)`,
  start: ["1/(2*lambda)"],
};
export const CASES = [
  matrix("power", awkward, { size: 2 }),
  matrix("inversion", "legendre", { size: 4, interval: "0,1" }),
  matrix("derivative", "generalized-jacobi", { size: 3, interval: "a,b" }),
  matrix("caputo", "jacobi(gamma,c)", { size: 2, order: "nu", projected: true }),
  matrix("power", "monomial", { size: 3, interval: "0,1e-200" }),
];
