/**
 * What a printed value was computed with, as text. The keys are `example`, `method`, `degree`, `family`, `nodes`,
 * `measure` and `note`; x, y and t give a point or a slice; any other key is a parameter.
 */
export type Settings = Readonly<Record<string, string>>;

/** A cell's settings are those of its table, its row and its column. */
export interface PrintedTable {
  readonly table: string;
  readonly settings: Settings;
  readonly rows?: readonly Settings[];
  readonly columns?: readonly Settings[];
  /** One string to a row, with spaces between its values. */
  readonly printed: readonly string[];
}

/** each("x t", "0.1 0.2") is x = t = 0.1, then x = t = 0.2. */
export function each(keys: string, values: string): Settings[] {
  return values.split(" ").map((value) => Object.fromEntries(keys.split(" ").map((key) => [key, value])));
}
