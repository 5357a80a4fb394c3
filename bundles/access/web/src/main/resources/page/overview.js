// The header, the tab's title, and the list of sensors.

import { element, fill, find } from "./dom.js";
import { duration, moment, withUnit } from "./format.js";
import { STATE } from "./verdict.js";

const MOST_CLOCK_ERROR_SECONDS = 120;

let heardMillis = null;

export const pill = ({ label, look }) => element("span", [label], { class: `pill ${look}` });

export const noticeRows = (notices) => notices.map(({ look, text }) => element("li", [text], { class: look }));

function showHead(label, look, outage) {
    fill(find("#state"), [label]);
    find("#state").className = `pill ${look}`;
    fill(find("#outage"), [outage]);
    document.title = `${label} · BMI160`;
    document.body.classList.toggle("offline", outage !== "");
}

function sensorRow(sensor, shownName) {
    const figures = sensor.jobs
        .flatMap((job) => job.figures)
        .filter((figure) => "value" in figure)
        .map((figure) => `${figure.headline} ${withUnit(figure.value, figure.unit)}`);
    const isShown = sensor.name === shownName;
    const summary = sensor.isUp || sensor.state === STATE.DOWN ? figures : [STATE.DOWN.label, ...figures];
    const link = element("a", [element("b", [sensor.name]), pill(sensor.state)], {
        href: `?${new URLSearchParams({ sensor: sensor.name })}`,
        "aria-current": isShown && "page",
        class: "bar",
    });
    // The shown sensor has these further down.
    const unjudged = sensor.isUp ? sensor.jobs.filter((job) => job.state === STATE.UNKNOWN) : [];
    const reasons = [
        ...sensor.notices.map(({ text }) => text),
        ...unjudged.flatMap((job) => job.sentences),
        sensor.troubles,
    ];
    return element(
        "li",
        [link, element("small", [summary.join(" · ")]), !isShown && element("p", [reasons.join(" ").trim()])],
        {
            "data-key": sensor.name,
            class: `edge-${sensor.state.look}`,
        },
    );
}

/** Either clock may be the wrong one, so this does not count towards the state. */
function clockNotices(gatewayMillis) {
    const aheadSeconds = (gatewayMillis - Date.now()) / 1000;
    const offset = `${duration(Math.abs(aheadSeconds))} ${aheadSeconds > 0 ? "ahead of" : "behind"}`;
    const text = `The gateway's clock is ${offset} this device's. Alarms, events and the trend have the gateway's times.`;
    return Math.abs(aheadSeconds) > MOST_CLOCK_ERROR_SECONDS ? [{ look: "info", text }] : [];
}

export function showOverview({ state, sensors, notices, now_ms }, shownName) {
    heardMillis = Date.now();
    const culprit = sensors.length > 1 && state.rank <= STATE.NOTICE.rank && sensors[0].state === state;
    showHead(culprit ? `${state.label}: ${sensors[0].name}` : state.label, state.look, "");
    const isGone = sensors.length > 0 && !sensors.some((sensor) => sensor.name === shownName);
    const gone = isGone ? [{ look: "bad", text: `There is no sensor ${shownName}. Pick another.` }] : [];
    fill(find("#notices"), noticeRows([...gone, ...notices, ...clockNotices(now_ms)]));
    find("#sensors").hidden = sensors.length < 2 && !isGone;
    fill(
        find("#sensors ol"),
        sensors.map((sensor) => sensorRow(sensor, shownName)),
    );
}

export function showNoConnection(reason) {
    const since = heardMillis ? ` What you see is from ${moment(heardMillis)}.` : "";
    showHead("No connection", "bad", `${reason || "The gateway does not answer."}${since} Trying again.`);
}

/** A phone that wakes up shows the old page until its first answer comes. */
export function doubtIfOlderThan(millis) {
    if (heardMillis && Date.now() - heardMillis > millis && !document.body.classList.contains("offline")) {
        showHead("Connecting", "plain", `What you see is from ${moment(heardMillis)}.`);
    }
}
