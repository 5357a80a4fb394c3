// The state, the banners and the main figures.

import { fill, find, term } from "./dom.js";
import { capitalised, moment, withUnit } from "./format.js";

// What every sensor has. The parts declare their own headline readings.
const OWN_FIGURES = {
    samples: "Samples",
    lost: "Lost",
    "lost.by.listeners": "Lost by apps",
    faults: "Faults",
    "accel.rate.hz": "Sample rate",
    "temperature.c": "Chip temp.",
};
const LOSSES = ["lost", "lost.by.listeners", "faults"];
const VERDICT_LOOKS = { WARNING: "warn", ALARM: "bad" };

let lastHeard = null;

function showHead(state, look, outage) {
    fill(find("#state"), [state]);
    find("#state").className = `pill ${look}`;
    fill(find("#outage"), [outage]);
    document.title = `${state} · BMI160`;
}

const headlines = (readings) => Object.entries(readings).filter(([, reading]) => reading.headline);

function headlineLook({ value, warning_limit, alarm_limit }) {
    return value > alarm_limit ? "bad" : value > warning_limit ? "warn" : VERDICT_LOOKS[value];
}

function figures(readings) {
    const tile = (label, reading, look) => {
        const text = typeof reading.value === "string" ? capitalised(reading.value) : withUnit(reading);
        return term(label, "value" in reading ? text : "–", look ?? "plain");
    };
    const own = Object.entries(OWN_FIGURES).filter(([name]) => name in readings);
    return [
        ...own.map(([name, label]) =>
            tile(label, readings[name], LOSSES.includes(name) && readings[name].value > 0 ? "warn" : null),
        ),
        ...headlines(readings)
            .filter(([name]) => !(name in OWN_FIGURES))
            .map(([, reading]) => tile(reading.headline, reading, headlineLook(reading))),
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
    const reasons = headlines(readings)
        .filter(([name]) => name.endsWith(".condition") && value(name) in VERDICT_LOOKS)
        .map(([name]) => value(name.replace("condition", "reason")));
    fill(find("#alarms"), [reasons.join(" ")]);
    return running;
}

export function showNoConnection(reason) {
    const since = lastHeard ? ` What you see is from ${moment(lastHeard)}.` : "";
    showHead("No connection", "bad", `${reason.trim() || "The gateway does not answer."}${since} Trying again.`);
    find("main").classList.add("stale");
}
