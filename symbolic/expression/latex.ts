import { isZero } from "./build";
import { isGreekName, spellGreek } from "./names";
import { integerOrder, LEVEL, logicalLevel, numberText, type Printed } from "./print";
import type { Expression, Field } from "./tree";

const COMPARISONS = { "=": "=", "!=": "\\ne", "<": "<", "<=": "\\le", ">": ">", ">=": "\\ge" } as const;
const OPERATOR_NAMES = /^(exp|log|sinh?|cosh?|tanh?|coth?|sec|csc|min|max)$/;
/** By name and number of arguments. */
const FUNCTION_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["sign/1", "\\operatorname{sgn}"],
  ["heaviside/1", "\\operatorname{H}"],
  ["dirac/1", "\\delta"],
  ["stirling1/2", "s"],
  ["stirling2/2", "S"],
]);

/** These capitals, and omicron, look like Latin letters and have no command. */
const NO_COMMAND = /^([oO]micron|Alpha|Beta|Epsilon|Zeta|Eta|Iota|Kappa|Mu|Nu|Rho|Tau|Chi)$/;

/** LaTeX for amsmath and KaTeX. Fields need the names of the axes. */
export function toLatex(e: Expression, axes: readonly string[] = []): string {
  return typeset(e, axes).text;
}

/** lambda1 is \lambda_{1} and u_xx is u_{xx}. Whatever is no letter or digit is dropped, so a name stays text. */
export function nameToLatex(name: string): string {
  const [, head = "", digits = "", tail = ""] = /^(_*[^_\d]*)(\d*)_?(.*)$/s.exec(spellGreek(name)) ?? [];
  const word = (text: string, font: string): string => {
    if (isGreekName(text) && !NO_COMMAND.test(text)) return `\\${text}`;
    const safe = text.replace(/[^\p{L}\d_]/gu, "").replaceAll("_", "\\_");
    if (/[^ -~]/.test(safe)) return `\\text{${safe}}`;
    return safe.length > 1 && font !== "" ? `${font}{${safe}}` : safe;
  };
  const subscript = digits + word(tail, "");
  return word(head, "\\mathit") + (subscript === "" ? "" : `_{${subscript}}`);
}

function typeset(e: Expression, axes: readonly string[]): Printed {
  const at = (level: number, operand: Expression): string => {
    const printed = typeset(operand, axes);
    return printed.level < level ? bracketed(printed.text) : printed.text;
  };
  const unsigned = (operand: Expression): string => {
    const text = at(LEVEL.product, operand);
    return text.startsWith("-") ? bracketed(text) : text;
  };
  switch (e.kind) {
    case "number":
      return typesetNumber(numberText(e));
    case "name":
    case "constant":
      return atom(/^(inf|infty|infinity)$/.test(e.name) ? "\\infty" : nameToLatex(e.name));
    case "primes":
      return { text: primed(e.name, e.count), level: LEVEL.power };
    case "negate":
      return { text: `-${unsigned(e.operand)}`, level: LEVEL.sum };
    case "binary": {
      const { operator, left, right } = e;
      if (operator === "^") return { text: `${at(LEVEL.atom, left)}^{${at(0, right)}}`, level: LEVEL.power };
      if (operator === "/") return fraction(at(0, left), at(0, right), left.kind === "number");
      if (operator !== "*") return { text: `${at(LEVEL.sum, left)} ${operator} ${unsigned(right)}`, level: LEVEL.sum };
      const factor = unsigned(right);
      const sign = /^(\d|\\frac)/.test(factor) ? " \\cdot " : " \\, ";
      return { text: at(LEVEL.product, left) + sign + factor, level: LEVEL.product };
    }
    case "call": {
      const level = logicalLevel(e);
      if (level === undefined) return typesetCall(e, at);
      const operands = e.args.map((operand) => at(level, operand));
      return { text: e.name === "not" ? `\\text{not } ${operands[0]}` : operands.join(` \\text{ ${e.name} } `), level };
    }
    case "list":
      return atom(`\\left[${e.items.map((item) => at(0, item)).join(", ")}\\right]`);
    case "compare": {
      const signs = ["", ...e.operators.map((operator) => ` ${COMPARISONS[operator]} `)];
      return { text: e.operands.map((operand, i) => signs[i] + at(LEVEL.sum, operand)).join(""), level: LEVEL.compare };
    }
    case "apply":
      return atom(at(LEVEL.product, e.callee) + bracketed(e.args.map((arg) => at(0, arg)).join(", ")));
    case "caputo":
      return caputo(at(LEVEL.atom, e.operand), nameToLatex(e.variable), at(0, e.order));
    case "field":
      return typesetField(e, axes);
  }
}

function typesetCall(e: Expression & { kind: "call" }, at: (level: number, operand: Expression) => string): Printed {
  const args = e.args.map((arg) => at(0, arg));
  const [a = "", b = "", c = "", d = ""] = args;
  const tight = (index: number, level: number = LEVEL.atom): string => at(level, e.args[index]!);
  switch (`${e.name}/${args.length}`) {
    case "+/1":
    case "-/1":
      return atom(`{${tight(0, LEVEL.product)}}^{${e.name}}`);
    case "sqrt/1":
      return atom(`\\sqrt{${a}}`);
    case "abs/1":
      return atom(`\\left|${a}\\right|`);
    case "floor/1":
    case "ceil/1":
      return atom(`\\left\\l${e.name} ${a}\\right\\r${e.name}`);
    case "gamma/1":
      return atom(`\\Gamma${bracketed(a)}`);
    case "factorial/1":
      return { text: `${tight(0)}!`, level: LEVEL.power };
    case "binomial/2":
      return atom(`\\binom{${a}}{${b}}`);
    case "pochhammer/2":
      return { text: `${bracketed(a)}_{${b}}`, level: LEVEL.power };
    case "mittagleffler/2":
    case "mittagleffler/3":
      return atom(`E_{${args.slice(0, -1).join(", ")}}${bracketed(args.at(-1)!)}`);
    case "sum/4":
    case "product/4": {
      const sign = e.name === "sum" ? "\\sum" : "\\prod";
      return { text: `${sign}_{${a} = ${b}}^{${c}} ${tight(3, LEVEL.product)}`, level: LEVEL.sum };
    }
    case "integral/4":
      return { text: `\\int_{${c}}^{${d}} ${tight(0, LEVEL.product)} \\, d${b}`, level: LEVEL.product };
    case "diff/1":
      return { text: `${bracketed(a)}'`, level: LEVEL.power };
    case "diff/2":
    case "diff/3": {
      // With one variable, diff(y, 2) leaves it out.
      if (e.args[1]!.kind === "number") return { text: `${bracketed(a)}^{(${b})}`, level: LEVEL.power };
      const order = c === "" ? "" : `^{${c}}`;
      return { text: `\\frac{d${order}}{d{${b}}${order}} ${tight(0)}`, level: LEVEL.product };
    }
    case "caputo/3":
      return caputo(tight(0), b, c);
    case "fractional_integral/3":
      return { text: `I_{${b}}^{${c}} ${tight(0)}`, level: LEVEL.product };
    case "riemann_liouville/3":
      return { text: `{}^{\\mathrm{RL}}D_{${b}}^{${c}} ${tight(0)}`, level: LEVEL.product };
    case "limit/3":
      return { text: `\\lim_{${b} \\to ${c}} ${tight(0, LEVEL.product)}`, level: LEVEL.sum };
    case "det/4":
      return { text: `\\det\\left[${d}\\right]_{${a}, ${b} = 0}^{${c}}`, level: LEVEL.power };
    case "mod/2":
      return atom(bracketed(`${tight(0, LEVEL.product)} \\bmod ${tight(1, LEVEL.power)}`));
    case "if/3":
      return atom(`\\begin{cases} ${branches(e, at).join(" \\\\ ")} \\end{cases}`);
  }
  const symbol = FUNCTION_SYMBOLS.get(`${e.name}/${args.length}`);
  if (symbol) return atom(symbol + bracketed(args.join(", ")));
  const name = e.name.replace(/^a(?=(sin|cos|tan)$)/, "arc");
  const builtIn = OPERATOR_NAMES.test(name) || name !== e.name;
  const head = builtIn ? `\\${name}` : nameToLatex(name).replace(/^\\mathit/, "\\operatorname");
  return atom(head + bracketed(args.join(", ")));
}

/** The rows of one brace, also where the last branch is a choice itself. */
function branches(e: Expression, at: (level: number, operand: Expression) => string): string[] {
  if (e.kind !== "call" || e.name !== "if" || e.args.length !== 3) return [`${at(0, e)} & \\text{otherwise}`];
  return [`${at(0, e.args[1]!)} & \\text{if } ${at(0, e.args[0]!)}`, ...branches(e.args[2]!, at)];
}

function typesetField(field: Field, axes: readonly string[]): Printed {
  const axis = (i: number): string => nameToLatex(axes[i] ?? `x${i + 1}`);
  const counts = field.orders.map((order) => integerOrder(order) ?? 0);
  const subscript = counts.flatMap((count, i) => Array<string>(count).fill(axis(i))).join(" ");
  const name = nameToLatex(field.unknown);
  let text = counts.length === 1 ? primed(field.unknown, counts[0]!) : name;
  if (counts.length > 1 && subscript !== "") text = `${name.includes("_") ? `{${name}}` : name}_{${subscript}}`;
  let level: number = counts.length === 1 && !isZero(field.orders[0]!) ? LEVEL.power : LEVEL.atom;
  field.orders.forEach((order, i) => {
    if (integerOrder(order) === undefined) ({ text, level } = caputo(text, axis(i), toLatex(order)));
  });
  if (field.at.every((point) => point === undefined)) return { text, level };
  return atom(text + bracketed(field.at.map((point, i) => (point ? toLatex(point) : axis(i))).join(", ")));
}

function typesetNumber(text: string): Printed {
  const [top = "", bottom] = text.split("/");
  if (bottom !== undefined) return fraction(top, bottom, true);
  const [mantissa, exponent] = text.split("e");
  if (exponent === undefined) return { text, level: text.startsWith("-") ? LEVEL.product : LEVEL.atom };
  const factor = mantissa === "1" ? "" : mantissa === "-1" ? "-" : `${mantissa} \\cdot `;
  return { text: `${factor}10^{${exponent}}`, level: LEVEL.product };
}

function fraction(top: string, bottom: string, signInFront: boolean): Printed {
  const sign = signInFront && top.startsWith("-") ? "-" : "";
  return { text: `${sign}\\frac{${top.slice(sign.length)}}{${bottom}}`, level: LEVEL.product };
}

function primed(name: string, count: number): string {
  return nameToLatex(name) + (count > 3 ? `^{(${count})}` : "'".repeat(count));
}

function caputo(operand: string, variable: string, order: string): Printed {
  return { text: `D_{${variable}}^{${order}} ${operand}`, level: LEVEL.product };
}

function bracketed(text: string): string {
  return /\\(frac|sum|prod|int|binom|begin|left)/.test(text) ? `\\left(${text}\\right)` : `(${text})`;
}

function atom(text: string): Printed {
  return { text, level: LEVEL.atom };
}
