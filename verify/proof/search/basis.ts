// Sums in a basis, Σ c(k, x) P(k) or Σ c(k, x) x^k: free the coefficients of x, then line up the members by shifting k.
import { X } from "../../../symbolic/families/family";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, classOf, groupBy, integer, offsetOf, plus } from "../terms/affine";
import { asPowerSum } from "../terms/calculus";
import { type Context, INDEX, VARIABLE } from "../terms/context";
import { add, type Form, negate, NOTHING, ofTerms, substitute, type Sum } from "../terms/form";
import type { Region } from "../terms/region";
import { gather } from "../terms/simplify";
import { type Member, multiplyTerms, powerTerm, type Term } from "../terms/term";

/** The names that are likely to be variables, the likeliest last. */
const VARIABLES = ["y", "z", "t", X];

/** A multiple of one member of a basis. `position` is that member's index, which moves with k. */
interface Piece {
  readonly term: Term;
  readonly basis: string;
  /** 2 for a family or the powers of a variable, and 1 for those of a parameter. */
  readonly rank: number;
  readonly position: RationalFunction;
}

/**
 * body = G(k + 1) − G(k) + the remainders. Each of those is a multiple of one member of a basis, which its key names,
 * but for that with the empty key.
 */
export function alignInBasis(
  body: Form,
  k: string,
  region: Region,
): { antidifference: Form; remainders: Map<string, Form> } {
  const symbol = RationalFunction.symbol(k);
  const shifted = (form: Form, by: number): Form => substitute(form, new Map([[k, plus(symbol, by)]]), region);
  const antidifference: Form[] = [];
  const remainders = new Map<string, Form>();
  for (const group of groupBy(
    placed(body, k, rankOfBasis(body, k, region.context), new Map(), region.context),
    placeKey,
  )) {
    const { shift, target } = group[0]!;
    const part = gather(add(...group.map(({ form }) => form)), region);
    remainders.set(target, add(remainders.get(target) ?? NOTHING, shifted(part, shift)));
    for (let i = 0; i < shift; i++) antidifference.push(negate(shifted(part, i)));
    for (let i = shift; i < 0; i++) antidifference.push(shifted(part, i));
  }
  return { antidifference: gather(add(...antidifference), region), remainders };
}

/** The highest rank of a basis in a summand; 0 if it has none. */
export function rankOfBasis({ terms, sums }: Form, k: string, context: Context): number {
  const own = terms.map((term) => piecesOf(term, k, context)?.[0]?.rank ?? 0);
  return Math.max(0, ...own, ...sums.map(({ body }) => rankOfBasis(body, k, context)));
}

export function basisOf(term: Term, k: string, context: Context): string | undefined {
  return piecesOf(term, k, context)?.[0]?.basis;
}

/** 1 if the term climbs a basis as k grows, −1 if it descends, and 0 if it lies in none. */
export function direction(term: Term, k: string, context: Context): number {
  const [piece] = piecesOf(term, k, context) ?? [];
  return piece ? Math.sign(asInteger(piece.position.derivative(k))!) : 0;
}

/** Whether the term lies in the basis of a family with a three-term recurrence. */
export function isInFamilyBasis(term: Term, k: string, context: Context): boolean {
  return inFamily(term, k, context) !== undefined;
}

/** A part of a summand, and the shift of k that takes it to its target. */
interface Placed {
  readonly form: Form;
  readonly shift: number;
  readonly target: string;
}

function placeKey({ shift, target }: Placed): string {
  return `${shift} ${target}`;
}

/** The targets lie at or just above the first position seen in each basis. */
function placed(form: Form, k: string, rank: number, firstSeen: Map<string, number>, context: Context): Placed[] {
  const ranked = (pieces: Piece[] | undefined): Piece[] | undefined =>
    pieces?.[0]?.rank === rank ? pieces : undefined;
  const ofTerm = (term: Term): Placed[] =>
    ranked(piecesOf(term, k, context))?.map(({ term: piece, basis, position }) => {
      const key = `${basis} ${classOf(position)}`;
      if (!firstSeen.has(key)) firstSeen.set(key, offsetOf(position));
      const slope = asInteger(position.derivative(k))!;
      const shift = 0 - Math.floor((offsetOf(position) - firstSeen.get(key)!) / slope);
      return { form: ofTerms(piece), shift, target: `${key} ${offsetOf(position) + shift * slope}` };
    }) ?? [{ form: ofTerms(term), shift: 0, target: "" }];
  const ofSum = (sum: Sum): Placed[] =>
    groupBy(placed(sum.body, k, rank, firstSeen, context), placeKey).map((group) => {
      const body = add(...group.map((part) => part.form));
      return { ...group[0]!, form: { terms: [], sums: [{ ...sum, body }] } };
    });
  return [...form.terms.flatMap(ofTerm), ...form.sums.flatMap(ofSum)];
}

function piecesOf(term: Term, k: string, context: Context): Piece[] | undefined {
  return inFamily(term, k, context) ?? inPowers(term, k, context);
}

function xFirst(symbols: readonly string[]): string[] {
  return symbols.toSorted((a, b) => VARIABLES.indexOf(b) - VARIABLES.indexOf(a));
}

function moving(term: Term, k: string): Member[] {
  return term.members.filter(({ index, order }) => index.dependsOn(k) || order.dependsOn(k));
}

function inPowers(term: Term, k: string, context: Context): Piece[] | undefined {
  const symbols = term.powers.find(({ index }) => index === k)?.base.symbols() ?? [];
  const [x] = xFirst(symbols.filter((symbol) => !context.isAtom(symbol)));
  if (x === undefined || moving(term, k).some(({ argument }) => argument.dependsOn(x))) return undefined;
  const expansion = asPowerSum(term, x, context);
  return expansion?.parts.map(({ term: rest, exponent }) => ({
    term: multiplyTerms(rest, powerTerm(expansion.base, exponent, context), context),
    basis: expansion.base.key(),
    rank: VARIABLES.includes(x) ? 2 : 1,
    position: exponent,
  }));
}

function inFamily(term: Term, k: string, context: Context): Piece[] | undefined {
  const members = moving(term, k).filter(({ argument }) => argument.symbols().length > 0);
  const [member, second] = members;
  if (member === undefined || second !== undefined || !member.order.isZero()) return undefined;
  const { sequence, index, argument } = member;
  if (sequence.generating || sequence.atOddIndices) return undefined;
  const steps = sequence.coefficients.map((c) => c.substitute(new Map([[VARIABLE, argument]])));
  const x = xFirst(argument.symbols()).find(
    (symbol) =>
      steps.every((c, j) => c.isPolynomialIn(symbol) && Math.max(c.degree(symbol), 0) === (j === 0 ? 1 : 0)) &&
      term.coefficient.isPolynomialIn(symbol) &&
      !term.powers.some((power) => power.index === k && power.base.dependsOn(symbol)),
  );
  if (x === undefined || sequence.forcing !== undefined) return undefined;

  // P(m + 1) = (A x + B) P(m) + Σ c_j P(m + 1 − j), solved for x P(m).
  const [b, a] = steps[0]!.coefficients(x);
  const timesX = [integer(1), b!.negate(), ...steps.slice(1).map((c) => c.negate())].map((c) => c.divide(a!));
  let expansion = new Map<number, RationalFunction>();
  for (const coefficient of term.coefficient.coefficients(x).reverse()) {
    const next = new Map([[0, coefficient]]);
    for (const [offset, c] of expansion) {
      const at = new Map([[INDEX, plus(index, offset + 1)]]);
      timesX.forEach((factor, j) => {
        const part = context.times(c, factor.substitute(at));
        next.set(offset + 1 - j, context.plus(next.get(offset + 1 - j) ?? RationalFunction.ZERO, part));
      });
    }
    expansion = new Map([...next].filter(([, c]) => !c.isZero()));
  }
  return [...expansion].map(([offset, coefficient]) => {
    const position = plus(index, offset);
    const moved = term.members.with(term.members.indexOf(member), { ...member, index: position });
    return {
      term: { ...term, coefficient, members: moved },
      basis: `${sequence.id} ${argument.key()}`,
      rank: 2,
      position,
    };
  });
}
