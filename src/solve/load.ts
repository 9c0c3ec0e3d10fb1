import { fromDecimalString } from "../../numeric/real/decimal";
import { compare, ONE, type Real, sign, toNumber, ZERO } from "../../numeric/real/real";
import type { Extent, Series, SeriesAxis } from "../../numeric/series/series";
import type { ErrorMap, ErrorRegion, SolvedUnknown } from "../../numeric/drivers/outcome";
import { DomainError, InputError } from "../../symbolic/errors";
import { parseName } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { checkKeys } from "../arguments";
import { LIMITS } from "../limits";
import { readConstant } from "../problem/read-point";
import { decodeText } from "../read/decode";
import type { SolutionData } from "./data";
import { intervalsOf } from "./interval";
import { locate } from "./points";
import { SAVED_FORMAT, SAVED_VERSION } from "./save";
import { SeriesSolution } from "./solution";
import type { Solution, SolveOptions } from "./types";
import { judgedAt, wantedOf } from "./wanted";

/** Far above what the most digits need, even with a loss of as many again. */
const MOST_BITS = 20 * LIMITS.digits;

const VOLUME_ROUNDING = 1e-11;

type LoadOptions = Pick<SolveOptions, "at" | "file">;

/** Reads what `save()` or `--save` wrote. */
export function loadSolution(saved: string | Uint8Array, options: LoadOptions = {}): Solution {
  checkKeys(options, ["at", "file"]);
  if (typeof saved !== "string" && !ArrayBuffer.isView(saved)) {
    throw new InputError("bad-argument", "The saved solution is no text.", "Pass what `save()` returns, unparsed.");
  }
  return readSaved(saved, options);
}

/** `gridFor` gives the points on each axis of a grid that is asked for, from the number of axes. */
export function readSaved(
  saved: string | Uint8Array,
  { at = [], file = "The text" }: LoadOptions,
  gridFor?: (axes: number) => number | undefined,
): SeriesSolution {
  const root = parseSaved(typeof saved === "string" ? saved : decodeText(saved), file);
  const data = dataOf(new Part(root, file, ""));
  const points = at.map((point) => locate(point, data, data.requestedDigits, data.outcome.bits));
  const { axes, outcome, requestedDigits } = data;
  const grid = gridFor?.(axes.length);
  const wanted = outcome.status === "solved-at-points" ? wantedOf(axes, points, grid, outcome.bits) : [];
  return new SeriesSolution({ ...data, outcome: judgedAt(outcome, wanted, requestedDigits) }, points);
}

function parseSaved(text: string, file: string): unknown {
  const saveIt = "Make one with `opmat solve FILE --save FILE.json`.";
  let root: { format?: unknown; version?: unknown } | null = null;
  try {
    root = JSON.parse(text.trimStart());
  } catch {
    const opening = text.slice(0, 200).replace(/\s/g, "");
    const expected = `{"format":"${SAVED_FORMAT}"`;
    if (opening.startsWith(expected) || expected.startsWith(opening)) {
      throw new InputError("damaged", `${file} is cut off or damaged.`, "Solve again with --save.");
    }
  }
  if (root?.format !== SAVED_FORMAT) throw new InputError("wrong-format", `${file} is not a saved solution.`, saveIt);
  if (typeof root.version === "number" && root.version > SAVED_VERSION) {
    const reason = `${file} is from a newer opmat: its format is version ${root.version}, and this one reads up to ${SAVED_VERSION}.`;
    throw new InputError("newer-format", reason, "Update opmat, or solve again with --save.");
  }
  return root;
}

function dataOf(root: Part): SolutionData {
  const version = root.get("version").count(1, SAVED_VERSION);
  const bits = root.get("bits").count(1, MOST_BITS);
  const status = root.get("status").text();
  if (status !== "solved" && status !== "solved-at-points" && status !== "not-reached")
    throw root.get("status").damaged();
  const axes = root
    .get("domain")
    .list(1, 3)
    .map((axis): Axis => {
      const read = {
        name: axis.get("name").name(),
        start: axis.get("start").constant(),
        end: axis.get("end").constant(),
      };
      if (axis.attempt(() => sign(intervalsOf([read], 64)[0]!.length)) <= 0) throw axis.damaged();
      return read;
    });
  const parts = root.get("unknowns").list(1, Infinity);
  const unknowns = parts.map((part) =>
    unknownOf(
      part,
      version === 1
        ? [seriesOf(part, axes, bits)]
        : (axes.length === 1 ? piecesOf : boxesOf)(part.get("pieces"), axes, bits),
      bits,
    ),
  );
  const maxErrors = parts.flatMap((part, k): [string, Real][] =>
    part.has("maxError") ? [[unknowns[k]!.name, part.get("maxError").size()]] : [],
  );
  const parameters = root.get("parameters");
  return {
    name: root.get("name").text(),
    axes,
    parameters: new Map(parameters.keys().map((name) => [name, parameters.get(name).constant()])),
    requestedDigits: root.get("requestedDigits").count(1, LIMITS.digits),
    outcome: {
      status,
      message: root.get("message").text(),
      unknowns,
      bits,
      ...(root.has("endsEarly") && { end: axes[0]!.end }),
    },
    maxErrors: new Map(maxErrors),
  };
}

function seriesOf(part: Part, domain: readonly Axis[], bits: number): Series {
  const bases = part.get("basis").list(domain.length, domain.length);
  const axes = bases.map((basis, a) => axisOf(basis, domain[a]!.name, bits));
  const count = axes.reduce((total, { size }) => total * size, 1);
  const coefficients = part.get("coefficients").list(count, count);
  return { axes, coefficients: coefficients.map((coefficient) => coefficient.real(bits + 8)) };
}

/** Their ends rise to 1. Several pieces are plain polynomials on one axis. */
function piecesOf(list: Part, domain: readonly Axis[], bits: number): Series[] {
  const parts = list.list(1, Infinity);
  const ends = [ZERO, ...parts.map((part) => part.get("end").real(bits + 8))];
  return parts.map((part, p) => {
    const [start, end] = [ends[p]!, ends[p + 1]!];
    if (compare(start, end) >= 0 || (p === parts.length - 1 && compare(end, ONE) !== 0))
      throw part.get("end").damaged();
    const { axes, coefficients } = seriesOf(part, domain, bits);
    if (parts.length > 1 && axes[0]!.powers) throw part.get("basis").damaged();
    return { axes: axes.with(0, { ...axes[0]!, start, end }), coefficients };
  });
}

/** Together they fill the unit box. */
function boxesOf(list: Part, domain: readonly Axis[], bits: number): Series[] {
  const pieces = list.list(1, Infinity).map((part) => {
    const [{ axes, coefficients }, box] = [seriesOf(part, domain, bits), boxOf(part.get("box"), domain.length, bits)];
    if (axes.some(({ powers }) => powers) || box.some(({ start, end }) => compare(start, end) === 0))
      throw part.damaged();
    return { axes: axes.map((axis, a) => ({ ...axis, ...box[a]! })), coefficients };
  });
  const volumeOf = ({ axes }: Series): number =>
    axes.reduce((volume, { start, end }) => volume * (toNumber(end) - toNumber(start)), 1);
  if (pieces.reduce((sum, piece) => sum + volumeOf(piece), 0) < 1 - VOLUME_ROUNDING) throw list.damaged();
  return pieces;
}

function boxOf(box: Part, axes: number, bits: number): Extent[] {
  return box.list(axes, axes).map((side) => {
    const [start, end] = side.list(2, 2).map((part) => part.size(bits + 8)) as [Real, Real];
    if (compare(start, end) > 0 || compare(end, ONE) > 0) throw side.damaged();
    return { start, end };
  });
}

function unknownOf(part: Part, pieces: readonly Series[], bits: number): SolvedUnknown {
  const axes = pieces[0]!.axes.length;
  const regionOf = (region: Part): ErrorRegion => ({
    box: boxOf(region.get("box"), axes, bits),
    estimate: region.get("estimate").size(),
  });
  return {
    name: part.get("name").name(),
    pieces,
    scale: part.get("scale").size(),
    errorEstimate: part.get("errorEstimate").size(),
    ...(part.has("errorMap") && { errorMap: errorMapOf(part.get("errorMap"), axes) }),
    ...(part.has("errorRegions") && { errorRegions: part.get("errorRegions").list(1, Infinity).map(regionOf) }),
  };
}

function axisOf(basis: Part, name: string, bits: number): SeriesAxis {
  const axis = { name, start: ZERO, end: ONE, size: basis.get("size").count(1, Infinity) };
  if (!basis.has("powers")) return axis;
  const powers = basis.get("powers");
  const exponent = (key: string): Real => powers.get(key).size(Math.max(bits, 4 * powers.get(key).text().length));
  const [rho, beta, betaText] = [exponent("rho"), exponent("beta"), powers.get("betaText").text()];
  if (sign(beta) === 0) throw powers.damaged();
  return { ...axis, powers: { taylorTerms: powers.get("taylorTerms").count(0, axis.size), rho, beta, betaText } };
}

function errorMapOf(map: Part, axes: number): ErrorMap {
  const cells = map.get("cells").count(1, Infinity);
  const estimates = map.get("estimates").list(cells ** axes, cells ** axes);
  return { cells, estimates: estimates.map((estimate) => estimate.size()) };
}

/** A value of the file, which knows its path for the message should it be of the wrong kind. */
class Part {
  constructor(
    private readonly value: unknown,
    private readonly file: string,
    private readonly path: string,
  ) {}

  damaged(): InputError {
    const reason = `${this.file} is damaged: "${this.path.slice(1)}" is missing or wrong.`;
    return new InputError("damaged", reason, "Solve again with --save.");
  }

  attempt<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError || error instanceof DomainError ? this.damaged() : error;
    }
  }

  keys(): string[] {
    if (typeof this.value !== "object" || this.value === null) throw this.damaged();
    return Object.keys(this.value);
  }

  has(key: string): boolean {
    return this.keys().includes(key);
  }

  get(key: string): Part {
    const value = this.has(key) ? (this.value as Record<string, unknown>)[key] : undefined;
    return new Part(value, this.file, `${this.path}.${key}`);
  }

  list(least: number, most: number): Part[] {
    if (!Array.isArray(this.value) || this.value.length < least || this.value.length > most) throw this.damaged();
    return this.value.map((item, i) => new Part(item, this.file, `${this.path}[${i}]`));
  }

  text(): string {
    if (typeof this.value !== "string") throw this.damaged();
    return this.value;
  }

  name(): string {
    this.attempt(() => parseName(this.text()));
    return this.text();
  }

  count(least: number, most: number): number {
    const { value } = this;
    if (typeof value !== "number" || !Number.isInteger(value) || value < least || value > most) throw this.damaged();
    return value;
  }

  real(bits: number): Real {
    return this.attempt(() => fromDecimalString(this.text(), bits));
  }

  /** A real number that is not negative. */
  size(bits = 96): Real {
    const value = this.real(bits);
    if (sign(value) < 0) throw this.damaged();
    return value;
  }

  constant(): Expression {
    return this.attempt(() => readConstant(this.text(), new Map(), this.file));
  }
}
