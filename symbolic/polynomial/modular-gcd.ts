// The dense modular gcd of W. S. Brown (1971), "On Euclid's algorithm and the computation of polynomial greatest common
// divisors". Interpolation and Chinese remaindering stop as soon as they settle; a trial division confirms the result.
import { integerGcd } from "./integers";
import { divideExactly, leadingInteger, type Nested, primitivePart } from "./nested";
import { FIRST_PRIME, type ModularPolynomial, previousPrime, PrimeField } from "./prime-field";
import { type FlatTerm, flatten, nest } from "./symbols";

/** A polynomial modulo a prime: its terms, highest first. */
type Image = FlatTerm<number>[];

/** The same, with the last variable moved into the coefficients. */
type Grouped = FlatTerm<ModularPolynomial>[];

/** The gcd of two primitive polynomials in `symbols` (descending), with a positive leading integer. */
export function modularGcd(a: Nested, b: Nested, symbols: readonly string[]): Nested {
  const [termsOfA, termsOfB] = [flatten(a, symbols), flatten(b, symbols)];
  const leading = integerGcd(leadingInteger(a), leadingInteger(b));
  let lifted: FlatTerm<bigint>[] = [];
  let modulus = 1n;
  // An image that settled too early would spoil the lifting for good, so it starts afresh at doubling intervals.
  let patience = 64;
  for (let prime = FIRST_PRIME, count = 1; ; prime = previousPrime(prime), count++) {
    const field = new PrimeField(prime);
    if (field.of(termsOfA[0]!.value) === 0 || field.of(termsOfB[0]!.value) === 0) continue;
    const image = gcdOfImages(field, imageOf(field, termsOfA), imageOf(field, termsOfB));
    const order = lifted.length === 0 ? -1 : compare(image[0]!.exponents, lifted[0]!.exponents);
    if (order < 0 || count > patience) [lifted, modulus] = [[], 1n];
    else if (order > 0) continue;
    if (count > patience) patience *= 2;

    const [scale, inverse] = [field.of(leading), field.inverse(field.of(modulus))];
    let largestStep = 0;
    lifted = zip(lifted, image, (known = 0n, residue = 0) => {
      const step = field.reduce(field.reduce(residue * scale - field.of(known)) * inverse);
      const balanced = step > prime / 2 ? step - prime : step;
      largestStep = Math.max(largestStep, Math.abs(balanced));
      return known + modulus * BigInt(balanced);
    });
    modulus *= BigInt(prime);
    // Steps far below the prime are no accident: the coefficients are then most likely complete.
    if (largestStep > prime / 64) continue;
    const candidate = primitivePart(nest(lifted, symbols));
    if (divideExactly(a, candidate) !== undefined && divideExactly(b, candidate) !== undefined) return candidate;
  }
}

function imageOf(field: PrimeField, terms: readonly FlatTerm<bigint>[]): Image {
  return terms.map(({ exponents, value }) => ({ exponents, value: field.of(value) })).filter((t) => t.value !== 0);
}

/** The monic gcd, by evaluating the last variable and interpolating in it. */
function gcdOfImages(field: PrimeField, first: Image, second: Image): Image {
  const [a, b] = [splitContent(field, group(first)), splitContent(field, group(second))];
  const content = field.gcd(a.content, b.content);
  const onlyContent = (): Image => ungroup(field, [{ exponents: a.rest[0]!.exponents.map(() => 0), value: content }]);
  if (first[0]!.exponents.length === 1) return onlyContent();

  const leading = field.gcd(a.rest[0]!.value, b.rest[0]!.value);
  let interpolant: Grouped = [];
  let nodes: ModularPolynomial = [1];
  for (;;) {
    const point = field.sample();
    if ([a.rest[0]!.value, b.rest[0]!.value, nodes].some((p) => field.evaluate(p, point) === 0)) continue;
    const image = gcdOfImages(field, evaluate(field, a.rest, point), evaluate(field, b.rest, point));
    if (image[0]!.exponents.every((exponent) => exponent === 0)) return onlyContent();
    const order = interpolant.length === 0 ? -1 : compare(image[0]!.exponents, interpolant[0]!.exponents);
    if (order > 0) continue;
    if (order < 0) [interpolant, nodes] = [[], [1]];

    const [scale, inverse] = [field.evaluate(leading, point), field.inverse(field.evaluate(nodes, point))];
    let settled = true;
    interpolant = zip(interpolant, image, (known = [], value = 0) => {
      const gap = field.reduce(value * scale - field.evaluate(known, point));
      if (gap !== 0) settled = false;
      return field.addMultiple(known, field.reduce(gap * inverse), nodes);
    });
    if (settled) break;
    nodes = field.multiply(nodes, [field.prime - point, 1]);
  }
  const { rest } = splitContent(field, interpolant);
  return ungroup(
    field,
    rest.map(({ exponents, value }) => ({ exponents, value: field.multiply(value, content) })),
  );
}

function group(image: Image): Grouped {
  const last = image[0]!.exponents.length - 1;
  const groups: FlatTerm<number[]>[] = [];
  for (const { exponents, value } of image) {
    if (groups.length === 0 || compare(groups.at(-1)!.exponents, exponents) !== 0) {
      groups.push({ exponents: exponents.slice(0, last), value: new Array<number>(exponents[last]! + 1).fill(0) });
    }
    groups.at(-1)!.value[exponents[last]!] = value;
  }
  return groups;
}

/** Also makes the result monic. */
function ungroup(field: PrimeField, groups: Grouped): Image {
  const inverse = field.inverse(groups[0]!.value.at(-1)!);
  const image: Image = [];
  for (const { exponents, value } of groups) {
    for (let degree = value.length - 1; degree >= 0; degree--) {
      if (value[degree] === 0) continue;
      image.push({ exponents: [...exponents, degree], value: field.reduce(value[degree]! * inverse) });
    }
  }
  return image;
}

function splitContent(field: PrimeField, groups: Grouped): { content: ModularPolynomial; rest: Grouped } {
  let content: ModularPolynomial = [];
  for (const { value } of groups) {
    content = field.gcd(value, content);
    if (content.length === 1) return { content, rest: groups };
  }
  const rest = groups.map(({ exponents, value }) => ({ exponents, value: field.divide(value, content).quotient }));
  return { content, rest };
}

function evaluate(field: PrimeField, groups: Grouped, point: number): Image {
  return groups
    .map(({ exponents, value }) => ({ exponents, value: field.evaluate(value, point) }))
    .filter((term) => term.value !== 0);
}

/** Lexicographic, over the length of the first. */
function compare(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return 0;
}

/** Combines like terms of two lists that are sorted highest first. */
function zip<A, B>(a: FlatTerm<A>[], b: FlatTerm<B>[], combine: (a?: A, b?: B) => A): FlatTerm<A>[] {
  const result: FlatTerm<A>[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const order = i === a.length ? -1 : j === b.length ? 1 : compare(a[i]!.exponents, b[j]!.exponents);
    const left = order >= 0 ? a[i++] : undefined;
    const right = order <= 0 ? b[j++] : undefined;
    result.push({ exponents: (left ?? right)!.exponents, value: combine(left?.value, right?.value) });
  }
  return result;
}
