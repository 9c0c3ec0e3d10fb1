import { InputError } from "../../symbolic/errors";
import { spellGreek } from "../../symbolic/expression/names";
import { integerOrder } from "../../symbolic/expression/print";
import { fieldsOf } from "../../symbolic/expression/walk";
import type { Relation } from "../../symbolic/problem/problem";
import type { Scope } from "../../symbolic/problem/scope";

/** y^(4) is a power. Where an ODE has more conditions than its order takes, its writer meant a paper's derivative. */
export function checkRaisedOrders(scope: Scope, equations: readonly Relation[], conditionCount: number): void {
  if (scope.variables.length > 1) return;
  const fields = fieldsOf({ kind: "list", items: equations.flatMap(({ left, right }) => [left, right]) });
  const orderOf = (unknown: string): number =>
    Math.max(...fields.map((field) => (field.unknown === unknown ? (integerOrder(field.orders[0]!) ?? Infinity) : 0)));
  if (conditionCount <= scope.unknowns.reduce((sum, unknown) => sum + orderOf(unknown), 0)) return;
  for (const { text, place } of equations) {
    for (const [, name, order] of text.matchAll(/(?<![\p{L}\d_])(\p{L}[\p{L}\d_]*)\^\((\d+)\)/gu)) {
      if (!scope.unknown(spellGreek(name!))) continue;
      const reason = `${name}^(${order}) is a power, and so the equation has too many conditions.`;
      const mend = `For a derivative, write diff(${name}, ${scope.variables[0]}, ${order}).`;
      throw new InputError("ambiguous", reason, mend, place);
    }
  }
}
