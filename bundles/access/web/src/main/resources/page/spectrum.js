// The spectrum over its baseline, with the orders and the peak labelled.

import { axisLines, chart, inUnit, mark } from "./chart.js";
import { colour, fill, find } from "./dom.js";
import { capitalised, withUnit } from "./format.js";

let plot = null;
let plotted = "";
let markers = [];

export const spectrumChoice = () => ({
    quantity: find("#spectrum [name=quantity]").value,
    highest_hz: find("#spectrum [name=span]").value,
});

function linesOf(names, baselineNames) {
    const baselines = baselineNames.map((name) => ({
        label: names.length === 1 ? "Baseline" : `Baseline ${name}`,
        tint: "faint",
        width: 1,
        fill: () => colour("hole"),
    }));
    return [...baselines, ...(names.length === 1 ? [{ label: capitalised(names[0]), tint: "z" }] : axisLines(names))];
}

/** The panel appears with the first spectrum, so a sensor without one has none. */
export function showSpectrum({ problem, unit = "", first_hz, step_hz, curves = {}, baseline = {}, markers_hz = {} }) {
    const names = Object.keys(curves);
    const lines = names.length === 0 ? [] : linesOf(names, Object.keys(baseline));
    find("#spectrum").hidden &&= names.length === 0;
    fill(find("#spectrum .note"), [problem]);
    fill(find("#spectrum h3 small"), [unit]);
    markers = Object.entries(markers_hz);
    fill(find("#spectrum .caption"), [markers.map(([label, hz]) => `${label} at ${withUnit(hz, "Hz")}`).join(" · ")]);
    if (JSON.stringify(lines) !== plotted) {
        plot?.destroy();
        plotted = JSON.stringify(lines);
        plot =
            names.length === 0
                ? null
                : chart(find("#spectrum .chart"), {
                      description: "The spectrum",
                      lines,
                      x: inUnit("Hz"),
                      rangeOfX: (_, __, highest) => [0, highest],
                      rangeOfY: (_, __, greatest) => [0, Math.max(0.01, 1.1 * greatest)],
                      hooks: { draw: [(drawn) => mark(drawn, markers)] },
                  });
    }
    const frequencies = curves[names[0]]?.map((_, i) => first_hz + i * step_hz);
    plot?.setData([frequencies, ...Object.values(baseline), ...Object.values(curves)]);
}
