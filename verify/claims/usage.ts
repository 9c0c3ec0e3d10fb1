import { isInfinity } from "../../symbolic/exact/scope";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn } from "../../symbolic/expression/walk";
import { type Family, X } from "../../symbolic/families/family";
import type { Definition, Vocabulary } from "./claim";

/** How firmly the place of a name asks for an integer. */
export const DEMAND = {
  none: 0,
  /** An exponent, a factorial, a binomial coefficient. */
  likely: 1,
  /** Under floor, where an integer must stand: the name needs a value, though not a whole one. */
  value: 2,
  /** The index of a family, an end of a sum, the order of a derivative. */
  integer: 3,
} as const;

/** What formulas do with their free names, once the definitions are written out. */
export interface Usage {
  /** The free names in the order of their first use, each with its firmest demand. */
  readonly names: Map<string, number>;
  /** The variables of derivatives and integrals. */
  readonly variables: Set<string>;
  /** The names in orders of Caputo derivatives. */
  readonly orders: Set<string>;
}

const LIKELY_WHOLE = new Set(["factorial", "binomial", "pochhammer", "mod", "stirling1", "stirling2"]);
const DERIVATIVES = ["diff", "caputo", "riemann_liouville", "fractional_integral"];
const ROUNDING = new Set(["floor", "ceil"]);

/** Finds the usage of formulas in one vocabulary, and keeps that of each definition. */
export class UsageFinder {
  private readonly known = new Map<Definition, Usage>();

  constructor(private readonly vocabulary: Vocabulary) {}

  of(...formulas: Expression[]): Usage {
    const usage = emptyUsage();
    for (const formula of formulas) this.visit(formula, DEMAND.none, usage);
    return usage;
  }

  /** With the parameters among the names. A definition that calls itself sees what is known so far. */
  ofDefinition(definition: Definition): Usage {
    let usage = this.known.get(definition);
    if (usage) return usage;
    this.known.set(definition, (usage = emptyUsage()));
    // The second pass carries what the first one found through the recursive calls.
    for (let pass = 0; pass < 2; pass++) this.visit(definition.body, DEMAND.none, usage);
    return usage;
  }

  private visit(e: Expression, demand: number, usage: Usage): void {
    const visit = (part: Expression | undefined, asked = demand): void => part && this.visit(part, asked, usage);
    if (e.kind === "name") {
      if (this.vocabulary.definitions.has(e.name)) this.visitOwn(e.name, [], demand, usage);
      else if (e.name !== "pi" && !isInfinity(e.name)) note(usage, e.name, demand);
    } else if (e.kind === "apply" && e.callee.kind === "primes") {
      this.visitOwn(e.callee.name, e.args, demand, usage);
    } else if (e.kind === "apply" && e.callee.kind === "call") {
      merge(usage, this.of(e.callee), (name) => !isNamed(children(e.callee)[1], name), true);
      e.args.forEach((arg) => visit(arg));
    } else if (e.kind === "binary" && e.operator === "^") {
      visit(e.left);
      visit(e.right, Math.max(demand, DEMAND.likely));
    } else if (e.kind !== "call") {
      children(e).forEach((child) => visit(child));
    } else if (this.vocabulary.definitions.has(e.name) || this.vocabulary.families.has(e.name)) {
      this.visitOwn(e.name, e.args, demand, usage);
    } else this.visitBuiltIn(e.name, e.args, demand, usage);
  }

  private visitBuiltIn(name: string, args: readonly Expression[], demand: number, usage: Usage): void {
    const visit = (parts: readonly Expression[], asked: number): void =>
      parts.forEach((part) => this.visit(part, asked, usage));
    const visitBound = (body: Expression | undefined, bound: Expression | undefined, isVariable: boolean): void => {
      const inner = emptyUsage();
      if (body) this.visit(body, demand, inner);
      merge(usage, inner, (used) => !isNamed(bound, used), isVariable);
    };
    const variable = args[1];
    if ([...DERIVATIVES, "integral", "limit"].includes(name) && variable?.kind === "name")
      usage.variables.add(variable.name);
    if (name === "sum" || name === "product") {
      visit(args.slice(1, 3), DEMAND.integer);
      visitBound(args[3], args[0], false);
    } else if (name === "det") {
      visit(args.slice(2, 3), DEMAND.integer);
      merge(usage, this.of(...args.slice(3)), (used) => !isNamed(args[0], used) && !isNamed(args[1], used), false);
    } else if (name === "integral" || name === "limit") {
      visitBound(args[0], variable, true);
      visit(args.slice(2), DEMAND.none);
    } else if (DERIVATIVES.includes(name)) {
      visit(args.slice(0, 2), DEMAND.none);
      visit(args.slice(2), name === "diff" ? DEMAND.integer : DEMAND.none);
      if (name === "caputo") for (const order of this.of(...args.slice(2)).names.keys()) usage.orders.add(order);
    } else if (name === "if") {
      visit(args.slice(0, 1), Math.min(demand, DEMAND.value));
      visit(args.slice(1), demand);
    } else if (ROUNDING.has(name)) visit(args, Math.min(demand, DEMAND.value));
    else visit(args, LIKELY_WHOLE.has(name) ? Math.max(demand, DEMAND.likely) : demand);
  }

  private visitOwn(name: string, args: readonly Expression[], demand: number, usage: Usage): void {
    const definition = this.vocabulary.definitions.get(name);
    if (definition) {
      const inner = this.ofDefinition(definition);
      const { parameters } = definition;
      const atLeast = Math.min(demand, DEMAND.value);
      merge(usage, inner, (used) => !parameters.includes(used), true);
      for (const used of [...inner.names.keys()]) if (!parameters.includes(used)) note(usage, used, atLeast);
      args.forEach((arg, i) => {
        this.visit(arg, Math.max(atLeast, inner.names.get(parameters[i]!) ?? DEMAND.none), usage);
        if (inner.orders.has(parameters[i]!)) for (const order of this.of(arg).names.keys()) usage.orders.add(order);
      });
      return;
    }
    const family = this.vocabulary.families.get(name);
    args.forEach((arg, i) => this.visit(arg, i === 0 ? DEMAND.integer : DEMAND.none, usage));
    for (const parameter of family?.parameters ?? []) if (parameter !== "pi") note(usage, parameter, DEMAND.none);
    if (args.length === 1 && family && hasVariable(family)) note(usage, X, DEMAND.none);
  }
}

/** A sequence of numbers has none. */
function hasVariable({ definition: { rule, start, factor, helpers } }: Family): boolean {
  return (
    [rule, ...start, ...(factor ? [factor] : [])].some((e) => dependsOn(e, X)) ||
    [...helpers.values()].some(hasVariable)
  );
}

function emptyUsage(): Usage {
  return { names: new Map(), variables: new Set(), orders: new Set() };
}

function note(usage: Usage, name: string, demand: number): void {
  usage.names.set(name, Math.max(demand, usage.names.get(name) ?? DEMAND.none));
}

function merge(usage: Usage, inner: Usage, isFree: (name: string) => boolean, keepVariables: boolean): void {
  for (const [name, demand] of [...inner.names]) if (isFree(name)) note(usage, name, demand);
  for (const name of [...inner.variables]) if (keepVariables || isFree(name)) usage.variables.add(name);
  for (const name of [...inner.orders]) if (isFree(name)) usage.orders.add(name);
}

function isNamed(e: Expression | undefined, name: string): boolean {
  return e?.kind === "name" && e.name === name;
}
