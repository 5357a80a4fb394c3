// The state, the banners and the main figures.

import { fill, find, term } from "./dom.js";
import { capitalised, moment, plain, withUnit } from "./format.js";

const COUNTERS = { samples: "Samples", lost: "Lost", "lost.by.listeners": "Lost by apps", faults: "Faults" };
const MEASUREMENTS = { "accel.rate.hz": "Sample rate", "temperature.c": "Chip temp." };
const VERDICTS = { "vibration.condition": "Machine", "attitude.condition": "Tilt alarm" };
const VERDICT_LOOKS = { WARNING: "warn", ALARM: "bad" };

let lastHeard = null;

function showHead(state, look, outage) {
    fill(find("#state"), [state]);
    find("#state").className = `pill ${look}`;
    fill(find("#outage"), [outage]);
    document.title = `${state} · BMI160`;
}

function figures(readings) {
    const tiles = (labels, text, look) =>
        Object.entries(labels)
            .filter(([name]) => name in readings)
            .map(([name, label]) => {
                const reading = readings[name];
                return term(label, "value" in reading ? text(reading) : "–", look(name, reading.value) ?? "plain");
            });
    return [
        ...tiles(
            COUNTERS,
            ({ value }) => plain(value),
            (name, count) => (name !== "samples" && count > 0 ? "warn" : null),
        ),
        ...tiles(MEASUREMENTS, withUnit, () => null),
        ...tiles(
            VERDICTS,
            ({ value }) => capitalised(value),
            (_, verdict) => VERDICT_LOOKS[verdict],
        ),
    ];
}

/** Returns whether the sensor works. */
export function showStatus({ sensor, sensors, readings }) {
    const value = (name) => readings[name]?.value ?? "";
    const running = sensors.includes(sensor) && value("running") === true;
    lastHeard = Date.now();
    find("main").classList.remove("stale");
    if (!sensors.includes(sensor)) {
        showHead(
            "No sensor",
            "bad",
            `There is no sensor ${sensor}. Pick another, or configure io.bmi160.driver for it.`,
        );
    } else if (running) {
        showHead("Running", "good", "");
    } else {
        showHead("Sensor down", "bad", value("problem") || `${sensor} is not running.`);
    }
    const refused = value("configuration.errors") && `A configuration was refused. ${value("configuration.errors")}`;
    fill(find("#warnings"), [`${refused} ${value("warnings")}`.trim()]);
    fill(find("#figures"), figures(readings));
    const reasons = Object.keys(VERDICTS)
        .filter((name) => value(name) in VERDICT_LOOKS)
        .map((name) => value(name.replace("condition", "reason")));
    fill(find("#alarms"), [reasons.join(" ")]);
    return running;
}

export function showNoConnection(reason) {
    const since = lastHeard ? ` What you see is from ${moment(lastHeard)}.` : "";
    showHead("No connection", "bad", `${reason.trim() || "The gateway does not answer."}${since} Trying again.`);
    find("main").classList.add("stale");
}
