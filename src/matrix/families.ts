import { CATALOGUE } from "../../symbolic/families/catalogue";
import type { FamilyDescription } from "./types";

/** The built-in families, each with its definition and normalisation. */
export function families(): FamilyDescription[] {
  return CATALOGUE.map(
    ({ name, title, aliases = [], normalisation, parameters = [], rule, start, factor, interval }) => ({
      name,
      title,
      aliases: [...aliases],
      normalisation,
      parameters: [...parameters],
      recurrence: rule,
      start: [...start],
      ...(factor && { factor }),
      ...(interval && { interval: [...interval] }),
    }),
  );
}
