import { drawHorizontal, drawVertical, frame, integerAxis } from "./axis";
import { image } from "./heat-map";
import { type Box, element, figure, FIGURE_WIDTH } from "./svg";

const SIDE = 440;
const FILLED = "#0072b2";
/** Up to this many rows and columns, each entry is a square of its own; past it, a pixel. */
const MOST_SQUARES = 110;

/** Where a matrix is not zero. Rows and columns count from 0, as the polynomials do. */
export function sparsityPlot(title: string, rows: readonly (readonly string[])[]): string {
  const columns = rows[0]?.length ?? 0;
  const cell = SIDE / Math.max(rows.length, columns, 1);
  const width = cell * columns;
  const box: Box = { x: (FIGURE_WIDTH - width) / 2, y: 8, width, height: cell * rows.length };
  const entries = rows.flatMap((row, i) =>
    row.flatMap((entry, j): [number, number][] => (entry === "0" ? [] : [[i, j]])),
  );

  const markup = [
    cell >= SIDE / MOST_SQUARES ? squares(entries, box, cell) : pixels(entries, box, cell),
    frame(box),
    drawHorizontal(integerAxis([-0.5, columns - 0.5], ["column"]), box),
    drawVertical(integerAxis([rows.length - 0.5, -0.5], ["row"]), box, "left"),
  ].join("\n");
  const note = `${rows.length} × ${columns}, with ${entries.length} non-zero ${entries.length === 1 ? "entry" : "entries"}`;
  return figure(title, [{ height: box.y + box.height + 50, markup }], note);
}

function squares(entries: readonly [number, number][], box: Box, cell: number): string {
  const side = (0.84 * cell).toFixed(2);
  const corner = (origin: number, index: number): string => (origin + (index + 0.08) * cell).toFixed(2);
  const moves = entries.map(([i, j]) => `M${corner(box.x, j)} ${corner(box.y, i)}h${side}v${side}h-${side}z`);
  return element("path", { d: moves.join(""), fill: FILLED });
}

/** A pixel is filled when any of its entries is. */
function pixels(entries: readonly [number, number][], box: Box, cell: number): string {
  const entriesToAPixel = Math.ceil(1 / cell);
  const count = (length: number): number => Math.ceil(Math.round(length / cell) / entriesToAPixel);
  const rows = Array.from({ length: count(box.height) }, () => new Array<number>(count(box.width)).fill(0));
  for (const [i, j] of entries) rows[Math.floor(i / entriesToAPixel)]![Math.floor(j / entriesToAPixel)] = 1;
  return element("g", { style: "image-rendering:pixelated" }, image(box, rows, ["#ffffff", FILLED]));
}
