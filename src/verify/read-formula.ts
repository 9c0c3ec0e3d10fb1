import { InputError } from "../../symbolic/errors";
import { ownCall } from "../../symbolic/expression/dialects";
import { standardFunction } from "../../symbolic/expression/names";
import { namesIn, parseExpression, type RoleOf } from "../../symbolic/expression/parse";
import { tokenize } from "../../symbolic/expression/tokens";
import type { Expression } from "../../symbolic/expression/tree";
import { replace } from "../../symbolic/expression/walk";
import { X } from "../../symbolic/families/family";
import type { Vocabulary } from "../../verify/claims/claim";
import { checkGluedNames } from "../read/glued-names";
import type { Scalar } from "../read/item";

/**
 * Tells products from calls. n(n + 1) is a product if n stands without a bracket somewhere in the `texts`, or is one of
 * the `values`. Any other name before a bracket is a function, so that a misspelt one is never taken for a parameter.
 */
export function rolesOf(texts: readonly Scalar[], vocabulary: Vocabulary, values: readonly string[] = []): RoleOf {
  const { families, definitions } = vocabulary;
  const alone = texts.flatMap(({ text, locate }) => namesIn(text, locate).filter(({ isCalled }) => !isCalled));
  const parameters = [...families.values()].flatMap((family) => family.parameters);
  checkGluedNames(texts, [X, ...values, ...parameters, ...definitions.keys()], [...families.keys()]);
  const plain = new Set([X, ...parameters, ...alone.map(({ name }) => name)]);
  return (name) => {
    if (values.includes(name)) return "value";
    const definition = definitions.get(name);
    if (definition) return definition.parameters.length > 0 ? "function" : "value";
    if (families.has(name)) return "function";
    const isBuiltIn = /^pi$/i.test(name) || (name !== "gamma" && standardFunction(name));
    return plain.has(name) && !isBuiltIn ? "value" : undefined;
  };
}

export function readFormula(scalar: Scalar, roleOf: RoleOf): Expression {
  refuseSecondBracket(scalar, roleOf);
  const formula = parseExpression(scalar.text, scalar.locate, roleOf);
  // With round brackets, D(n, x) is more likely a family that was left undefined.
  const isMathematica = roleOf("D") === undefined && !/\bD\s*\(/.test(scalar.text);
  return withVariables(isMathematica ? withDerivatives(formula) : formula);
}

/** D[f, x] and D[f, {x, q}] */
function withDerivatives(e: Expression): Expression {
  return replace(e, (node, descend) => {
    if (node.kind !== "call" || node.name !== "D" || node.args.length !== 2) return undefined;
    return ownCall("diff", node.args.map(descend), node.place!);
  });
}

/** (f)' and diff(f) are derivatives by x. */
function withVariables(e: Expression): Expression {
  return replace(e, (node, descend) => {
    if (node.kind !== "call" || node.name !== "diff" || node.args.length !== 1) return undefined;
    return { ...node, args: [descend(node.args[0]!), { kind: "name", name: X }] };
  });
}

/** P(n)(z) may be the paper's P_n(z) or a product, and the wrong guess would refute a true claim. */
function refuseSecondBracket({ text, locate }: Scalar, roleOf: RoleOf): void {
  const tokens = tokenize(text, locate);
  const openers: number[] = [];
  tokens.forEach((token, i) => {
    if (/^[([]$/.test(token.text)) openers.push(i);
    if (!/^[)\]]$/.test(token.text)) return;
    const callee = tokens[(openers.pop() ?? 0) - 1];
    const next = tokens[i + 1]!;
    if (callee?.kind !== "name" || roleOf(callee.text) !== "function" || !/^[([]$/.test(next.text)) return;
    const reason = `The bracket after ${callee.text}(…) may hold an argument or a factor.`;
    const mend = `Write ${callee.text}(n, z) for the value at z, or put * between the brackets.`;
    throw new InputError("ambiguous", reason, mend, locate(next.offset));
  });
}
