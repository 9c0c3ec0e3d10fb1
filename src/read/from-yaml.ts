import type * as Yaml from "yaml";
import { InputError } from "../../symbolic/errors";
import { LIMITS } from "../limits";
import { bareRelations, checkDecimalCommas } from "./flow-lists";
import {
  checkNesting,
  checkWrittenLength,
  type Entry,
  type Item,
  pastLimit,
  repeatedKey,
  type Scalar,
  writtenLength,
} from "./item";
import { SourceText, tabWidths, withRoundCalls } from "./source-text";
import { explainYamlFault } from "./yaml-fault";
import { yamlScalar } from "./yaml-scalar";

/** A value takes a few marks, spaces and line ends. This bounds the library's work before values can be counted. */
const MAX_LEXEMES = 10 * LIMITS.fileValues;

export function fromYaml(text: string, file: string | undefined): Item {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it doubles the start-up time
  const yaml = require("yaml") as typeof Yaml;
  let fault: InputError | undefined;
  const readings = [...new Set([text, withRoundCalls(text)])].flatMap((each) =>
    tabWidths(text).map((width) => [each, width] as const),
  );
  for (const [reading, width] of readings) {
    const source = new SourceText(reading, file, width);
    const documents = parseDocuments(yaml, source);
    // A backslash that is no escape is kept as it stands, so that LaTeX gets its own message.
    const error = documents.flatMap((document) => document.errors).find(({ code }) => code !== "BAD_DQ_ESCAPE");
    if (!error) return new Converter(yaml, source).root(documents);
    fault ??= explainYamlFault(source, error.pos[0], error.code, error.message);
  }
  throw fault!;
}

function parseDocuments(yaml: typeof Yaml, source: SourceText): Yaml.Document.Parsed[] {
  const parser = new yaml.Parser();
  const tokens: Yaml.CST.Token[] = [];
  let lexemes = 0;
  for (const lexeme of new yaml.Lexer().lex(source.text)) {
    tokens.push(...parser.next(lexeme));
    if (++lexemes > MAX_LEXEMES) throw pastLimit("values or lines", LIMITS.fileValues, source.place(parser.offset));
    checkNesting(parser.stack.length - 2, source.place(parser.offset));
    if (tokens.at(-1)?.type === "error") break;
  }
  tokens.push(...parser.end());
  // The failsafe schema leaves every scalar a string.
  return [...new yaml.Composer({ schema: "failsafe", uniqueKeys: false }).compose(tokens, true, source.text.length)];
}

type Node = Yaml.ParsedNode;

class Converter {
  private readonly anchors = new Map<string, { item: Item; values: number; characters: number }>();
  private values = 0;
  private characters = 0;
  private aliases = 0;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly source: SourceText,
  ) {}

  root(documents: readonly Yaml.Document.Parsed[]): Item {
    const [first, second] = documents.filter(({ contents }) => contents && contents.range[0] < contents.range[1]);
    if (!second) return this.item(first?.contents ?? null, 0);
    const mend = 'Remove the line "---", or put each document in a file of its own.';
    throw new InputError("yaml", "A second YAML document starts here.", mend, this.source.place(second.range[0]));
  }

  private item(node: Node | null, near: number): Item {
    if (!node) return this.slice(near, near);
    const [start] = node.range;
    if (this.yaml.isAlias(node)) return this.alias(node.source, start);
    if (node.tag && !node.tag.startsWith("tag:yaml.org")) throw explainYamlFault(this.source, start, "TAG", "");
    const before = { values: this.values, characters: this.characters };
    const place = this.source.place(start);
    let item: Item;
    const relations = this.yaml.isMap(node) && bareRelations(node, this.source);
    if (relations) item = { kind: "list", items: this.items(relations, true, start), place };
    else if (this.yaml.isMap(node)) item = { kind: "map", entries: this.entries(node), place };
    else if (this.yaml.isSeq(node))
      item = { kind: "list", items: this.items(node.items as Node[], Boolean(node.flow), start), place };
    else item = yamlScalar(this.source, node);
    this.count(1, item.kind === "scalar" ? writtenLength(item.text) : 0, start);
    if (node.anchor) {
      const [values, characters] = [this.values - before.values, this.characters - before.characters];
      this.anchors.set(node.anchor, { item, values, characters });
    }
    return item;
  }

  private alias(name: string, start: number): Item {
    const anchor = this.anchors.get(name);
    if (!anchor) throw explainYamlFault(this.source, start, "BAD_ALIAS", "");
    if (++this.aliases > LIMITS.fileAliases) throw pastLimit("aliases", LIMITS.fileAliases, this.source.place(start));
    this.count(anchor.values, anchor.characters, start);
    return anchor.item;
  }

  private count(values: number, characters: number, offset: number): void {
    const place = this.source.place(offset);
    if ((this.values += values) > LIMITS.fileValues) throw pastLimit("values", LIMITS.fileValues, place);
    checkWrittenLength((this.characters += characters), place);
  }

  private items(nodes: readonly Node[], isFlow: boolean, start: number): Item[] {
    if (!isFlow && nodes.length === 1 && this.yaml.isScalar(nodes[0]) && this.source.mayStartWithMinus(start)) {
      const mend = `Write "-" and a space for a list's dash, and a minus sign with no space after it.`;
      throw new InputError(
        "ambiguous",
        "This may be a minus sign or the dash of a list.",
        mend,
        this.source.place(start),
      );
    }
    const items: Item[] = [];
    const starts: number[] = [];
    for (let i = 0; i < nodes.length; i++) {
      const whole = isFlow ? this.rejoined(nodes[i]!, (k) => nodes[i + k]) : undefined;
      items.push(whole?.scalar ?? this.item(nodes[i]!, start));
      if (isFlow && i > 0) starts.push(nodes[i]!.range?.[0] ?? start);
      i += whole?.extraPieces ?? 0;
    }
    checkDecimalCommas(this.source, starts);
    return items;
  }

  private entries(map: Yaml.YAMLMap.Parsed): Entry[] {
    const entries = new Map<string, Entry>();
    const pairs = map.items;
    for (let i = 0; i < pairs.length; i++) {
      const pair = pairs[i]!;
      const key = this.item(pair.key, map.range[0]);
      if (key.kind !== "scalar") throw explainYamlFault(this.source, pair.key.range[0], "NON_STRING_KEY", "");
      const first = entries.get(key.text);
      if (first) throw repeatedKey(key, first.key);
      const bareKey = (k: number): Node | undefined => (pairs[i + k]?.value ? undefined : pairs[i + k]?.key);
      const whole = map.flow && pair.value ? this.rejoined(pair.value, bareKey) : undefined;
      entries.set(key.text, { key, value: whole?.scalar ?? this.item(pair.value, pair.key?.range[1] ?? map.range[0]) });
      i += whole?.extraPieces ?? 0;
    }
    return [...entries.values()];
  }

  /** YAML cuts [u(0, t) = 0, …] at every comma. This joins a piece with the next ones until its brackets close. */
  private rejoined(
    first: Node,
    following: (k: number) => Node | undefined,
  ): { scalar: Scalar; extraPieces: number } | undefined {
    let open = 0;
    for (let k = 0; k <= 100; k++) {
      const piece = k === 0 ? first : following(k);
      if (!this.yaml.isScalar(piece) || piece.type !== "PLAIN") return undefined;
      open += piece.source.split("(").length - piece.source.split(")").length;
      if (open > 0) continue;
      if (k === 0) return undefined;
      const scalar = this.slice(first.range[0], piece.range[1]);
      this.count(1, writtenLength(scalar.text), first.range[0]);
      return { scalar, extraPieces: k };
    }
    return undefined;
  }

  private slice(start: number, end: number): Scalar {
    const locate: Scalar["locate"] = (offset) => this.source.place(start + offset);
    return { kind: "scalar", text: this.source.text.slice(start, end), place: locate(0), locate };
  }
}
