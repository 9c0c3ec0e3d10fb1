import { printExact } from "../../symbolic/exact/print";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { some } from "../../symbolic/expression/walk";
import type { Family } from "../../symbolic/families/family";
import { generatingEquation } from "../../symbolic/families/generating";
import type { Claim } from "./claim";

/** The families and definitions that a claim uses, directly or not, each as an equation. */
export function meaningsIn({ statements, families, definitions }: Claim): string[] {
  const meanings = new Map<string, string>();
  const pending: Expression[] = statements.flatMap(({ left, right }) => [left, right]);
  for (const formula of pending) {
    some(formula, (node) => {
      if (!("name" in node) || meanings.has(node.name)) return false;
      const { name } = node;
      const [family, definition] = [families.get(name), definitions.get(name)];
      if (family) meanings.set(name, ofFamily(name, family));
      if (!definition) return false;
      const { parameters, body } = definition;
      meanings.set(
        name,
        `${name}${parameters.length > 0 ? `(${parameters.join(", ")})` : ""} = ${printExpression(body)}`,
      );
      pending.push(body);
      return false;
    });
  }
  return [...meanings.values()];
}

function ofFamily(name: string, { label, definition, interval, values, parameters }: Family): string {
  const { index, rule, start, factor, generating, negative } = definition;
  const own = definition.name;
  const isWritten = label === name;
  const written = generating
    ? printExpression(generatingEquation(generating, own, index))
    : `${own}(${index}) = ${printExpression(rule)}`;
  const members = start.map((member, n) => `${own}(${n}) = ${printExpression(member)}`);
  const given = [...values].filter(([parameter]) => isWritten && !parameters.includes(parameter));
  return [
    isWritten ? written : `${name} = ${label}`,
    ...(isWritten ? members : []),
    ...given.map(([parameter, value]) => `${parameter} = ${printExact(value)}`),
    ...(isWritten && factor ? [`times ${printExpression(factor)}`] : []),
    ...(negative ? ["by its recurrence at negative indices"] : []),
    ...(interval ? [`on [${interval.map(printExact).join(", ")}]`] : []),
  ].join(", ");
}
