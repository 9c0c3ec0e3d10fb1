// Problems that are not the papers': other intervals, inhomogeneous data, other spellings.
import { example } from "../../../src/examples/examples";

export const paper = (name: string) => example(name).text;

export function ode(interval: unknown[], equation: string, conditions: string[], rest = {}) {
  return { unknowns: ["y"], domain: { x: interval }, equation, conditions, ...rest };
}

export function pde(domain: Record<string, unknown[]>, equation: string, conditions: string[], rest = {}) {
  return { unknowns: ["u"], domain, equation, conditions, ...rest };
}

/** With the values of `exact` at the start and on the boundary, and the source that makes it the solution. */
export function manufactured(domain: Record<string, unknown[]>, equation: string, exact: string, more: string[] = []) {
  const names = Object.keys(domain);
  const conditions = names.flatMap((name) =>
    domain[name]!.slice(0, name === "t" ? 1 : 2).map((end) => {
      const place = names.map((other) => (other === name ? end : other)).join(", ");
      return `u(${place}) = ${exact.replace(new RegExp(`\\b${name}\\b`, "g"), `(${end})`)}`;
    }),
  );
  return pde(domain, equation, [...conditions, ...more], { exact, manufacture: true });
}

export const STRIP = { x: [-1, 2], t: ["1/2", 2] };
export const SQUARE = { x: [0, 1], t: [0, 1] };
export const BLOCK = { y: [0, 2], t: [1, 2], x: [-1, "pi/4"] };
