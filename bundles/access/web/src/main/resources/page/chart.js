// A uPlot chart in the page's colours, as wide as its panel, and what can be drawn behind and over it.

import { colour } from "./dom.js";
import { plain, withUnit } from "./format.js";

const HEIGHT = 190;
const FONT = "12px system-ui";
const AXIS_COLOURS = ["x", "y", "z"];

/** A line for each name, in the colours of x, y and z. */
export const axisLines = (names) => names.map((label, i) => ({ label, tint: AXIS_COLOURS[i % AXIS_COLOURS.length] }));

export const inUnit = (unit) => ({
    values: (_, ticks) => ticks.map((at) => withUnit(at, unit)),
    pointed: (at) => withUnit(at, unit),
});

/** Each line has a `label` and a `tint`, and may have uPlot's own options. `x` labels the ticks and the pointer. */
export function chart(holder, { description, lines, x, rangeOfX, rangeOfY, ...options }) {
    const rule = { stroke: () => colour("line"), width: 1 };
    const axis = { stroke: () => colour("faint"), grid: rule, ticks: { show: false }, font: FONT };
    const value = (_, shown) => (shown === null || shown === undefined ? "" : plain(shown));
    const plot = new uPlot(
        {
            width: holder.clientWidth,
            height: HEIGHT,
            padding: [16, 24, 0, 0],
            legend: { markers: { stroke: (_, i) => `var(--${lines[i - 1]?.tint})` } },
            cursor: { y: false, drag: { x: false, y: false } },
            scales: { x: { time: x.isTime ?? false, range: rangeOfX }, y: { range: rangeOfY } },
            axes: [
                { ...axis, size: 26, space: 64, values: x.values },
                {
                    ...axis,
                    size: 48,
                    values: (_, ticks) => ticks.map((at) => at.toLocaleString("en", { maximumSignificantDigits: 5 })),
                },
            ],
            series: [
                { label: "At", value: (_, at) => (at === null ? "" : x.pointed(at)) },
                ...lines.map(({ tint, ...line }) => ({
                    value,
                    stroke: () => colour(tint),
                    width: 1.25,
                    points: { show: false },
                    ...line,
                })),
            ],
            ...options,
        },
        [[], ...lines.map(() => [])],
        holder,
    );
    plot.ctx.canvas.setAttribute("role", "img");
    plot.ctx.canvas.setAttribute("aria-label", description);
    const resizing = new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: HEIGHT }));
    resizing.observe(holder);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.onchange = () => plot.redraw(false);
    plot.hooks.destroy = [
        () => {
            resizing.disconnect();
            scheme.onchange = null;
        },
    ];
    return plot;
}

/** Shades spans of x. A short one is widened, since it could be narrower than a pixel. */
export function shade(plot, spans, tint) {
    const { left, top, width, height } = plot.bbox;
    const { min, max } = plot.scales.x;
    const leastWidth = 3 * devicePixelRatio;
    const pixel = (at) => plot.valToPos(Math.max(min, Math.min(max, at)), "x", true);
    plot.ctx.save();
    plot.ctx.fillStyle = colour(tint);
    for (const [from, to] of spans.filter((span) => span[1] >= min && span[0] <= max)) {
        const start = Math.min(pixel(from), left + width - leastWidth);
        plot.ctx.fillRect(start, top, Math.max(leastWidth, pixel(to) - pixel(from)), height);
    }
    plot.ctx.restore();
}

/** Draws a labelled upright line at each `[label, x]`. A label goes one row down if it would cover another. */
export function mark(plot, markers) {
    const { left, top, width, height } = plot.bbox;
    const rowPixels = 13 * devicePixelRatio;
    const rowEnds = [];
    plot.ctx.save();
    Object.assign(plot.ctx, {
        fillStyle: colour("text"),
        font: `${12 * devicePixelRatio}px system-ui`,
        textAlign: "left",
        textBaseline: "bottom",
    });
    for (const [label, at] of markers.filter((marker) => marker[1] <= plot.scales.x.max).sort((a, b) => a[1] - b[1])) {
        const pixel = plot.valToPos(at, "x", true);
        const labelPixels = plot.ctx.measureText(label).width;
        const start = Math.min(pixel, left + width - labelPixels);
        const row = [...rowEnds, -Infinity].findIndex((end) => end < start);
        rowEnds[row] = start + labelPixels + 4;
        plot.ctx.globalAlpha = 0.25;
        plot.ctx.fillRect(pixel, top, 1, height);
        plot.ctx.globalAlpha = 1;
        plot.ctx.fillText(label, start + 2, top + row * rowPixels);
    }
    plot.ctx.restore();
}
