// Ten digits, beside SciPy's solve_bvp.
import { measure, type Measurement } from "../measure";
import { checkValues, measureOpmat, problemNamed } from "../problems";
import { comparison, type Row } from "../table";
import { python } from "../tools";

const DIGITS = 10;

/** SciPy is given the loosest power of ten at which its answer passes the check. It takes no three-point conditions. */
const TOLERANCES = {
  "ode-beam": 1e-7,
  "ode-bratu-lower": 1e-8,
  "ode-bratu-upper": 1e-7,
  "ode-falkner-skan": 1e-7,
  "ode-high-order": 1e-7,
  "ode-ivp": 1e-7,
  "ode-lane-emden": 1e-9,
  "ode-layer": 1e-7,
  "ode-magnitude": 1e-7,
  "ode-oscillatory": 1e-8,
  "ode-periodic": 1e-8,
  "ode-system": 1e-7,
  "ode-troesch": 1e-7,
};

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const scipyRow: Row = {
  name: "scipy",
  *run() {
    const ours: number[] = [];
    const theirs: number[] = [];
    for (const [name, tolerance] of Object.entries(TOLERANCES)) {
      const problem = problemNamed(name);
      const points = problem.points.map(({ unknown, at }) => `${unknown}@${Object.values(at)}`);
      const inScipy = (): Measurement => {
        const command = [...python("bvp.py", "scipy"), name, `${tolerance}`, ...points];
        const peer = measure(command, (values) => checkValues(problem, DIGITS, values));
        theirs.push(peer.seconds);
        return peer;
      };
      const own = measureOpmat(problem, DIGITS);
      ours.push(own.seconds);
      yield comparison(`${name}, ${DIGITS} digits`, own, "SciPy", inScipy);
      if (theirs.length === 0) return;
    }
    const mean = (seconds: number[]): Measurement => ({ seconds: geometricMean(seconds) });
    yield comparison(`geometric mean of these ${ours.length}`, mean(ours), "SciPy", () => mean(theirs), 1);
  },
};
