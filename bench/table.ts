// What a row of the benchmark is, and how its lines are printed.
import { type Measurement, Missing } from "./measure";

/** The headings of each Markdown table. */
export const TABLES = {
  peers: ["work", "opmat", "MB", "whole process", "peer", "time", "MB", "opmat is faster by", "target"],
  limits: ["measure", "from", "to", "ratio", "target"],
} as const;

export interface Line {
  readonly table: keyof typeof TABLES;
  readonly cells: readonly string[];
}

/** One piece of work. To add one, export it from a file of rows/ and list it in main.ts. */
export interface Row {
  /** What selects it on the command line. */
  readonly name: string;
  /** Measures, checks each answer, and throws if one is wrong. `slow` asks for the peers that take minutes. */
  run(slow: boolean): Iterable<Line>;
}

/** opmat's computing time, and the time on the clock of the same work as a command. */
export interface OwnMeasurement extends Measurement {
  readonly wholeSeconds?: number;
}

export function figure(x: number): string {
  return Number(x.toPrecision(x < 100 ? 2 : 3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function duration(seconds: number | undefined): string {
  if (seconds === undefined) return "";
  return seconds < 1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`;
}

const memory = ({ megabytes }: Measurement): string => megabytes?.toFixed(0) ?? "";
const verdict = (target: string, met: boolean): string => (met ? target : `${target}, **missed**`);

/** opmat beside a peer, which is measured here so that a missing one is skipped. `target` is the least ratio aimed at. */
export function comparison(
  work: string,
  ours: OwnMeasurement,
  peer: string,
  measurePeer: () => Measurement,
  target?: number,
): Line {
  const cells = [work, duration(ours.seconds), memory(ours), duration(ours.wholeSeconds), peer];
  try {
    const theirs = measurePeer();
    const ratio = theirs.seconds / ours.seconds;
    const speed = ratio < 1 ? `${figure(ratio)} (**slower**)` : figure(ratio);
    const aim = target === undefined ? "" : verdict(`${target}`, ratio >= target);
    return { table: "peers", cells: [...cells, duration(theirs.seconds), memory(theirs), speed, aim] };
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    return { table: "peers", cells: [...cells, error.message, "", "", ""] };
  }
}

/** A ratio of two of opmat's own figures, which should stay on one side of a bound. */
export function limit(measure: string, from: string, to: string, ratio: number, side: "≤" | "≥", bound: number): Line {
  const met = side === "≤" ? ratio <= bound : ratio >= bound;
  return { table: "limits", cells: [measure, from, to, figure(ratio), verdict(`${side} ${bound}`, met)] };
}

export function markdownLine(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function markdownTables(lines: readonly Line[]): string {
  return Object.entries(TABLES)
    .map(([name, headings]) => [
      headings,
      headings.map(() => "---"),
      ...lines.filter(({ table }) => table === name).map(({ cells }) => cells),
    ])
    .filter((rows) => rows.length > 2)
    .map((rows) => rows.map(markdownLine).join("\n"))
    .join("\n\n");
}
