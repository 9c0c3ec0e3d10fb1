import type { MatrixData } from "../matrix/exact-matrix";
import { drawHorizontal, drawVertical, frame, integerAxis } from "./axis";
import { image } from "./heat-map";
import { type Box, element, figure, FIGURE_WIDTH } from "./svg";

const SIDE = 400;
/** Keeps the frame off the first and last rows and columns. */
const MARGIN = 4;
const FILLED = "#0072b2";
/** Up to this many rows and columns, each entry is a square of its own; past it, a pixel. */
const MOST_SQUARES = 100;

/** For each row, the columns of its non-zero entries. */
type Pattern = readonly (readonly number[])[];

/** Where a matrix is not zero. Rows and columns count from 0, as the polynomials do. */
export function sparsityPlot({ operator, family, values }: MatrixData): string {
  const pattern = values.map((row) => [...row.keys()].filter((j) => !row[j]!.isZero()));
  const [rows, columns] = [values.length, values[0]!.length];
  const cell = SIDE / Math.max(rows, columns);
  const box: Box = { x: (FIGURE_WIDTH - cell * columns) / 2, y: 8, width: cell * columns, height: cell * rows };
  const outer: Box = {
    x: box.x - MARGIN,
    y: box.y - MARGIN,
    width: box.width + 2 * MARGIN,
    height: box.height + 2 * MARGIN,
  };
  const beyond = 0.5 + MARGIN / cell;

  const markup = [
    cell >= SIDE / MOST_SQUARES ? squares(pattern, box, cell) : pixels(pattern, columns, box, cell),
    frame(outer),
    drawHorizontal(integerAxis([-beyond, columns - 1 + beyond], ["column"]), outer),
    drawVertical(integerAxis([rows - 1 + beyond, -beyond], ["row"]), outer, "left"),
  ].join("\n");
  const count = pattern.reduce((total, row) => total + row.length, 0);
  const note = `${rows} × ${columns}, with ${count.toLocaleString("en")} non-zero ${count === 1 ? "entry" : "entries"}`;
  const title = `${operator[0]!.toUpperCase()}${operator.slice(1)} matrix of ${family}`;
  return figure(title, [{ height: outer.y + outer.height + 50, markup }], note);
}

function squares(pattern: Pattern, box: Box, cell: number): string {
  const side = (0.84 * cell).toFixed(2);
  const corner = (origin: number, index: number): string => (origin + (index + 0.08) * cell).toFixed(2);
  const moves = pattern.flatMap((row, i) =>
    row.map((j) => `M${corner(box.x, j)} ${corner(box.y, i)}h${side}v${side}h-${side}z`),
  );
  return element("path", { d: moves.join(""), fill: FILLED });
}

/** A pixel is filled when any of its entries is. */
function pixels(pattern: Pattern, columns: number, box: Box, cell: number): string {
  const pixelOf = (index: number): number => Math.floor(index / Math.ceil(1 / cell));
  const blank = (): number[] => new Array<number>(pixelOf(columns - 1) + 1).fill(0);
  const rows = Array.from({ length: pixelOf(pattern.length - 1) + 1 }, blank);
  pattern.forEach((row, i) => row.forEach((j) => (rows[pixelOf(i)]![pixelOf(j)] = 1)));
  return image(box, rows, ["#ffffff", FILLED]);
}
