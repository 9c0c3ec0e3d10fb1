import { line } from "d3-shape";
import {
  drawHorizontal,
  drawVertical,
  extent,
  frame,
  horizontalScale,
  integerAxis,
  logarithmicAxis,
  padded,
  type PlotAxis,
  strokes,
  verticalScale,
  verticalTicks,
} from "./axis";
import { type Box, element, FIGURE_WIDTH, type Label, labelWidth, type Panel, text } from "./svg";

export interface Curve {
  readonly label: Label;
  readonly points: readonly (readonly [number, number])[];
}

export type CurveStyle = "lines" | "thin" | "dots" | "both";

/** From Okabe and Ito (2008), Color Universal Design. Dashes and markers tell curves apart in grey too. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["none", "8 4", "2 3", "9 3 2 3"];
const LEFT = 88;
const WIDTH = FIGURE_WIDTH - LEFT - 28;
const LEGEND_ROW = 20;

export function lineChart(x: PlotAxis, y: PlotAxis, curves: readonly Curve[], style: CurveStyle, height = 320): Panel {
  const key = curves.length > 1 ? legend(curves, style) : { height: 0, markup: "" };
  const box: Box = { x: LEFT, y: 8 + key.height, width: WIDTH, height };
  const [across, up] = [horizontalScale(x, box), verticalScale(y, box)];
  const rules = verticalTicks(y, box).map(({ value }) => `M${box.x} ${up(value).toFixed(2)}h${box.width}`);
  const drawn = curves.map(({ points }, i) => {
    const pixels = points.map(([a, b]): [number, number] => [across(a), up(b)]);
    return draw(pixels, pixels, i, style);
  });
  const parts = [strokes(rules, "#e8e8e8"), ...drawn, frame(box), drawHorizontal(x, box), drawVertical(y, box, "left")];
  return { height: box.y + height + 50, markup: [key.markup, ...parts].join("\n") };
}

/** Sizes against a count. Each point is [count, log₁₀ size]; a size of 0 has no place on the axis and is left out. */
export function logarithmicChart(xTitle: Label, yTitle: Label, curves: readonly Curve[], style: CurveStyle): Panel {
  const finite = curves.map(({ label, points }) => ({ label, points: points.filter(([, y]) => Number.isFinite(y)) }));
  const counts = extent(curves.flatMap(({ points }) => points.map(([count]) => count)));
  const sizes = extent(finite.flatMap(({ points }) => points.map(([, size]) => size)));
  return lineChart(integerAxis(padded(counts, 0.03), xTitle), logarithmicAxis(sizes, yTitle), finite, style);
}

function draw(path: [number, number][], dots: [number, number][], index: number, style: CurveStyle): string {
  const stroke = COLOURS[index % COLOURS.length]!;
  const dash = DASHES[index % DASHES.length]!;
  const pen = {
    fill: "none",
    stroke,
    "stroke-width": style === "thin" ? 1 : 2,
    "stroke-linejoin": "round",
    "stroke-dasharray": dash,
  };
  const curve = style === "dots" ? "" : element("path", { d: line().digits(2)(path) ?? "", ...pen });
  if (style === "lines" || style === "thin") return curve;
  const radius = dots.length > 150 ? 1.6 : 3.2;
  const marks = dots.map(([x, y]) => marker(x, y, radius, index));
  return curve + element("g", { fill: stroke }, marks.join(""));
}

function marker(x: number, y: number, r: number, index: number): string {
  if (index % 3 === 0) return element("circle", { cx: x, cy: y, r });
  if (index % 3 === 1) return element("rect", { x: x - 0.9 * r, y: y - 0.9 * r, width: 1.8 * r, height: 1.8 * r });
  const side = (1.2 * r).toFixed(2);
  return element("path", {
    d: `M${x.toFixed(2)} ${(y - 1.3 * r).toFixed(2)}l${side} ${(2.2 * r).toFixed(2)}h-${side}h-${side}z`,
  });
}

/** Above the frame, where it can hide no data. */
function legend(curves: readonly Curve[], style: CurveStyle): Panel {
  let [x, y] = [LEFT, 14];
  const entries = curves.map(({ label }, i) => {
    const width = 34 + labelWidth(label) + 18;
    if (x > LEFT && x + width > LEFT + WIDTH) [x, y] = [LEFT, y + LEGEND_ROW];
    const path: [number, number][] = [x, x + 28].map((end) => [end, y]);
    const entry = draw(path, [[x + 14, y]], i, style) + text(label, { x: x + 34, y: y + 4.5 });
    x += width;
    return entry;
  });
  return { height: y + 6, markup: entries.join("") };
}
