import { InputError } from "../../symbolic/errors";
import { splitAssignments } from "../problem/read-point";
import { quoted } from "../read/item";

/** The values of a repeated option such as --set a=1,b=2, as the library takes them. */
export function assignments(texts: readonly string[] | undefined, flag: string): Record<string, string> {
  const found = new Map<string, string>();
  for (const { key, value } of (texts ?? []).flatMap((text) => splitAssignments(text, flag))) {
    if (found.has(key.text)) {
      throw new InputError("repeated-key", `${quoted(key.text)} is set twice.`, "Run once for each value.", key.place);
    }
    found.set(key.text, value.text);
  }
  return Object.fromEntries(found);
}
