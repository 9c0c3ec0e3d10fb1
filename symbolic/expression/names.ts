/** The functions of resolved problems, each with its least and greatest number of arguments. */
export const CORE_FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ...words("exp log sqrt sin cos tan asin acos atan sinh cosh tanh erf erfc gamma abs").map(
    (name) => [name, [1, 1]] as [string, [number, number]],
  ),
  ["mittagleffler", [2, 3]],
]);

/** Functions of one argument that problems rewrite in terms of the core ones. */
export const DERIVED_FUNCTIONS: readonly string[] = words(
  "sec csc cot sech csch coth asec acsc acot asinh acosh atanh asech acsch acoth log10 log2 factorial",
);

const OTHER_FUNCTIONS = words(
  "diff caputo pow sum product binomial pochhammer floor ceil mod integral hypergeometric if min max",
);

const STANDARD_FUNCTIONS = new Set([...CORE_FUNCTIONS.keys(), ...DERIVED_FUNCTIONS, ...OTHER_FUNCTIONS]);

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["ln", "log"],
  ["fabs", "abs"],
  ["tg", "tan"],
  ["arctg", "atan"],
  ["cosec", "csc"],
  ["cosech", "csch"],
  ["power", "pow"],
  ["ceiling", "ceil"],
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

export function isGreekName(name: string): boolean {
  return GREEK_NAMES.includes(name.charAt(0).toLowerCase() + name.slice(1));
}

function words(text: string): string[] {
  return text.split(" ");
}
