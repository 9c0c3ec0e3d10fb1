import type { Interval } from "./shapes";

/** A problem whose only solution is known. */
export interface Draft {
  readonly family: string;
  readonly axes: readonly Interval[];
  /** The exact solution by unknown. That of u is defined as `gu`, for the conditions to use. */
  readonly exact: Readonly<Record<string, string>>;
  readonly equations: readonly string[];
  /** One that is only a left side is set equal to its value for the exact solution. */
  readonly conditions: readonly string[];
  /** For each axis, where to look closely, in its unit coordinate. */
  readonly spots: readonly (readonly number[])[];
  /** The shares of the box's diagonal at which digits are asked for. */
  readonly asked?: readonly number[];
  /** The equations hold without a source. */
  readonly unforced?: boolean;
}

export function problemText(name: string, { axes, exact, equations, conditions, unforced }: Draft): string {
  const unknowns = Object.keys(exact);
  const variables = axes.map((axis) => axis.name).join(", ");
  const anUnknown = new RegExp(`\\b(${unknowns.join("|")})(?=\\b|_)`, "g");
  return [
    `name: ${name}`,
    `unknowns: [${unknowns.join(", ")}]`,
    "domain:",
    ...axes.map((axis) => `  ${axis.name}: [${axis.start}, ${axis.end}]`),
    "define:",
    ...axes.map((axis) => `  ${axis.definition.join(": ")}`),
    ...unknowns.map((unknown) => `  g${unknown}(${variables}): ${exact[unknown]}`),
    "equations:",
    ...equations.map((equation) => `  - ${equation}`),
    "conditions:",
    ...conditions.map((left) =>
      left.includes(" = ") ? `  - ${left}` : `  - ${left} = ${left.replace(anUnknown, "g$1")}`,
    ),
    `exact: { ${unknowns.map((unknown) => `${unknown}: g${unknown}`).join(", ")} }`,
    `manufacture: ${!unforced}`,
    "",
  ].join("\n");
}
