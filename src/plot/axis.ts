import { scaleLinear } from "d3-scale";
import { type Box, element, INK, type Label, labelWidth, text } from "./svg";

/** An axis in the units in which it is drawn: a logarithmic axis runs over exponents. */
export interface PlotAxis {
  readonly domain: readonly [number, number];
  readonly title: Label;
  readonly ticks: (count: number) => { readonly value: number; readonly label: Label }[];
}

const TICK_LENGTH = 5;
const UPRIGHT_TITLE_WIDTH = 15;

export function withMinus(number: string | number): string {
  return String(number).replaceAll("-", "−");
}

export function linearAxis(domain: readonly [number, number], title: Label): PlotAxis {
  const scale = scaleLinear().domain(domain);
  const ticks: PlotAxis["ticks"] = (count) =>
    scale.ticks(count).map((value) => ({ value, label: [scale.tickFormat(count, "~f")(value)] }));
  return { domain, title, ticks };
}

export function integerAxis(domain: readonly [number, number], title: Label): PlotAxis {
  return wholeTicks(domain, title, (value) => [withMinus(value)]);
}

/** The domain is in powers of ten, so that 1e-400 is just −400. */
export function logarithmicAxis([low, high]: readonly [number, number], title: Label): PlotAxis {
  const domain = padded([Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1)]);
  return wholeTicks(domain, title, (value) => ["10", { raised: withMinus(value) }]);
}

function wholeTicks(domain: readonly [number, number], title: Label, label: (value: number) => Label): PlotAxis {
  const ticks: PlotAxis["ticks"] = (count) =>
    scaleLinear()
      .domain(domain)
      .ticks(count)
      .filter(Number.isInteger)
      .map((value) => ({ value, label: label(value) }));
  return { domain, title, ticks };
}

export function extent(values: readonly number[]): [number, number] {
  if (values.length === 0) return [0, 0];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A little wider, so that curves do not touch the frame, and never a single point. */
export function padded([low, high]: readonly [number, number], share = 0.04): [number, number] {
  const margin = high > low ? share * (high - low) : 1;
  return [low - margin, high + margin];
}

export function horizontalScale(axis: PlotAxis, box: Box): (value: number) => number {
  return scaleLinear(axis.domain, [box.x, box.x + box.width]);
}

export function verticalScale(axis: PlotAxis, box: Box): (value: number) => number {
  return scaleLinear(axis.domain, [box.y + box.height, box.y]);
}

export function verticalTicks(axis: PlotAxis, box: Box): ReturnType<PlotAxis["ticks"]> {
  return axis.ticks(Math.max(3, box.height / 55));
}

export function frame(box: Box): string {
  return element("rect", { ...box, fill: "none", stroke: INK });
}

/** Ticks under the box, and unless `bare` their labels and the title. */
export function drawHorizontal(axis: PlotAxis, box: Box, bare = false): string {
  const position = horizontalScale(axis, box);
  const y = box.y + box.height;
  const ticks = axis.ticks(Math.max(2, box.width / 85));
  const marks = strokes(ticks.map(({ value }) => `M${position(value).toFixed(2)} ${y}v${TICK_LENGTH}`));
  if (bare) return marks;
  const labels = ticks.map(({ value, label }) =>
    text(label, { x: position(value), y: y + 19, "text-anchor": "middle" }),
  );
  const title = text(axis.title, { x: box.x + box.width / 2, y: y + 39, "text-anchor": "middle", "font-size": 15 });
  return marks + labels.join("") + title;
}

export function drawVertical(axis: PlotAxis, box: Box, side: "left" | "right", bare = false): string {
  const position = verticalScale(axis, box);
  const [x, outward, anchor] = side === "left" ? [box.x, -1, "end"] : [box.x + box.width, 1, "start"];
  const ticks = verticalTicks(axis, box);
  const marks = strokes(ticks.map(({ value }) => `M${x} ${position(value).toFixed(2)}h${outward * TICK_LENGTH}`));
  if (bare) return marks;
  const labels = ticks.map(({ value, label }) =>
    text(label, { x: x + outward * 8, y: position(value) + 4.5, "text-anchor": anchor }),
  );
  const widest = Math.max(0, ...ticks.map(({ label }) => labelWidth(label)));
  const [middle, centre] = [x + outward * (widest + 27), box.y + box.height / 2];
  // On its side, a lone u would read as an n.
  const place =
    labelWidth(axis.title) <= UPRIGHT_TITLE_WIDTH
      ? { x: middle, y: centre + 5 }
      : { transform: `translate(${(middle + 5).toFixed(2)} ${centre}) rotate(-90)` };
  return marks + labels.join("") + text(axis.title, { ...place, "text-anchor": "middle", "font-size": 15 });
}

export function strokes(moves: readonly string[], colour = INK): string {
  return element("path", { d: moves.join(""), stroke: colour, fill: "none" });
}
