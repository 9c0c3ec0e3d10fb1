// The search counts its work, so its outcome is always the same, and can be kept. A proof that is kept is still checked.

import type { Proof } from "./certificate";
import { Exhausted, Refusal } from "./terms/context";

/** A proof, or why a search with this allowance found none. Without a refusal, the work ran out. */
export type Searched =
  { readonly proof: Proof } | { readonly work: number; readonly refusal?: string; readonly remedy?: Refusal["remedy"] };

export type SearchRecord = Map<string, Searched>;

/** A search that takes less work is not worth keeping. */
const LEAST_WORK = 5000;

/** The outcome of the search under this key, as a proof or an error. A larger allowance searches again after a failure. */
export function recalled(
  record: SearchRecord | undefined,
  key: string,
  work: number,
  prepare: () => { run(): Proof; spent(): number },
): Proof {
  const known = record?.get(key);
  if (known && "proof" in known) return known.proof;
  if (known && work <= known.work) throw known.refusal ? new Refusal(known.refusal, known.remedy) : new Exhausted();
  const { run, spent } = prepare();
  const keep = (outcome: Searched): unknown => spent() >= LEAST_WORK && record?.set(key, outcome);
  try {
    const proof = run();
    keep({ proof });
    return proof;
  } catch (error) {
    if (error instanceof Exhausted) keep({ work });
    if (error instanceof Refusal) keep({ work, refusal: error.message, remedy: error.remedy });
    throw error;
  }
}
