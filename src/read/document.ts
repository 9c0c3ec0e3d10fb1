import { InputError } from "../../symbolic/errors";
import { LIMITS } from "../limits";
import { decodeText } from "./decode";
import { fromObject } from "./from-object";
import { fromYaml } from "./from-yaml";
import { type Item, pastLimit } from "./item";

/** A file's bytes, its YAML or JSON text, or a plain object of the same shape. */
export type Source = string | Uint8Array | object;

/** The one reader of problem, family and claims files. `file` is the name for messages. */
export function readDocument(source: Source, file?: string): Item {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) return fromObject(source, file ?? "input");
  const start = { ...(file === undefined ? {} : { file }), line: 1, column: 1 };
  const length = typeof source === "string" ? source.length : source.byteLength;
  if (length > LIMITS.fileBytes) throw pastLimit("bytes", LIMITS.fileBytes, start);
  const text =
    typeof source === "string" ? source : decodeText(new Uint8Array(source.buffer, source.byteOffset, length));
  if (text.includes("\0") || /^(%PDF-|\{\\rtf)/.test(text)) {
    throw new InputError("not-text", "This is not a plain text file.", "Save it as text, best in UTF-8.", start);
  }
  // Old Windows tools end a file with Ctrl-Z.
  return fromYaml(text.replace(/^\ufeff+/, "").slice(0, text.endsWith("\x1a") ? -1 : undefined), file);
}
