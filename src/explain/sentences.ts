// A proof in words, apart from how it is typeset.
import type { Line, SideCase, StatementProof } from "../../verify/proof/certificate";

/** Words; a formula in the language of claims within them; or one on a line of its own. */
export type Piece = string | { readonly inline: string } | { readonly display: string };

export type Paragraph = readonly Piece[];

const MOST_CASES_NAMED = 6;

const WAYS = {
  evaluation: "by exact evaluation",
  simplification: "by direct simplification",
  argument: "by an argument of the same kind, which is in the certificate",
} as const;

/** Formulas stand in `${}`, and lists of pieces are taken as they are. */
function words(texts: TemplateStringsArray, ...formulas: (string | Paragraph)[]): Piece[] {
  return texts.flatMap((text, i) => {
    const formula = formulas[i] ?? [];
    return [text, ...(typeof formula === "string" ? [{ inline: formula }] : formula)];
  });
}

export function opening(statement: StatementProof): Paragraph {
  const { claim, for: range, lemmaFor, coefficientsOf, summedFrom, real, orthogonal = [], outline } = statement;
  const integrals = orthogonal.flatMap(
    (name) =>
      words` The first members and the recurrence of ${name} are those of the eigenfunctions of the weight's Sturm-Liouville operator. So its members are orthogonal, and the recurrence gives their norms and the integrals.`,
  );
  const where = range === "" ? [] : words`, for ${range}`;
  const lemma = lemmaFor ? words`It remains to prove what was used for ${[lemmaFor]}. ` : [];
  const summed = summedFrom
    ? words`In${[{ display: summedFrom }]}sum first over the inner or the outer index, by the closed form that is proved below. `
    : [];
  const series = coefficientsOf ? words`Compare the terms of the power series in${[{ display: coefficientsOf }]}` : [];
  const general = real ? words` It is shown for any real ${real.join(", ")}.` : [];
  return words`${lemma}${series}${summed}Let ${outline[0]!.of} be the left side minus the right side of${[{ display: claim }]}It is to be 0${where}.${general}${integrals}`;
}

export function paragraphOf(line: Line): Paragraph {
  switch (line.step) {
    case "case":
      return words`${cases("Special case", line.otherCases)} From here on, ${line.for}.`;
    case "residues": {
      const split =
        line.modulus === 2 ? words`the parity of ${line.index}` : words`${line.index} modulo ${`${line.modulus}`}`;
      const others = line.modulus === 2 ? "The other parity is" : "The other residues are";
      return words`Split by ${split}, and write ${line.shown} for ${line.index}. ${[others]} in the certificate.`;
    }
    case "substitute":
      return words`Put ${`${line.index} = ${line.value}`}.`;
    case "rescale":
      return words`Write ${line.value} for ${line.variable}.`;
    case "induction":
      return [
        ...words`Use induction on ${line.index}. For ${line.for}, the steps below show that`,
        { display: `${line.name} = ${line.recurrence}` },
        ...words`The first coefficient is not 0 there. ${cases("Base case", line.baseCases)}`,
      ];
    case "telescope":
    case "reverse": {
      const { variable: k, name, from, to, term } = line;
      const range = `${from} <= ${k} <= ${to}`;
      const definition = [{ display: `${name}(${k}) = ${term}` }];
      if (line.step === "reverse") return words`In ${line.of}, reverse the sum over ${range} of${definition}`;
      return words`In ${line.of}, the differences ${`${name}(${k} + 1) - ${name}(${k})`} telescope over ${range}, where${definition}`;
    }
    case "termwise":
      return words`A sum in ${line.of} vanishes term by term, and the rest is in the certificate. For ${line.for}, the term is${[{ display: `${line.name} = ${line.summand}` }]}`;
    case "differentiate":
      return words`${line.of} is 0 at ${`${line.variable} = ${line.at}`}, so it is enough that its derivative in ${line.variable}, ${line.name}, is 0.`;
    case "taylor":
      return words`${line.of} is rational in ${line.variable}, so it is enough that its derivatives at ${`${line.variable} = ${line.at}`} are 0. Call them ${line.name}, where the last index is the order.`;
    case "generate": {
      const functions = line.functions.map((display) => ({ display }));
      const by = functions.length > 0 ? words`With${functions}the` : ["The"];
      return words`${by} series${[{ display: line.sum }]}has a closed form, which reduces to 0. So each of its terms is 0.`;
    }
    case "simplify": {
      const reduced = words`With the definitions of the families and of the factorials, the terms of ${line.of} cancel`;
      if (line.identities.length === 0) return [...reduced, "."];
      const noun = line.identities.length > 1 ? "identities" : "identity";
      return [...reduced, `, by the rational ${noun}`, ...line.identities.map((display) => ({ display }))];
    }
  }
}

/** "Base cases: n = 0; n = 1, by exact evaluation." */
function cases(noun: string, all: readonly SideCase[]): Paragraph {
  if (all.length === 0) return [];
  const groups = Object.entries(WAYS).flatMap(([way, phrase]) => {
    const own = all.filter(({ by }) => by === way);
    const named = own.slice(0, MOST_CASES_NAMED).flatMap((side, i) => words`${[i > 0 ? "; " : " "]}${side.for}`);
    const more = own.length > MOST_CASES_NAMED ? ` and ${own.length - MOST_CASES_NAMED} more` : "";
    return own.length > 0 ? [[...named, `${more}, ${phrase}`]] : [];
  });
  return [
    `${noun}${all.length > 1 ? "s" : ""}:`,
    ...groups.flatMap((group, i) => (i > 0 ? [". Also", ...group] : group)),
    ".",
  ];
}
