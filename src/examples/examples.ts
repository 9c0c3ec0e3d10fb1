import { InputError } from "../../symbolic/errors";
import { EXAMPLES } from "./examples.generated";

/** A file of the folder examples/. */
export interface Example {
  readonly name: string;
  readonly title: string;
  readonly kind: "problem" | "claims" | "family";
  /** YAML. */
  readonly text: string;
}

export function examples(): Example[] {
  return EXAMPLES.map((entry) => ({ ...entry }));
}

/** "bratu", "bratu.yaml" and "examples/bratu.yaml" all name the same example. */
export function example(name: string): Example {
  const bare = String(name).replace(/^(\.\/)?examples\/|\.ya?ml$/g, "");
  const found = examples().find((entry) => entry.name === bare);
  if (found) return found;
  throw new InputError("unknown-example", `There is no example "${name}".`, "`opmat examples` lists them.");
}
