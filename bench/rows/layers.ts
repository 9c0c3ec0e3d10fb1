// What a thinner layer costs.
import Decimal from "decimal.js";
import { join } from "node:path";
import { ROOT } from "../measure";
import { measureLibrary, type Problem } from "../problems";
import { duration, limit, type Row } from "../table";

const DIGITS = 30;
const D = Decimal.clone({ precision: 60 });

/** Dawson's integral by its asymptotic series, which is good to e^(−z²) for these z > 22. */
function dawson(z: Decimal): Decimal {
  let [term, sum] = [z.times(2).pow(-1), new D(0)];
  for (let k = 1; !sum.plus(term).eq(sum); k += 2) [sum, term] = [sum.plus(term), term.times(k).div(z.pow(2).times(2))];
  return sum;
}

/** ε y′ + (1 + x) y is constant, so y is a multiple of F(z) − e^(z₀² − z²) F(z₀), with z = (1 + x)/√(2ε). */
function layer(file: string, eps: string): Problem {
  const z = (x: string): Decimal => new D(x).plus(1).div(new D(eps).times(2).sqrt());
  const shape = (x: string): Decimal =>
    dawson(z(x)).minus(dawson(z("0")).times(z("0").pow(2).minus(z(x).pow(2)).exp()));
  const points = [eps, "0.01", "0.5"].map((x) => ({
    at: { x },
    unknown: "y",
    value: shape(x).div(shape("1")).toString(),
  }));
  return { name: `the layer of width ${eps}`, file: join(ROOT, file), points, scale: { y: "2" } };
}

export const layerRow: Row = {
  name: "growth-layer",
  *run() {
    const problems = [layer("bench/wide-layer.yaml", "1e-3"), layer("examples/layer.yaml", "1e-12")];
    const [wide, thin] = problems.map((problem) => measureLibrary(problem, DIGITS).seconds) as [number, number];
    yield limit(
      `a layer at ${DIGITS} digits, width 1e-3 to 1e-12`,
      duration(wide),
      duration(thin),
      thin / wide,
      "≤",
      10,
    );
  },
};
