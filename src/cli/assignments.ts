import { splitAssignments } from "../problem/read-point";
import { repeatedKey, type Scalar } from "../read/item";

/** The values of a repeated option such as --set a=1,b=2, as the library takes them. */
export function assignments(texts: readonly string[] | undefined, flag: string): Record<string, string> {
  const found = new Map<string, { key: Scalar; value: Scalar }>();
  for (const entry of (texts ?? []).flatMap((text) => splitAssignments(text, flag))) {
    const earlier = found.get(entry.key.text);
    if (earlier) throw repeatedKey(entry.key, earlier.key);
    found.set(entry.key.text, entry);
  }
  return Object.fromEntries([...found].map(([name, { value }]) => [name, value.text]));
}
