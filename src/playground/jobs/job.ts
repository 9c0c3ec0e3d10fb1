import { InputError } from "../../../symbolic/errors";
import { argumentScalar, quoted } from "../../read/item";
import type { Markup } from "../../report/markup";
import type { Export, Fields } from "../protocol";

/** What a tab does. A fault's place names a control of the tab's form as its file. */
export interface Job {
  preview(fields: Fields): Markup;
  run(fields: Fields, progress: (text: string) => void): { body: Markup; exports: Export[] };
}

/** Undefined for an empty control. */
export function given(fields: Fields, name: string): string | undefined {
  return fields[name]?.trim() || undefined;
}

export function count(fields: Fields, name: string): number | undefined {
  const text = given(fields, name);
  if (text === undefined || /^\d+$/.test(text)) return text === undefined ? text : Number(text);
  throw new InputError("bad-option", `${quoted(text)} is no whole number.`, "", argumentScalar(text, name).place);
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
