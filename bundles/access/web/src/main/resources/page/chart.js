// A uPlot chart in the page's colours, as wide as its panel.

import { colour } from "./dom.js";
import { plain } from "./format.js";

const HEIGHT = 180;
const AXIS_COLOURS = ["x", "y", "z"];

export function chart(holder, { names, unitOfX, rangeOfX, rangeOfY, hooks = {} }) {
    const rule = { stroke: () => colour("line"), width: 1 };
    const axis = { stroke: () => colour("faint"), grid: rule, ticks: { show: false }, font: "12px system-ui" };
    const value = (_, shown) => (shown === null || shown === undefined ? "" : plain(shown));
    const plot = new uPlot(
        {
            width: holder.clientWidth,
            height: HEIGHT,
            padding: [8, 22, 0, 0],
            cursor: { y: false, drag: { x: false, y: false } },
            scales: { x: { time: false, range: rangeOfX }, y: { range: rangeOfY } },
            axes: [
                {
                    ...axis,
                    size: 26,
                    space: 60,
                    values: (_, ticks) => ticks.map((at) => `${plain(at + 0)} ${unitOfX}`),
                },
                { ...axis, size: 50, values: (_, ticks) => ticks.map((at) => plain(at + 0)) },
            ],
            series: [
                { label: " ", value: (_, at) => (at === null ? "" : `${plain(at)} ${unitOfX}`) },
                ...names.map((label, i) => ({
                    label,
                    value,
                    stroke: () => colour(AXIS_COLOURS[i % AXIS_COLOURS.length]),
                    width: 1.25,
                    points: { show: false },
                })),
            ],
            hooks,
        },
        [[], ...names.map(() => [])],
        holder,
    );
    const resizing = new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: HEIGHT }));
    resizing.observe(holder);
    plot.hooks.destroy = [() => resizing.disconnect()];
    return plot;
}
