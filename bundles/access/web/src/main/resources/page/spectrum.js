// The spectrum's panel.

import { chart } from "./chart.js";
import { fill, find } from "./dom.js";

let plot = null;
let plotted = "";

export function showSpectrum({ problem, unit = "", first_hz, step_hz, curves = {} }) {
    const names = Object.keys(curves);
    fill(find("#spectrum .note"), [problem ?? ""]);
    fill(find("#spectrum small"), [unit]);
    if (names.join() !== plotted) {
        plot?.destroy();
        plotted = names.join();
        plot =
            names.length === 0
                ? null
                : chart(find("#spectrum .chart"), {
                      names,
                      unitOfX: "Hz",
                      rangeOfX: (_, __, highest) => [0, highest],
                      rangeOfY: (_, __, greatest) => [0, Math.max(0.01, 1.1 * greatest)],
                  });
    }
    plot?.setData([curves[names[0]].map((_, i) => first_hz + i * step_hz), ...Object.values(curves)]);
}
