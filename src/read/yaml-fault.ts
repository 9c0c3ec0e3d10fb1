import { InputError } from "../../symbolic/errors";
import { quoted } from "./item";
import type { SourceText } from "./source-text";

/** Says in the user's terms why YAML tripped at an offset, and above all what to quote. */
export function explainYamlFault(source: SourceText, offset: number, code: string, message: string): InputError {
  const fault = (reason: string, mend: string, at = offset): InputError =>
    new InputError("yaml", reason, mend, source.place(at));
  const line = source.line(offset);
  const [lead = "", key] = /^ *(?:- +)?(?:([^\s:"'[{|>*&!][^:]*): +)?/.exec(line.text) ?? [];
  const value = line.text.slice(lead.length).replace(/ #.*/, "").trim();
  const inQuotes = value.length <= 200 ? JSON.stringify(value.replace(/\p{C}/gu, " ")) : '"..."';
  const quoteIt = `Put the whole value in double quotes: ${key && /^\P{C}{1,40}$/u.test(key) ? `${key}: ` : ""}${inQuotes}`;
  const start = line.start + lead.length;

  const unspaced = /^ *[\p{L}_][\p{L}\d_]*:(?=\S)/u.exec(line.text);
  if (unspaced) return fault("YAML needs a space after a key's colon.", "Add it.", line.start + unspaced[0].length);
  if (/^[[{].*[\]}]./.test(value) && !/[\]}],?$/.test(value)) {
    return fault(`YAML takes a value that starts with "${value[0]}" for a list or a map.`, quoteIt, start);
  }
  if (/^[*+] /.test(value) && lead.trim() === "") {
    return fault(`"${value[0]}" starts no item of a list.`, 'Start each with "- ".', start);
  }
  if (key && /^[\p{L}_][\p{L}\d_]*: +[-\d[]/u.test(value)) {
    return fault(
      "YAML takes one key to a line.",
      `Put ${inQuotes} on an indented line of its own, without quotes.`,
      start,
    );
  }
  if (/^([*&!%@`|>]|[-?] )/.test(value) && lead.trim() !== "" && value.length > 2) {
    return fault(`To YAML, "${value[0]}" at the start of a value has a meaning of its own.`, quoteIt, start);
  }
  if (value.startsWith("'") && lead.trim() !== "") {
    return fault("In single quotes, a prime ends the text.", "Use double quotes, or none.", start);
  }
  if (key && /^[^"[{].*:( |$)/.test(value))
    return fault('YAML takes the ": " in this value for a key.', quoteIt, start);
  if (/flow (map|seq)/i.test(message) && /end with/.test(message)) {
    return fault("A list or a map in brackets is not closed before this point.", 'Add the missing "]" or "}".');
  }
  if (/closing .?quote/.test(message)) return fault("A quotation mark is never closed.", "Add the closing one.");
  if (/^(BAD_INDENT|BLOCK_AS_IMPLICIT_KEY|MULTILINE_IMPLICIT_KEY)$/.test(code) || /implicit map key/i.test(message)) {
    const mend = 'Write "key: value" or "- item" on each line, and start the lines of one list or map in one column.';
    return fault(`YAML cannot fit ${quoted(line.text.trim())} to the lines around it.`, mend);
  }
  const cause = message === "" ? "." : `: ${quoted(message).slice(1, -1)}.`;
  return fault(
    `This is not valid YAML${cause}`,
    "Check the indentation and the brackets, and put formulas in double quotes.",
  );
}
