import { InputError } from "../../symbolic/errors";
import { isGreekName, standardFunction } from "../../symbolic/expression/names";
import { namesIn } from "../../symbolic/expression/parse";
import type { Scalar } from "./item";

/**
 * Where a free name is a parameter, 2ax, x2 and P_n would each be a new one, and a true claim would be refuted. This
 * refuses a name that is not `declared` and reads as a product, a power or a member of the other names in the texts.
 */
export function checkGluedNames(
  texts: readonly Scalar[],
  declared: readonly string[],
  families: readonly string[],
): void {
  const uses = texts.flatMap(({ text, locate }) => namesIn(text, locate));
  const values = new Set([...declared, ...uses.filter(({ isCalled }) => !isCalled).map(({ name }) => name)]);
  const own = new Set([...declared, ...families]);
  for (const { name, isCalled, place } of uses) {
    if (own.has(name) || isGreekName(name)) continue;
    const meant = otherReading(name, isCalled, values, families);
    if (meant === undefined) continue;
    const mend = `Write ${meant} if that is meant; give a parameter a name that is not made of others.`;
    throw new InputError("ambiguous", `"${name}" may be one name, or stand for ${meant}.`, mend, place);
  }
}

function otherReading(
  name: string,
  isCalled: boolean,
  values: ReadonlySet<string>,
  families: readonly string[],
): string | undefined {
  const [, base = "", index] = /^([^_]+)_(\w)$/.exec(name) ?? [];
  if (families.includes(base)) return `${base}(${index})`;
  if (/^x[2-9]$/.test(name) && !values.has("x0") && !values.has("x1")) return `x^${name[1]}`;
  const letters = [...name];
  const isFactor = (letter: string, i: number): boolean =>
    values.has(letter) || (isCalled && i === letters.length - 1 && families.includes(letter));
  const isFunction = isCalled && standardFunction(name) !== undefined;
  return letters.length > 1 && letters.length <= 4 && !isFunction && letters.every(isFactor)
    ? letters.join("*")
    : undefined;
}
