// What one sensor is there for, with a card for each part, and the driver's health in one line.

import { element, fill, find } from "./dom.js";
import { capitalised, inG, withUnit, words } from "./format.js";
import { noticeRows, pill } from "./overview.js";
import { STATE } from "./verdict.js";

/** The bar's full length, in units of the highest limit. */
const BAR_SPAN = 1.25;

const limitsOf = ({ warning_limit, alarm_limit }) =>
    [
        ["Warning", warning_limit],
        ["Alarm", alarm_limit],
    ].filter(([, limit]) => limit !== undefined);

function limitBar(figure) {
    const limits = limitsOf(figure);
    const percent = (value) => `${Math.max(0, Math.min(100, (100 * value) / (BAR_SPAN * limits.at(-1)[1]))) || 0}%`;
    const look = figure.value > figure.alarm_limit ? "bad" : figure.value > figure.warning_limit ? "warn" : "good";
    const shape = (tag, attributes) => {
        const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
        for (const [name, value] of Object.entries(attributes)) {
            made.setAttribute(name, value);
        }
        return made;
    };
    const bar = shape("svg", { class: "limits", "aria-hidden": true });
    bar.append(
        shape("rect", { width: percent(figure.value), height: "100%", class: look }),
        ...limits.map(([, limit]) => shape("rect", { x: percent(limit), width: 4, height: "100%", class: "tick" })),
    );
    return bar;
}

function figureOf(figure, explainsAbsence) {
    const { value, unit, problem } = figure;
    const shown =
        typeof value === "string" ? capitalised(words(value)) : withUnit(value ?? "–", "value" in figure ? unit : "");
    const limits = limitsOf(figure).map(([name, limit]) => `${name} at ${withUnit(limit, unit)}`);
    const remark = [inG(value, unit), ...limits, explainsAbsence && problem].filter(Boolean).join(" · ");
    const parts = [element("b", [shown]), limits.length > 0 && limitBar(figure), element("small", [remark])];
    return element("div", [element("dt", [figure.headline]), element("dd", parts)], {
        class: limits.length > 0 && "wide",
    });
}

function card({ name, title, state, isRunning, figures, sentences }, isUp) {
    const motion = isRunning !== undefined && state !== STATE.STOPPED && (isRunning ? "Running" : "Stopped");
    const pills = [motion && pill({ label: motion, look: "plain" }), state && pill(state)];
    // While the sensor is down, that is the reason for everything, and it is said above.
    const said = isUp || state !== STATE.UNKNOWN ? sentences : [];
    const explains = (figure) => isUp && isRunning && !said.includes(figure.problem);
    const byLimits = (a, b) => limitsOf(b).length - limitsOf(a).length;
    return element(
        "section",
        [
            element("div", [element("h3", [title]), ...pills], { class: "bar" }),
            element(
                "dl",
                [...figures].sort(byLimits).map((figure) => figureOf(figure, explains(figure))),
            ),
            ...said.map((sentence) => element("p", [sentence])),
        ],
        { "data-key": name, class: state ? `panel judged edge-${state.look}` : "panel" },
    );
}

function showHealth({ readings, range_mps2, isUp, troubles }) {
    const value = (name) => readings[name]?.value;
    const figures = [
        isUp ? "The sensor works" : "The sensor is down",
        value("accel.rate.hz") && withUnit(Math.round(value("accel.rate.hz")), "Hz"),
        isUp && range_mps2 > 0 && `range ±${inG(range_mps2, "m/s²")}`,
        value("temperature.c") !== undefined && withUnit(Math.round(value("temperature.c")), "°C"),
        troubles || (isUp && "nothing lost"),
    ];
    fill(find("#health"), [figures.filter(Boolean).join(" · ")]);
    find("#health").className = troubles ? "banner warn" : "";
}

export function showJobs(sensor) {
    fill(find("#sensor h2"), [sensor.name, sensor.simulated && element("small", [" simulated"])]);
    fill(find("#sensor > .notices"), noticeRows(sensor.notices));
    fill(
        find("#jobs"),
        sensor.jobs.map((job) => card(job, sensor.isUp)),
    );
    showHealth(sensor);
}
