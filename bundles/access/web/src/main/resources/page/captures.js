// The files that parts have stored, and the plot of one of them.

import { axisLines, chart, inUnit } from "./chart.js";
import { element, fill, find } from "./dom.js";
import { capitalised, facts, labelAndUnit, moment, plain, words } from "./format.js";
import { address, ask } from "./gateway.js";

const MOST_PLOTTED_BYTES = 20e6;
const DOWNLOAD_MILLIS = 120_000;
/** A step in time of more than so many usual ones is a gap. */
const STEPS_OF_A_GAP = 1.6;

let plot = null;
let wantedName = "";

export const capturesChoice = () => ({ order: find("#captures [name=order]").value });

function fileRow(sensor, { part, name, time_ms, size_bytes, details }) {
    // An alarm's evidence says in its details what it is.
    const { alarm, content, healthy, ...figures } = details;
    const kind = words(alarm ?? part.split(".").at(-1));
    const title = capitalised(
        content ? `${kind}: ${words(content)} ${healthy ? "when healthy" : "at the alarm"}` : kind,
    );
    const plotButton = element("button", ["Plot"], {
        type: "button",
        "aria-label": `Plot ${name}`,
        "data-part": part,
        "data-name": name,
    });
    const link = element("a", [`Download, ${plain(Math.ceil(size_bytes / 1000))} kB`], {
        href: address("download", { sensor, part, name }),
        download: name,
        title: name,
    });
    const canPlot = name.endsWith(".csv") && size_bytes <= MOST_PLOTTED_BYTES;
    return element(
        "li",
        [
            element("div", [element("b", [title]), element("time", [moment(time_ms)])], { class: "bar" }),
            element("small", [capitalised(facts(figures))]),
            element("div", [link, canPlot && plotButton], { class: "bar" }),
        ],
        { "data-key": `${part} ${name}` },
    );
}

export function showCaptures({ name, unstored }, { files, total, problem }) {
    const missing = unstored > 0 ? `${plain(unstored)} since the start could not be stored.` : "";
    find("#captures").hidden = total === 0 && !problem && !missing;
    fill(find("#captures .note"), [`${missing} ${problem}`.trim()]);
    fill(find("#captures h3 small"), [total > files.length && `${files.length} of ${plain(total)}`]);
    fill(
        find("#captures ol"),
        files.map((file) => fileRow(name, file)),
    );
}

/** Takes the first column, and those after it that share the second one's unit. Time counts from the first row. */
function curvesOf(csv) {
    const [header = [], ...rows] = csv
        .split("\n")
        .filter((line) => line.trim() !== "" && !line.startsWith("#"))
        .map((line) => line.trim().split(","));
    const [x, ...ys] = header.map(labelAndUnit);
    const lines = ys.filter(({ unit }, i) => unit === ys[0].unit && ys.slice(0, i).every((y) => y.unit === unit));
    const filled = rows
        .filter((cells) => cells[1])
        .map((cells) => cells.slice(0, lines.length + 1).map((cell) => (cell === "" ? null : Number(cell))));
    const steps = filled.slice(1).map((row, i) => row[0] - filled[i][0]);
    const usualStep = [...steps].sort((a, b) => a - b)[steps.length >> 1];
    const origin = x?.unit === "s" ? filled[0]?.[0] : 0;
    const broken = filled.flatMap((row, i) =>
        steps[i] > STEPS_OF_A_GAP * usualStep ? [row, [row[0] + usualStep, ...lines.map(() => null)]] : [row],
    );
    const columns = [x, ...lines].map((_, k) => broken.map((row) => (k === 0 ? row[0] - origin : row[k])));
    return { x, lines, columns };
}

export async function plotCapture(sensor, { part, name }) {
    const say = (text) => fill(find("#waveform figcaption"), [text]);
    wantedName = name;
    plot?.destroy();
    plot = null;
    find("#waveform").hidden = false;
    say(`Loading ${name} …`);
    find("#waveform figcaption").focus();
    const { answer, refusal } = await ask(
        "download",
        { sensor, part, name },
        { signal: AbortSignal.timeout(DOWNLOAD_MILLIS) },
    );
    if (wantedName !== name || plot) {
        return;
    }
    const { x, lines, columns } = curvesOf(answer ?? "");
    if (columns[0].length < 2) {
        say(
            `Cannot plot ${name}. ${refusal === "" ? "The gateway does not answer." : (refusal ?? "It holds no curve.")}`,
        );
        return;
    }
    say(`${name}${lines[0].unit && `, in ${lines[0].unit}`}`);
    plot = chart(find("#waveform .chart"), {
        description: `The plot of ${name}`,
        lines: axisLines(lines.map(({ label }) => label.replace(/^a([xyz])$/, "$1"))),
        x: inUnit(x.unit),
    });
    plot.setData(columns);
}
