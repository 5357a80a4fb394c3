// One stream's panel. A point is [seconds, 1 after a gap, least x, greatest x, least y, ... greatest z].

import { chart } from "./chart.js";
import { colour, fill, find } from "./dom.js";

const KEPT_SECONDS = 25;
const AXES = ["x", "y", "z"];

/** The line goes to the least and the greatest value of each point, and breaks at a gap. */
function lines(points, nowSeconds) {
    const columns = [[], [], [], []];
    const gaps = [];
    const add = (at, values) =>
        [at, ...values].forEach((value, i) => {
            columns[i].push(value);
        });
    for (const [seconds, afterGap, ...extremes] of points) {
        const at = seconds - nowSeconds;
        if (afterGap && columns[0].length > 0) {
            const from = columns[0].at(-1);
            gaps.push([from, at]);
            add((from + at) / 2, [null, null, null]);
        }
        add(at, [extremes[0], extremes[2], extremes[4]]);
        add(at + 1e-6, [extremes[1], extremes[3], extremes[5]]);
    }
    return { columns, gaps };
}

export class Trace {
    #points = [];
    #gaps = [];
    #spanSeconds = 10;
    #panel;
    #plot;

    /** `leastSpan` keeps the noise of a sensor at rest from filling the chart. */
    constructor(stream, leastSpan) {
        this.stream = stream;
        this.#panel = find(`#${stream}`);
        this.#plot = chart(this.#panel.querySelector(".chart"), {
            names: AXES,
            unitOfX: "s",
            rangeOfX: () => [-this.#spanSeconds, 0],
            rangeOfY: (_, least, greatest) => {
                const half = 0.55 * Math.max(greatest - least, leastSpan);
                return [(least + greatest) / 2 - half, (least + greatest) / 2 + half];
            },
            hooks: { drawClear: [(plot) => this.#shadeGaps(plot)] },
        });
    }

    take(points, whole) {
        const all = whole ? points : this.#points.concat(points);
        const oldest = all.at(-1)?.[0] - KEPT_SECONDS;
        this.#points = all.filter((point) => point[0] >= oldest);
    }

    draw(nowSeconds, spanSeconds) {
        const { columns, gaps } = lines(this.#points, nowSeconds);
        this.#gaps = gaps;
        this.#spanSeconds = spanSeconds;
        this.#plot.setData(columns);
    }

    /** Says why nothing arrives. A stream that has never been on gets no empty chart. */
    explain(problem) {
        fill(this.#panel.querySelector(".note"), [problem]);
        this.#panel.querySelector(".chart").hidden = problem !== "" && this.#points.length === 0;
    }

    /** A gap of one sample is narrower than a pixel, and would not show as a break in the line alone. */
    #shadeGaps(plot) {
        const { left, top, width, height } = plot.bbox;
        const pixel = (at) => left + width * Math.max(0, 1 + at / this.#spanSeconds);
        plot.ctx.save();
        plot.ctx.fillStyle = colour("bad-back");
        for (const [from, to] of this.#gaps.filter((gap) => gap[1] > -this.#spanSeconds)) {
            plot.ctx.fillRect(pixel(from), top, Math.max(3 * devicePixelRatio, pixel(to) - pixel(from)), height);
        }
        plot.ctx.restore();
    }
}
