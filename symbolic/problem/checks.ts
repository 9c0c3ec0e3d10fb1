import { InputError, type Place } from "../errors";
import { ZERO } from "../expression/build";
import type { Expression } from "../expression/tree";
import type { Scope } from "./scope";

export type Call = Expression & { kind: "call" };

export function checkPositive(scope: Scope, value: Expression, what: string, place: Place | undefined): void {
  if (scope.judge.compare(value, ZERO) > 0) return;
  throw new InputError("bad-argument", `${what} must be positive.`, "Give a value such as 1/2 or 0.5.", place);
}

export function checkCount({ name, args, place }: Call, least: number, most: number, usage: string): void {
  if (args.length >= least && args.length <= most) return;
  const mend = name === "log" ? "For another base b, write log(z)/log(b)." : `Write ${name}(${usage}).`;
  throw new InputError("bad-argument", `${name} cannot take ${args.length} arguments.`, mend, place);
}

export function requireAxes(scope: Scope, place: Place | undefined): void {
  if (scope.axes.length > 0) return;
  const reason = "A parameter or an end of the domain cannot use a function's value or a Caputo derivative.";
  throw new InputError("not-constant", reason, "Use numbers and other parameters only.", place);
}
