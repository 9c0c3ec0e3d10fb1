import { inflateSync } from "node:zlib";
import { interpolateViridis } from "d3-scale-chromatic";
import { type ConvergenceResult, example, InputError, matrix, plot, report, solve } from "../../src";

const labels = (svg: string) => [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) => text.replace(/<.*?>/g, ""));
const curves = (svg: string) =>
  [...svg.matchAll(/<path d="M([^"]*)" fill="none" stroke="#\w+" stroke-width="2"/g)].map(([, path]) =>
    path!.split("L").map((pair) => pair.split(",").map(Number) as [number, number]),
  );

/** The height on the page of each value, as a reader would find it from the first two ticks of the vertical axis. */
function readHeight(svg: string, parse: (label: string) => number = Number): (y: number) => number {
  const [[y0, v0], [y1, v1]] = [...svg.matchAll(/<text x="[\d.]+" y="([\d.]+)" text-anchor="end">(.*?)<\/text>/g)].map(
    ([, y, label]) => [Number(y) - 4.5, parse(label!.replace(/<.*?>/g, "").replace("−", "-"))],
  ) as [[number, number], [number, number]];
  return (y) => v0 + ((y - y0) * (v1 - v0)) / (y1 - y0);
}

/** The rows of a palette PNG, decoded by zlib. */
function pixelsOf(svg: string): number[][] {
  const png = Buffer.from(/base64,([^"]*)/.exec(svg)![1]!, "base64");
  const [width, height, data] = [png.readUInt32BE(16), png.readUInt32BE(20), png.indexOf("IDAT")];
  const bytes = inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)));
  return Array.from({ length: height }, (_, j) => [...bytes.subarray(j * (width + 1) + 1, (j + 1) * (width + 1))]);
}

const ramp = (start: string, slope: string) => ({
  unknowns: "y",
  domain: { x: [0, 1] },
  equation: `y' = 2*x*${slope}`,
  conditions: `y(0) = ${start}`,
});

test.each([
  ["0", "1", "y"],
  ["0", "1e-30", "y / 10−30"],
  ["0", "1e-400", "y / 10−400"],
  ["0", "1e400", "y / 10400"],
  ["3", "1e-20", "(y − 3) / 10−20"],
])("%s + %s x² is read off the axis %s", (start, slope, title) => {
  const svg = plot(solve(ramp(start, slope)));
  expect(labels(svg)).toContain(title);
  const [points, height] = [curves(svg)[0]!, readHeight(svg)];
  const [left, right] = [points[0]![0], points.at(-1)![0]];
  for (const [x, y] of points) expect(height(y)).toBeCloseTo(((x - left) / (right - left)) ** 2, 3);
});

test.each(["0", "7"])("the constant %s is a level line", (value) => {
  const svg = plot(solve(ramp(value, "0")));
  expect(svg).not.toMatch(/NaN|Infinity/);
  for (const [, y] of curves(svg)[0]!) expect(readHeight(svg)(y)).toBeCloseTo(Number(value), 3);
});

test("a heat map has its first axis across and its second upward", () => {
  const conditions = ["u(x, 0) = 3*x"];
  const svg = plot(solve({ unknowns: "u", domain: { x: [0, 1], t: [0, 1] }, equation: "u_t = 1", conditions }));
  const rows = pixelsOf(svg);
  expect([rows.at(-1)![0], rows[0]![0], rows.at(-1)!.at(-1), rows[0]!.at(-1)]).toEqual([0, 64, 191, 255]);
  const png = Buffer.from(/base64,([^"]*)/.exec(svg)![1]!, "base64");
  expect(`#${png.toString("hex", png.indexOf("PLTE") + 4).slice(0, 6)}`).toBe(interpolateViridis(0));
});

test("three axes are six slices in time", () => {
  const captions = labels(plot(solve(example("plate").text, { digits: 3 }))).filter((text) => text.startsWith("t ="));
  expect(captions).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5].map((t) => `t = ${t}`));
});

test("errors far below a double's range keep their place, and a zero is left out", () => {
  const errors = ["1e-3", "1e-200", "0", "1e-400"];
  const rows = errors.map((error, degree) => ({ degree, error, size: 1, seconds: "0" }));
  const table = { method: "gjcomm", family: "f", status: "solved", name: "", message: "", errors: "exact", rows };
  const svg = plot(table as ConvergenceResult);
  const exponent = readHeight(svg, (label) => Number(label.slice("10".length)));
  expect(curves(svg)[0]!.map(([, y]) => Math.round(exponent(y)))).toEqual([-3, -200, -400]);
  expect(svg).toContain("1 of 4 errors");
});

test("a matrix's pattern, as squares and as pixels", () => {
  const small = plot(matrix("derivative", "legendre", { size: 6 }));
  expect(small.match(/h-[\d.]+z/g)).toHaveLength(9);
  expect(small).toContain("6 × 6, with 9 non-zero entries");
  pixelsOf(plot(matrix("derivative", "legendre", { size: 120 }))).forEach((row, i) =>
    expect(row).toEqual(row.map((_, j) => Number(j < i && (i - j) % 2 === 1))),
  );
});

test("a name stays text in a plot and in a report", () => {
  const solution = solve({ ...ramp("0", "1"), name: `<script>"&'\u0001` });
  for (const page of [plot(solution), report(solution, { command: "<script>" })]) {
    expect(page).toContain("&#60;script&#62;&#34;&#38;&#39;");
    expect([page.includes("<script"), page.includes("\u0001")]).toEqual([false, false]);
  }
});

test.each([undefined, "text", {}])("%j has no plot and no report", (subject) => {
  expect(() => plot(subject as never)).toThrow(InputError);
  expect(() => report(subject as never)).toThrow(InputError);
});

describe("a motion in time", () => {
  const thinCurves = (svg: string) =>
    curves(svg.replaceAll('stroke-width="2"', "").replaceAll('stroke-width="1"', 'stroke-width="2"'));
  const motion = (end: string, equation: string, conditions: string) =>
    plot(solve({ unknowns: "y", domain: { t: [0, end] }, equation, conditions }, { digits: 8 }));

  test("an oscillator's phase portrait is an ellipse, and it has no layers", () => {
    const svg = motion("300", "y'' + 4*y = 0", "y(0) = 1, y'(0) = 0");
    const [points] = thinCurves(svg);
    const [across, up] = [0, 1].map((axis) => {
      const values = points!.map((point) => point[axis]!);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return values.map((value) => (2 * value - low - high) / (high - low));
    });
    across!.forEach((x, i) => expect(Math.hypot(x, up![i]!)).toBeCloseTo(1, 2));
    expect([curves(svg).length, labels(svg).includes("y′")]).toEqual([1, true]);
  });

  test("a decay over many decades gets a logarithmic axis, and no portrait", () => {
    const svg = motion("1e9", "y' = -y^2", "y(0) = 1");
    expect(labels(svg)).toEqual(expect.arrayContaining(["100", "108"]));
    expect([curves(svg).length, thinCurves(svg).length]).toEqual([1, 0]);
    expect(labels(motion("9", "y' = -y^2", "y(0) = 1"))).not.toContain("100");
  });
});
