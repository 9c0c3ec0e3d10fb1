import { fromDecimalString } from "../../numeric/real/decimal";
import type { ConvergenceResult } from "../schemes/types";
import { log10Abs } from "../solve/digits";
import { logarithmicChart } from "./line-chart";
import { figure } from "./svg";

/** The error of a scheme against its degree, on a logarithmic axis. */
export function convergencePlot({ name, method, family, nodes, errors, rows }: ConvergenceResult): string {
  const points = rows.map(({ degree, error }): [number, number] => [
    degree,
    error === undefined ? NaN : log10Abs(fromDecimalString(error, 64)),
  ]);
  const quantity = errors === "exact" ? "largest error" : "error estimate";
  const missing = points.filter(([, size]) => !Number.isFinite(size)).length;
  const note = [
    `${method} in ${family}${nodes ? `, at ${nodes} nodes` : ""}`,
    ...(missing > 0 ? [`${missing} of ${rows.length} errors are 0 or unknown`] : []),
  ];
  const chart = logarithmicChart(["degree"], [quantity], [{ label: [quantity], points }], "both");
  return figure(name || "Convergence", [chart], note.join("; "));
}
