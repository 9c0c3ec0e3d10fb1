import type { Bindings } from "../../symbolic/exact/evaluate";
import { printExact } from "../../symbolic/exact/print";
import { type Exact, keyOf } from "../../symbolic/exact/value";
import { Provisos } from "./provisos";
import type { Evidence } from "./verdict";

const MOST_LISTED = 8;

/** A record of everything in a check that is less than an exact identity in all parameters. */
export class Trail {
  constructor(readonly provisos = new Provisos()) {}

  /** The highest power up to which each power series was compared, at the least. */
  series: { power: string; order: number } | undefined;
  /** Floating point gave the sign of a constant. */
  numerical = false;
  hasInequality = false;
  /** The cases in which a search in floating point looked for the least margin. */
  scans = 0;
  /** The cases in which the corners of the range were tried. */
  corners = 0;
  /** The names over whose whole interval an inequality was decided. */
  readonly intervals = new Set<string>();
  private readonly samples = new Map<string, Map<string, Exact>>();

  sampled(names: readonly string[], point: Bindings): void {
    for (const name of names) {
      if (!this.samples.has(name)) this.samples.set(name, new Map());
      const values = this.samples.get(name)!;
      if (values.size <= MOST_LISTED) values.set(keyOf(point.get(name)!), point.get(name)!);
    }
  }

  evidence(instance: string | undefined): Evidence | undefined {
    const sampled = [...this.samples].map(([name, values]) => {
      const listed = [...values.values()].slice(0, MOST_LISTED).map(printExact).join(", ");
      return `${name} = ${listed}${values.size > MOST_LISTED ? " and more" : ""}`;
    });
    const whole = [...this.intervals].map((name) => `${this.samples.has(name) ? "in some cases " : ""}all ${name}`);
    const parts = [
      instance && `for ${instance}`,
      whole.length > 0 && `${whole.join(" and ")} of the range, by Sturm's theorem`,
      sampled.length > 0 && `sampled at ${sampled.join("; ")}`,
      this.series && `compared as power series, term by term up to ${this.series.power}`,
      this.scans > 0 && "searched between the samples in floating point",
      this.numerical && "irrational constants in floating point with error bounds",
    ].filter((part) => typeof part === "string");
    if (parts.length === 0 && !this.hasInequality) return undefined;
    const arithmetic = this.numerical ? "numerical" : "exact";
    return { arithmetic, description: parts.join("; ") || "each case was decided, with nothing sampled" };
  }
}
