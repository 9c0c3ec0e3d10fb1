import type { Place } from "../../symbolic/errors";

/** A file's text made fit for YAML, which knows the places of its characters in the original. */
export class SourceText {
  readonly text: string;
  private readonly lineStarts: number[] = [];
  /** How many characters each line gained when its tabs became spaces. */
  private readonly gains: number[] = [];
  /** The lines whose list dash was typed as a minus sign or an en dash. */
  private readonly signedLines = new Set<number>();

  constructor(
    original: string,
    private readonly file: string | undefined,
    tabWidth: number,
  ) {
    let start = 0;
    const lines = original.split(/\r\n?|\n/).map((line, index) => {
      if (/^\s*[−–]\s/.test(line)) this.signedLines.add(index);
      const plain = line
        .replace(/^```\w*\s*$/, (fence) => " ".repeat(fence.length))
        .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ")
        .replace(/^([ \t]*)[-−–—•][ \t]/, "$1- ")
        .replace(/^[ \t]*\t/, (indent) => expandTabs(indent, tabWidth));
      this.lineStarts.push(start);
      this.gains.push(plain.length - line.length);
      start += plain.length + 1;
      return plain;
    });
    this.text = lines.join("\n");
  }

  place(offset: number): Place {
    const line = this.lineIndex(offset);
    const column = Math.max(1, offset - this.lineStarts[line]! - this.gains[line]! + 1);
    return { ...(this.file === undefined ? {} : { file: this.file }), line: line + 1, column };
  }

  mayStartWithMinus(offset: number): boolean {
    return this.signedLines.has(this.lineIndex(offset));
  }

  /** The line that holds an offset, and where it starts. */
  line(offset: number): { text: string; start: number } {
    const index = this.lineIndex(offset);
    const start = this.lineStarts[index]!;
    return { text: this.text.slice(start, (this.lineStarts[index + 1] ?? Infinity) - 1), start };
  }

  private lineIndex(offset: number): number {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** YAML trips on y[0] inside a list in brackets. To a formula, y(0) is the same. */
export function withRoundCalls(text: string): string {
  return text.replace(/^[^\n\r"[{]*[ \t][[{][^\n\r"]*$/gm, (line) => {
    const isCall: boolean[] = [];
    return line.replace(/[[\]]/g, (bracket, at: number) => {
      if (bracket === "]") return isCall.pop() ? ")" : "]";
      isCall.push(/[\p{L}\p{N}'′″\]]/u.test(line[at - 1]!));
      return isCall.at(-1) ? "(" : "[";
    });
  });
}

/** The widths to try for a tab in indentation. If some lines are indented with spaces, a tab is likeliest one such step. */
export function tabWidths(text: string): number[] {
  if (!/^ *\t/m.test(text)) return [2];
  const step = [2, 3, 4, 8].find((width) => new RegExp(`^ {${width}}[^\\s#]`, "m").test(text));
  return [...new Set([step ?? 2, 2, 4, 8])];
}

function expandTabs(indent: string, width: number): string {
  let column = 0;
  for (const character of indent) column += character === "\t" ? width - (column % width) : 1;
  return " ".repeat(column);
}
