// Joins the controls, the gateway and the panels.

import { showAlarms } from "./alarms.js";
import { capturesChoice, plotCapture, showCaptures } from "./captures.js";
import { showCommands, startCommand } from "./commands.js";
import { fill, find, onButton } from "./dom.js";
import { moment } from "./format.js";
import { poll } from "./gateway.js";
import { showJobs } from "./jobs.js";
import { showEvents, showReadings } from "./lists.js";
import { showOrientation } from "./orientation.js";
import { doubtIfOlderThan, showNoConnection, showOverview } from "./overview.js";
import { showSpectrum, spectrumChoice } from "./spectrum.js";
import { Trace } from "./trace.js";
import { showTrend, trendChoice } from "./trend.js";
import { judge } from "./verdict.js";

const LIVE_MILLIS = 3000;
/** A busy memory card can take this long, and asking again would only add to its work. */
const DISK_MILLIS = 60_000;

const traces = [new Trace("accel", 1), new Trace("gyro", 0.1), new Trace("mag", 10)];

// The sensor is part of the address, so that it can be bookmarked. Without one, the page stays with the worst at its start.
let sensorName = new URLSearchParams(location.search).get("sensor") ?? "";
let sensor = null;
let cursor = "";
let nowSeconds = 0;
let isHeld = false;
/** The notices on the sensor's own panels, and when those were last renewed. */
let drawn = { notices: [], millis: 0 };
const failures = new Map();

function showState(answer) {
    const state = judge(answer);
    sensorName ||= state.sensors[0]?.name ?? "";
    sensor = state.sensors.find(({ name }) => name === sensorName);
    const isNew = ({ text }) => !drawn.notices.some((notice) => notice.text === text);
    const sinceHold = isHeld && sensor ? sensor.notices.filter(isNew) : [];
    showOverview({ ...state, notices: [...state.notices, ...sinceHold] }, sensorName);
    showAlarms(state);
    if (isHeld) {
        return;
    }
    find("#sensor").hidden = !sensor;
    if (sensor) {
        drawn = { notices: sensor.notices, millis: Date.now() };
        showJobs(sensor);
        for (const trace of traces) {
            const problem = sensor.readings[`${trace.stream}.rate.hz`]?.problem ?? "";
            trace.explain(sensor.streams.includes(trace.stream), sensor.isUp, problem);
        }
    }
    if (state.shown?.name === sensorName) {
        showEvents(state.shown);
        showReadings(state.shown);
        showCommands(state.shown, sensorName);
    } else if (sensor) {
        askForState();
    }
}

function drawTraces() {
    for (const trace of traces) {
        trace.draw(nowSeconds, Number(find("#span").value));
    }
}

function showLive({ readings, traces: fresh = { cursor: "", whole: true, now_s: 0 } }) {
    showOrientation(readings, sensor.isUp);
    cursor = fresh.cursor;
    nowSeconds = fresh.now_s;
    for (const trace of traces) {
        trace.take(fresh[trace.stream] ?? [], fresh.whole);
    }
    drawTraces();
}

function hold(wanted) {
    isHeld = wanted;
    document.body.classList.toggle("held", isHeld);
    find("#hold").setAttribute("aria-pressed", isHeld);
    find("#held").hidden = !isHeld;
    fill(find("#held span"), [
        `${sensorName} is held as it was at ${moment(drawn.millis)}. The state and the alarms stay live.`,
    ]);
    for (const control of document.querySelectorAll("#sensor select:not(#span), #commands button")) {
        control.disabled = isHeld;
    }
    askForAll();
}

/** Feeds panels of the shown sensor, and marks them for as long as their answer fails to come. */
function feed({ name, selector, choice, show, ...how }) {
    // A panel that has had no answer yet is hidden, so the reason stands outside it.
    const explain = (reason) => {
        failures.set(name, reason && `${name} cannot be renewed. ${reason}`);
        fill(find("#failures"), [[...failures.values()].join(" ").trim()]);
    };
    const setStale = (isStale) => {
        for (const panel of document.querySelectorAll(selector)) {
            panel.classList.toggle("stale", isStale);
        }
    };
    const askNow = poll({
        ...how,
        parameters: () => (sensor && !isHeld && !document.hidden ? { sensor: sensorName, ...choice() } : null),
        show: (answer) => {
            setStale(false);
            explain("");
            show(answer);
        },
        fail: (refusal) => {
            setStale(true);
            explain(refusal || "The gateway is slow to answer.");
        },
    });
    const askAfresh = () => {
        if (!isHeld) {
            setStale(true);
        }
        askNow();
    };
    for (const control of document.querySelectorAll(`:is(${selector}) select[name]`)) {
        control.addEventListener("change", askAfresh);
    }
    return askAfresh;
}

// The state is asked for in a hidden tab too, since the tab's title shows it.
const askForState = poll({
    path: "api/state",
    everyMillis: 1000,
    parameters: () => ({ sensor: sensorName, all: find("#all [open]") !== null }),
    show: showState,
    fail: showNoConnection,
});
const feeds = [
    feed({
        name: "The traces",
        selector: "#accel, #gyro, #mag, #orientation",
        path: "api/live",
        everyMillis: 200,
        choice: () => ({ cursor }),
        show: showLive,
    }),
    feed({
        name: "The spectrum",
        selector: "#spectrum",
        path: "api/spectrum",
        everyMillis: 1000,
        choice: spectrumChoice,
        show: showSpectrum,
    }),
    feed({
        name: "The trend",
        selector: "#trend",
        path: "api/trend",
        everyMillis: 10_000,
        patienceMillis: DISK_MILLIS,
        choice: trendChoice,
        show: showTrend,
    }),
    feed({
        name: "The captures",
        selector: "#captures",
        path: "api/files",
        everyMillis: 3000,
        patienceMillis: DISK_MILLIS,
        choice: capturesChoice,
        show: (list) => showCaptures(sensor, list),
    }),
];

function askForAll() {
    for (const askNow of [askForState, ...feeds]) {
        askNow();
    }
}

document.addEventListener("visibilitychange", () => {
    if (!document.hidden) {
        doubtIfOlderThan(LIVE_MILLIS);
        askForAll();
    }
});
find("#span").addEventListener("change", drawTraces);
find("#all").addEventListener("toggle", askForState, { capture: true });
find("#hold").addEventListener("click", () => hold(!isHeld));
find("#resume").addEventListener("click", () => {
    hold(false);
    find("#hold").focus({ preventScroll: true });
});
onButton(find("#captures"), (file) => plotCapture(sensorName, file));
for (const panel of ["#alarms", "#commands"]) {
    onButton(find(panel), (command) => startCommand(command, find(`${panel} .note`)).then(askForState));
}
