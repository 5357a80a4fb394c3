// The events, and the details that are there for those who ask.

import { element, fill, find, term } from "./dom.js";
import { capitalised, facts, moment, plain, withUnit, words } from "./format.js";

/** Details that are sentences, the best first. With one of them, the figures would only say it again. */
const SENTENCES = ["message", "finding.text", "reason", "problem"];

/** A part tells of its own alarms, and the list's events would say the same again. */
const isNews = ({ type, details }) =>
    type !== "alarms.condition" ||
    details.change === "ACKNOWLEDGED" ||
    ["sensor", "configuration"].includes(details.name);

function eventRow({ type, time_ms, details }) {
    const sentence = SENTENCES.map((name) => details[name]).find(Boolean);
    const verdict = details.change ?? details.condition;
    // A flag that is named like its event, such as flat, says which way it went.
    const flag = type in details ? type : type.split(".").at(-1);
    const { [flag]: isSo, ...rest } = details;
    const name = words(verdict ? (details.name ?? type.replace(/\.condition$/, "")) : type);
    const title = capitalised(isSo === false ? words(`${type.slice(0, -flag.length)}no.longer.${flag}`) : name);
    const outcome = verdict ? `: ${details.change ? "alarm " : ""}${words(String(verdict))}` : "";
    return element("li", [
        element("div", [element("b", [title + outcome]), element("time", [moment(time_ms)])], { class: "bar" }),
        element("small", [sentence ?? capitalised(facts(typeof isSo === "boolean" ? rest : details))]),
    ]);
}

export function showEvents({ events, events_lost, event_types }) {
    const news = events.filter(isNews);
    find("#events").hidden = news.length === 0 && events_lost === 0;
    fill(find("#events .note"), [events_lost > 0 && `${plain(events_lost)} came too fast to be listed.`]);
    fill(find("#events ol"), news.map(eventRow));
    fill(
        find("#types dl"),
        event_types.map(({ type, count, problem }) => term(type, `${plain(count)} so far. ${problem ?? ""}`)),
    );
}

export function showReadings({ all_readings }) {
    const rows = all_readings.map(([name, summary, value, unit, problem]) =>
        term(element("span", [summary, element("code", [name])]), problem ?? withUnit(value, unit)),
    );
    fill(find("#readings dl"), rows);
}
