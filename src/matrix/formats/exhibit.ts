import type { Expression } from "../../../symbolic/expression/tree";

export type Item = { readonly name: string } & (
  { readonly rows: readonly (readonly Expression[])[] } | { readonly value: Expression }
);

/** What every format shows: lines of plain words, then named matrices and formulas. The first item is the result. */
export interface Exhibit {
  readonly comments: readonly string[];
  readonly items: readonly Item[];
}

export function treesOf(item: Item): readonly Expression[] {
  return "rows" in item ? item.rows.flat() : [item.value];
}
