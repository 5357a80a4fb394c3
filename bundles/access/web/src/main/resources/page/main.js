// Joins the controls, the gateway and the panels.

import { element, fill, find } from "./dom.js";
import { poll } from "./gateway.js";
import { showCaptures, showEvents, showReadings } from "./lists.js";
import { showOrientation } from "./orientation.js";
import { showSpectrum } from "./spectrum.js";
import { showNoConnection, showStatus } from "./status.js";
import { Trace } from "./trace.js";

const traces = [new Trace("accel", 1), new Trace("gyro", 0.1), new Trace("mag", 10)];

// The sensor is part of the address, so that it can be bookmarked. Picking another loads the page afresh.
let sensor = new URLSearchParams(location.search).get("sensor") ?? "";
let present = false;
let cursor = "";
let nowSeconds = 0;
let held = false;

function showState(state) {
    present = state.sensors.includes(state.sensor);
    sensor = present ? state.sensor : sensor;
    const names = present ? state.sensors : [state.sensor, ...state.sensors];
    fill(
        find("#sensor"),
        names.map((name) => element("option", [name], { value: name, defaultSelected: name === state.sensor })),
    );
    const running = showStatus(state);
    for (const trace of traces) {
        trace.explain(running ? (state.readings[`${trace.stream}.rate.hz`]?.problem ?? "") : "The sensor is down.");
    }
    if (!present) {
        showOrientation({ readings: {} }, "The sensor is down.");
        showSpectrum({ problem: "The sensor is down." });
    }
    showEvents(state);
    showReadings(state);
}

function drawTraces() {
    for (const trace of traces) {
        trace.draw(nowSeconds, Number(find("#span").value));
    }
}

function showLive(live) {
    showOrientation(live);
    if (live.traces) {
        cursor = live.traces.cursor;
        nowSeconds = live.traces.now_s;
        for (const trace of traces) {
            trace.take(live.traces[trace.stream], live.traces.whole);
        }
        drawTraces();
    }
}

find("#sensor").addEventListener("change", (event) => {
    location.search = new URLSearchParams({ sensor: event.target.value });
});
find("#span").addEventListener("change", drawTraces);
find("#hold").addEventListener("click", (event) => {
    held = !held;
    event.target.setAttribute("aria-pressed", held);
});

const ofSensor = () => (present ? { sensor } : null);
poll({ path: "api/state", everyMillis: 1000, parameters: () => ({ sensor }), show: showState, fail: showNoConnection });
poll({
    path: "api/live",
    everyMillis: 200,
    parameters: () => (present && !held ? { sensor, cursor } : null),
    show: showLive,
});
poll({ path: "api/spectrum", everyMillis: 1000, parameters: ofSensor, show: showSpectrum });
poll({ path: "api/files", everyMillis: 3000, parameters: ofSensor, show: (list) => showCaptures(sensor, list) });
