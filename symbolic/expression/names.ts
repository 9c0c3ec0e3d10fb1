/** The functions of resolved problems, each with its least and greatest number of arguments. */
export const CORE_FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ...words("exp log sqrt sin cos tan asin acos atan sinh cosh tanh erf erfc gamma abs").map(
    (name) => [name, [1, 1]] as [string, [number, number]],
  ),
  ["mittagleffler", [2, 3]],
]);

/** Functions of one argument that problems rewrite in terms of the core ones. */
export const DERIVED_FUNCTIONS: readonly string[] = words(
  "sec csc cot sech csch coth asec acsc acot asinh acosh atanh asech acsch acoth log10 log2 log1p expm1 factorial",
);

/** Every built-in function, with its greatest number of arguments. */
const STANDARD_FUNCTIONS: ReadonlyMap<string, number> = new Map([
  ...[...CORE_FUNCTIONS].map(([name, [, most]]) => [name, most] as const),
  ...DERIVED_FUNCTIONS.map((name) => [name, 1] as const),
  ...Object.entries({ floor: 1, ceil: 1, pow: 2, binomial: 2, pochhammer: 2, mod: 2, caputo: 3, if: 3 }),
  ...Object.entries({
    hypergeometric: 3,
    sum: 4,
    product: 4,
    integral: 4,
    diff: Infinity,
    min: Infinity,
    max: Infinity,
  }),
]);

export function mostArguments(standardName: string): number {
  return STANDARD_FUNCTIONS.get(standardName)!;
}

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["ln", "log"],
  ["fabs", "abs"],
  ["tg", "tan"],
  ["arctg", "atan"],
  ["cosec", "csc"],
  ["cosech", "csch"],
  ["power", "pow"],
  ["ceiling", "ceil"],
  ["integrate", "integral"],
  ["caputod", "caputo"],
  ["nchoosek", "binomial"],
  ["mittaglefflere", "mittagleffler"],
  ["mittag_leffler", "mittagleffler"],
  ["hypergeometricpfq", "hypergeometric"],
]);

/** The standard name of a built-in function, from any usual spelling: ln, Sin, ArcTan, arsinh. */
export function standardFunction(spelling: string): string | undefined {
  const lower = spelling.toLowerCase();
  const name = SYNONYMS.get(lower) ?? lower.replace(/^arc?(?=sin|cos|tan|cot|sec|csc)/, "a");
  return STANDARD_FUNCTIONS.has(name) ? name : undefined;
}

/** In the order of Unicode, which has two lower-case sigmas. */
const GREEK_NAMES = words(
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau " +
    "upsilon phi chi psi omega",
);

/** λ and lambda are one name, and so are Γ and Gamma. */
export function spellGreek(text: string): string {
  return text.replace(/[α-ωΑ-ΡΣ-Ω]/g, (letter) => {
    const lower = letter.toLowerCase();
    const name = GREEK_NAMES[lower.charCodeAt(0) - "α".charCodeAt(0)]!;
    return lower === letter ? name : name[0]!.toUpperCase() + name.slice(1);
  });
}

/** The letter for one of Mathematica's names: Lambda is λ, and CapitalGamma is Γ. */
export function greekLetter(mathematicaName: string): string | undefined {
  const index = GREEK_NAMES.lastIndexOf(mathematicaName.replace(/^(Capital|Curly)/, "").toLowerCase());
  if (index < 0) return undefined;
  const letter = String.fromCharCode("α".charCodeAt(0) + index);
  return mathematicaName.startsWith("Capital") ? letter.toUpperCase() : letter;
}

export function isGreekName(name: string): boolean {
  return GREEK_NAMES.includes(name.charAt(0).toLowerCase() + name.slice(1));
}

function words(text: string): string[] {
  return text.split(" ");
}
