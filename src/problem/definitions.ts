import { InputError } from "../../symbolic/errors";
import { standardFunction } from "../../symbolic/expression/names";
import { namesIn } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { resolve, resolveConstant } from "../../symbolic/problem/resolve";
import type { Scope } from "../../symbolic/problem/scope";
import type { Scalar } from "../read/item";
import { formulaOf } from "../read/shapes";
import type { DeclaredValue } from "./declarations";

/** Puts parameters and definitions into a scope, each after those that it uses, whatever their order in the file. */
export class Definitions {
  /** As parsed, for typesetting. */
  readonly written = new Map<string, Expression>();
  private readonly declared: ReadonlyMap<string, DeclaredValue>;

  constructor(
    private readonly scope: Scope,
    values: readonly DeclaredValue[],
  ) {
    this.declared = new Map(values.map((value) => [value.name, value]));
  }

  /** The declared values that a formula uses and the scope still lacks. gamma(…) is the function, and no use of gamma. */
  usedBy({ text, locate }: Scalar): DeclaredValue[] {
    return namesIn(text, locate).flatMap(({ name, isCalled }) => {
      const used = this.declared.get(name) ?? this.declared.get(this.scope.subscripted(name)?.base ?? "");
      const isBuiltIn = isCalled && standardFunction(name) && !used?.variables;
      return used && !isBuiltIn && !this.scope.definitions.has(used.name) ? [used] : [];
    });
  }

  /** Depth first, on a stack of its own: a chain of definitions may be thousands long. */
  add(values: readonly DeclaredValue[]): void {
    const started = new Set<DeclaredValue>();
    const stack = values.toReversed();
    for (let value; (value = stack.at(-1));) {
      if (this.scope.definitions.has(value.name)) stack.pop();
      else if (started.has(value)) this.define(value);
      else {
        started.add(value);
        for (const used of new Set(this.usedBy(value.formula))) {
          if (started.has(used)) throw circular(value, used);
          stack.push(used);
        }
      }
    }
  }

  private define({ name, key, formula, isParameter, variables }: DeclaredValue): void {
    const { scope } = this;
    const axes = variables?.map((variable) => {
      const axis = scope.axisIndex(variable);
      if (axis !== undefined) return axis;
      const mend = `Write "${name}: ..." and use it as ${name}; it may contain unknowns.`;
      throw new InputError("bad-argument", `${variable} is not one of the domain's variables.`, mend, key.place);
    });
    const written = formulaOf(formula, name, scope.roleOf);
    const mend = 'Put something that varies under "define".';
    const value = isParameter
      ? resolveConstant(scope, written, `The parameter ${name}`, mend)
      : resolve(scope, written);
    this.written.set(name, written);
    scope.definitions.set(name, { value, isParameter, ...(axes && { variables: axes }) });
  }
}

function circular(value: DeclaredValue, used: DeclaredValue): InputError {
  const reason = `${used.name} is defined in terms of itself${used === value ? "" : `, through ${value.name}`}.`;
  return new InputError("circular", reason, "Give it a value that does not need it.", value.formula.place);
}
