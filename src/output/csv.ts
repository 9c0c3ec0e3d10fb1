const NUMBER_OR_FRACTION = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+|\/\d+)?$/i;
const FORMULA_START = /^\s*[-+=@]|^[\t\r]/;

/** A cell by RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers do not. */
function csvCell(text: string): string {
  const inert = FORMULA_START.test(text) && !NUMBER_OR_FRACTION.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvLine(cells: readonly string[]): string {
  return cells.map(csvCell).join(",");
}
