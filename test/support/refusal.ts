import { InputError } from "../../symbolic/errors";

/** The InputError that `work` must throw. */
export function refusal(work: () => unknown): InputError {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}
