import { solve } from "../../../src/solve/solve";
import { judge } from "../../stress/judge";

/** A problem file in short. Lists are parted by semicolons; the unknowns are y, or u on several axes, or u and v. */
export function problem(domain: string, equations: string, conditions: string, more: Record<string, string> = {}) {
  const list = (text: string) => text.split(";").map((part) => part.trim());
  const axes = list(domain).map((axis) => axis.split(" "));
  const unknowns = list(equations).length > 1 ? ["u", "v"] : [axes.length > 1 ? "u" : "y"];
  const byUnknown = (text: string) => Object.fromEntries(list(text).map((part, i) => [unknowns[i], part]));
  const { exact, made, guess } = more;
  return JSON.stringify({
    unknowns,
    domain: Object.fromEntries(axes.map(([name, ...ends]) => [name, ends])),
    equations: list(equations),
    conditions: list(conditions).filter(Boolean),
    ...(exact && { exact: byUnknown(exact) }),
    ...(made && { exact: byUnknown(made), manufacture: true }),
    ...(guess && { guess: byUnknown(guess) }),
  });
}

/** The status, after every estimate has been held against `exact` over the whole domain. */
export function judged(text: string, digits: number, spots: number[][] = []) {
  const { outcome, detail } = judge({ text, digits, spots });
  return `${outcome}: ${detail}`;
}

export function refusal(text: string) {
  const { status, message } = solve(text, { digits: 12 });
  return `${status}: ${message}`;
}
