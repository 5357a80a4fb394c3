// One reading's stored trend, with its limits, the alarms and the holes. A point is [from s, to s, least, greatest, mean, warning, alarm].

import { chart, shade } from "./chart.js";
import { colour, element, fill, find } from "./dom.js";
import { capitalised, duration, labelAndUnit, moment, plain, withUnit } from "./format.js";

const VALUES = 5;
const DAY_SECONDS = 86400;

let plot = null;
let shown = { from_s: 0, to_s: 1, holes: [], alarms: [] };

export const trendChoice = () => ({
    reading: find("#trend [name=reading]").value,
    span_s: find("#trend [name=span]").value,
});

function tickLabels(_, ticks, __, ___, stepSeconds) {
    const style =
        stepSeconds >= 28 * DAY_SECONDS
            ? { month: "short" }
            : stepSeconds >= DAY_SECONDS
              ? { month: "short", day: "numeric" }
              : { timeStyle: "short" };
    return ticks.map((at) => new Date(1000 * at).toLocaleString(undefined, style));
}

const alarmSpans = (level) => shown.alarms.filter(([, , kind]) => kind === level);

function newChart() {
    const extreme = (label) => ({ label, tint: "band", width: 1 });
    const limit = (label, tint) => ({ label, tint, dash: [6, 4] });
    return chart(find("#trend .chart"), {
        description: "The trend",
        lines: [
            extreme("Least"),
            extreme("Greatest"),
            { label: "Mean", tint: "z", width: 1.75 },
            limit("Warning", "warn-line"),
            limit("Alarm", "bad"),
        ],
        bands: [{ series: [2, 1], fill: () => colour("band") }],
        x: { isTime: true, values: tickLabels, pointed: (at) => moment(1000 * at) },
        rangeOfX: () => [shown.from_s, shown.to_s],
        rangeOfY: (_, least, greatest) => uPlot.rangeNum(Math.min(0, least), greatest ?? 1, 0.1, true),
        hooks: {
            drawClear: [
                (drawn) => {
                    shade(drawn, shown.holes, "hole");
                    shade(drawn, alarmSpans("WARNING"), "warn-back");
                    shade(drawn, alarmSpans("ALARM"), "bad-back");
                },
            ],
        },
    });
}

/** Lines go through the middle of each interval, and out to its edge beside a hole, so that a lone one shows too. */
function columnsAndHoles({ points, from_s, to_s }) {
    const rows = [];
    const holes = [];
    let coveredSeconds = from_s;
    points.forEach(([from, to, ...values], i) => {
        if (from > coveredSeconds) {
            holes.push([coveredSeconds, from]);
            rows.push([(coveredSeconds + from) / 2, ...Array(VALUES).fill(null)], [from, ...values]);
        }
        rows.push([(from + to) / 2, ...values]);
        if (points[i + 1]?.[0] !== to) {
            rows.push([to, ...values]);
        }
        coveredSeconds = to;
    });
    // The newest interval is still open, and is no hole.
    const [lastFrom, lastTo] = points.at(-1) ?? [0, 0];
    if (to_s - coveredSeconds > 2 * (lastTo - lastFrom)) {
        holes.push([coveredSeconds, to_s]);
    }
    return { columns: Array.from({ length: VALUES + 1 }, (_, k) => rows.map((row) => row[k])), holes };
}

function caption({ points, unit, alarms, alarms_from_s }, holes) {
    if (points.length === 0) {
        return "Nothing is stored for this span.";
    }
    const least = Math.min(...points.map((point) => point[2]));
    const greatest = Math.max(...points.map((point) => point[3]));
    const holeSeconds = holes.reduce((sum, [from, to]) => sum + to - from, 0);
    return [
        `From ${plain(least)} to ${withUnit(greatest, unit)}.`,
        alarms.length > 0 && `Red or yellow: alarms and warnings, ${plain(alarms.length)} in all.`,
        alarms_from_s && `Alarms before ${moment(1000 * alarms_from_s)} are not marked, since there are too many.`,
        holeSeconds > 0 && `Grey: no data, for ${duration(holeSeconds)}.`,
    ]
        .filter(Boolean)
        .join(" ");
}

/** A history of a few minutes would be a sliver of the first hour. Returns whether the span has changed. */
function fitFirstSpan({ to_s }, points) {
    const span = find("#trend [name=span]");
    const shortest = span.options[0].value;
    const changes = plot === null && span.value !== shortest && !(to_s - points[0]?.[0] > shortest);
    if (changes) {
        span.value = shortest;
        span.dispatchEvent(new Event("change"));
    }
    return changes;
}

export function showTrend({ head, points }) {
    if (head.reading && fitFirstSpan(head, points)) {
        return;
    }
    const { readings = [], reading = "", problem } = head;
    const unit = readings.find(([name]) => name === reading)?.[2] ?? labelAndUnit(reading).unit;
    const trend = { from_s: 0, to_s: 1, alarms: [], ...head, points, unit };
    find("#trend").hidden = readings.length === 0 && !problem;
    fill(
        find("#trend [name=reading]"),
        readings.map(([name, label]) =>
            element("option", [label ?? capitalised(labelAndUnit(name).label)], { value: name, "data-key": name }),
        ),
    );
    find("#trend [name=reading]").value = reading;
    fill(find("#trend .note"), [problem]);
    fill(find("#trend h3 small"), [unit]);
    find("#trend .chart").hidden = readings.length === 0;
    const { columns, holes } = columnsAndHoles(trend);
    fill(find("#trend .caption"), [readings.length > 0 && caption(trend, holes)]);
    shown = { ...trend, holes };
    plot ??= newChart();
    plot.setData(columns);
}
