import { interpolateViridis } from "d3-scale-chromatic";
import { drawHorizontal, drawVertical, frame, type PlotAxis } from "./axis";
import { pngDataUrl } from "./png";
import { type Box, element, type Label, type Panel, text } from "./svg";

/** Values at the centres of equal cells: `columns[i][j]` is the i-th from the left and the j-th from the bottom. */
export interface Slice {
  readonly columns: readonly (readonly number[])[];
  /** The cells to hatch. */
  readonly marked?: readonly (readonly boolean[])[];
  readonly caption?: Label;
}

const SHADES = 256;
const LEFT = 76;
const WIDTH = 450;
const SLICES_IN_A_ROW = 3;
const HATCH_SPACING = 9;
/** Viridis has no red. */
const HATCH_COLOUR = "#ff5c4d";

/** One map, or several in rows of three, with one colour bar. Viridis reads the same without colour vision. */
export function heatMap(x: PlotAxis, y: PlotAxis, colour: PlotAxis, slices: readonly Slice[]): Panel {
  const palette = Array.from({ length: SHADES }, (_, i) => interpolateViridis(i / (SHADES - 1)));
  const [low, high] = colour.domain;
  const shade = (value: number): number => Math.round(((value - low) / (high - low)) * (SHADES - 1));
  const boxes = layOut(slices.length);

  const maps = slices.map(({ columns, marked, caption }, i) => {
    const box = boxes[i]!;
    const rows = columns[0]!.map((_, j) => columns.map((column) => shade(column[j]!))).reverse();
    return [
      image(box, rows, palette),
      marked ? hatching(box, marked) : "",
      frame(box),
      drawHorizontal(x, box, i < slices.length - SLICES_IN_A_ROW),
      drawVertical(y, box, "left", i % SLICES_IN_A_ROW > 0),
      caption ? text(caption, { x: box.x + box.width / 2, y: box.y - 7, "text-anchor": "middle" }) : "",
    ].join("");
  });

  const [top, bottom] = [boxes[0]!.y, boxes.at(-1)!.y + boxes.at(-1)!.height];
  const bar: Box = { x: LEFT + WIDTH + 18, y: top, width: 16, height: bottom - top };
  const gradient = palette.map((_, i) => [SHADES - 1 - i]);
  const key = image(bar, gradient, palette) + frame(bar) + drawVertical(colour, bar, "right");
  return { height: bottom + 50, markup: [...maps, key].join("\n") };
}

/** Diagonal lines, as one path with a stroke for each marked cell that a line passes. */
function hatching({ x, y, width, height }: Box, marked: NonNullable<Slice["marked"]>): string {
  const [across, up] = [width / marked.length, height / marked.length];
  const period = Math.round(HATCH_SPACING / across);
  const strokes = marked.flatMap((column, i) =>
    column.flatMap((isMarked, j) =>
      isMarked && (i - j) % period === 0
        ? [
            `M${(x + i * across).toFixed(1)} ${(y + height - j * up).toFixed(1)}l${across.toFixed(2)} ${(-up).toFixed(2)}`,
          ]
        : [],
    ),
  );
  return strokes.length > 0
    ? element("path", {
        d: strokes.join(""),
        fill: "none",
        stroke: HATCH_COLOUR,
        "stroke-width": 1.2,
        "stroke-linecap": "round",
      })
    : "";
}

function layOut(count: number): Box[] {
  if (count === 1) return [{ x: LEFT, y: 10, width: WIDTH, height: 350 }];
  const [gap, captionHeight] = [27, 32];
  const side = (WIDTH - (SLICES_IN_A_ROW - 1) * gap) / SLICES_IN_A_ROW;
  return Array.from({ length: count }, (_, i) => ({
    x: LEFT + (i % SLICES_IN_A_ROW) * (side + gap),
    y: 26 + Math.floor(i / SLICES_IN_A_ROW) * (side + captionHeight),
    width: side,
    height: side,
  }));
}

export function image(box: Box, rows: readonly (readonly number[])[], palette: readonly string[]): string {
  return element("image", { ...box, preserveAspectRatio: "none", "xlink:href": pngDataUrl(rows, palette) });
}
