// Definite integrals in float64 by the double exponential rule, which also tells an integral that diverges.

/** The integrand gets the point, and its distances from both ends, which keep their digits there. */
export type Integrand = (x: number, fromStart: number, toEnd: number) => number;

const STEP = 1 / 128;
/** At this parameter the distance from an end is about 1e-200, or 1e-150 on a half-line. */
const REACH = 5.7;

/** "diverges" where the terms do not fall at an end; NaN where they fall too slowly to tell. `to` may be Infinity. */
export function integrate(f: Integrand, from: number, to: number): number | "diverges" {
  const term = (t: number): number => {
    const [s, slope] = [(Math.PI / 2) * Math.sinh(t), (Math.PI / 2) * Math.cosh(t)];
    if (to === Infinity) {
      // The map grows less fast than it falls, so that a polynomial does not overflow far out.
      const distance = Math.exp(8 * t - Math.exp(-t));
      return f(from + distance, distance, Infinity) * distance * (8 + Math.exp(-t));
    }
    const [left, right] = [(to - from) / (1 + Math.exp(-2 * s)), (to - from) / (1 + Math.exp(2 * s))];
    return (f(from + left, left, right) * 2 * slope * left * right) / (to - from);
  };
  if (from === to) return 0;
  let [total, size] = [0, 0];
  for (let t = -REACH; t <= REACH; t += STEP) {
    const value = term(t);
    [total, size] = [total + value * STEP, size + Math.abs(value) * STEP];
  }
  for (const side of [-1, 1]) {
    const [last, before] = [REACH, REACH - 1].map((t) => Math.abs(term(side * t))) as [number, number];
    if (!Number.isFinite(last) || (last >= before && last > 1e-3)) return "diverges";
    if (last > 1e-12 * size) return NaN;
  }
  return total;
}
