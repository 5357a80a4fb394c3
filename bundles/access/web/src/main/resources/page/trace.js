// One stream's panel. A point is [seconds, 1 after a gap, least x, greatest x, least y, ... greatest z].

import { axisLines, chart, inUnit, shade } from "./chart.js";
import { fill, find } from "./dom.js";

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
            description: `${this.#panel.querySelector("h3").textContent} over the last seconds`,
            lines: axisLines(AXES),
            x: inUnit("s"),
            rangeOfX: () => [-this.#spanSeconds, 0],
            rangeOfY: (_, least, greatest) => {
                const half = 0.55 * Math.max(greatest - least, leastSpan);
                return [(least + greatest) / 2 - half, (least + greatest) / 2 + half];
            },
            hooks: { drawClear: [(plot) => shade(plot, this.#gaps, "bad-back")] },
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

    /** Says why nothing arrives. A stream that is off has no panel, nor has a sensor that was down from the start. */
    explain(isOn, isUp, problem) {
        const isEmpty = this.#points.length === 0;
        fill(this.#panel.querySelector(".note"), [isUp ? problem : "The sensor is down."]);
        this.#panel.hidden = isUp ? !isOn : isEmpty;
        this.#panel.querySelector(".chart").hidden = problem !== "" && isEmpty;
    }
}
