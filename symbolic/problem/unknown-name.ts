import { InputError, type Place } from "../errors";
import { CORE_FUNCTIONS, DERIVED_FUNCTIONS, standardFunction } from "../expression/names";
import { nearest } from "../nearest";
import { PIECEWISE_FUNCTIONS } from "./piecewise";
import type { Scope } from "./scope";

const FUNCTIONS = [...CORE_FUNCTIONS.keys(), "diff", "caputo"];

export function unknownName(scope: Scope, name: string, place: Place | undefined): InputError {
  if (standardFunction(name) && name !== "gamma") {
    return new InputError("syntax", `${name} is a function, and has no argument here.`, `Write ${name}(...).`, place);
  }
  return new InputError(
    "unknown-name",
    `The name "${name.slice(0, 60)}" is not known.`,
    mendForName(scope, name),
    place,
  );
}

export function unknownFunction(scope: Scope, name: string, place: Place | undefined): InputError {
  const near = nearest(name, [...FUNCTIONS, ...DERIVED_FUNCTIONS, ...PIECEWISE_FUNCTIONS]);
  const mend =
    asDerivative(scope, name) ?? asProduct(scope, name, FUNCTIONS) ?? didYouMean(near ?? nearest(name, scope.unknowns));
  const reason = `The function "${name.slice(0, 60)}" is not known.`;
  const known = [...scope.unknowns.slice(0, 10), ...FUNCTIONS, ...PIECEWISE_FUNCTIONS].join(", ");
  return new InputError("unknown-name", reason, mend ?? `The functions here are ${known}.`, place);
}

function mendForName(scope: Scope, name: string): string {
  if (/^(inf|infinity|oo)$/i.test(name)) return "Intervals and values are finite: use a large number.";
  if (name.startsWith("_") && scope.axesOf(name.slice(1))) {
    return `For a derivative of a bracket, write diff(..., ${scope.variables[scope.axesOf(name.slice(1))![0]!]}).`;
  }
  if (name === "Delta") return 'Write a Laplacian out, as in u_xx + u_yy, or give Delta a value under "parameters".';
  const [undotted = "", dots] = /^(.+)([\u0307\u0308])$/.exec(name.normalize("NFD"))?.slice(1) ?? [];
  if (scope.unknown(undotted)) return `For a derivative, write ${undotted}${dots === "\u0307" ? "'" : "''"}.`;
  const glued = FUNCTIONS.findLast((head) => name.startsWith(head) && scope.names().includes(name.slice(head.length)));
  if (glued) return `Write ${glued}(${name.slice(glued.length)}).`;
  const raised = /^(.+?)(\d)$/.exec(name);
  if (raised && scope.axisIndex(raised[1]!) !== undefined) return `For a power, write ${raised[1]}^${raised[2]}.`;
  const near = nearest(name, [...scope.names(), "pi"]);
  const variables = scope.variables.length > 0 ? ` The domain's variables are ${scope.variables.join(", ")}.` : "";
  const declare = `Give it a value under "parameters" or "define".${variables}`;
  return asDerivative(scope, name) ?? asProduct(scope, name, []) ?? didYouMean(near) ?? declare;
}

/** uxx, dy and u_z. */
function asDerivative(scope: Scope, name: string): string | undefined {
  const variables = scope.variables.join(", ");
  if (name.startsWith("D_")) return `Write a derivative as diff(u, x, 2), and Caputo's as caputo(u, t, order).`;
  for (const unknown of scope.unknowns) {
    const rest = name.startsWith(unknown) ? name.slice(unknown.length) : "";
    if (scope.roleOf(rest) === "function" && rest.includes("_")) return `For a product, write ${unknown}*${rest}.`;
    if (rest.startsWith("_")) return `A derivative's subscript is made of the domain's variables: ${variables}.`;
    if (scope.axesOf(rest)) return `Write ${unknown}_${rest} for a derivative, and * for a product.`;
    if (/^[dD]\d?$/.test(name) || (/^[dD]\d?/.test(name) && name.replace(/^[dD]\d?/, "") === unknown)) {
      const x = scope.variables[0];
      return `Write a derivative as ${unknown}_${x} or diff(${unknown}, ${x}, 2), or give ${name} a value under "parameters".`;
    }
  }
  return undefined;
}

/** xy, and xsin before a bracket. */
function asProduct(scope: Scope, name: string, lastFactors: readonly string[]): string | undefined {
  const longestFirst = [...scope.names(), "pi", "e", ...lastFactors].sort((a, b) => b.length - a.length);
  const factors: string[] = [];
  for (let rest = name; rest !== ""; rest = rest.slice(factors.at(-1)!.length)) {
    const factor = longestFirst.find((known) =>
      lastFactors.includes(known) ? rest === known : rest.startsWith(known),
    );
    if (!factor || factors.length === 5) return undefined;
    factors.push(factor);
  }
  return factors.length > 1 ? `For a product, write ${factors.join("*")}.` : undefined;
}

function didYouMean(name: string | undefined): string | undefined {
  return name && `Did you mean "${name}"?`;
}
