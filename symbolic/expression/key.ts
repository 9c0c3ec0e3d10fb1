import { children } from "./children";
import type { Expression } from "./tree";

const keys = new WeakMap<Expression, string>();

/** Longer keys are replaced by a 128-bit digest, so that a tree with shared nodes costs no more than its nodes. */
const MAX_PLAIN_LENGTH = 200;

/** Equal for equal trees; places and the spelling of numbers do not count. */
export function expressionKey(e: Expression): string {
  let key = keys.get(e);
  if (key === undefined) {
    const parts = e.kind === "field" ? [...e.orders, ...e.at] : children(e);
    key = `${label(e)}(${parts.map((part) => (part ? expressionKey(part) : "")).join()})`;
    if (key.length > MAX_PLAIN_LENGTH) key = `#${digest(key)}`;
    keys.set(e, key);
  }
  return key;
}

function label(e: Expression): string {
  switch (e.kind) {
    case "number":
      return `${(e.value.s * e.value.n).toString(16)}/${e.value.d.toString(16)}`;
    case "binary":
      return e.operator;
    case "compare":
      return e.operators.join(" ");
    case "primes":
      return `${e.name}'${e.count}`;
    case "field":
      return `field ${e.unknown}${e.side ? ` ${e.side}` : ""}`;
    case "caputo":
      return `caputo ${e.variable}`;
    case "name":
    case "call":
    case "constant":
      return `${e.kind} ${e.name}`;
    default:
      return e.kind;
  }
}

/** Four coupled multiply-and-shift lanes of 32 bits. */
function digest(text: string): string {
  let [a, b, c, d] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ (d >>> 15) ^ text.charCodeAt(i), 0x85ebca6b);
    b = Math.imul(b ^ (a >>> 13), 0xc2b2ae35) + a;
    c = Math.imul(c ^ (b >>> 16), 0x27d4eb2f) + b;
    d = Math.imul(d ^ (c >>> 14), 0x165667b1) + c;
  }
  return [a, b, c, d].map((lane) => (lane >>> 0).toString(36)).join(".");
}
