// The messages between the page and its workers.
import type { Place } from "../../symbolic/errors";

export type JobName = "solve" | "matrix" | "verify";

/** The values of a tab's form, by the names of its controls. A link carries the same. */
export type Fields = Readonly<Record<string, string>>;

export interface Request {
  readonly job: JobName;
  /** A preview only reads the input, and shows how it was understood. */
  readonly step: "preview" | "run";
  readonly fields: Fields;
}

export interface Export {
  readonly label: string;
  readonly text: string;
  /** Offered as a download under this name; without one, for the clipboard. */
  readonly file?: string;
}

export type Answer =
  | { readonly kind: "done"; readonly html: string; readonly exports: readonly Export[] }
  /** The place's `file` names the control that holds the fault. */
  | { readonly kind: "refused"; readonly message: string; readonly place?: Place | undefined };

export type Reply = Answer | { readonly kind: "progress"; readonly text: string };
