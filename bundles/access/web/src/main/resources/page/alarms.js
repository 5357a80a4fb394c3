// The list of alarms of all sensors.

import { element, fill, find } from "./dom.js";
import { capitalised, moment, plain, words } from "./format.js";
import { pill } from "./overview.js";
import { stateOfAlarm } from "./verdict.js";

function when({ active, since_s, until_s, rises, time_doubtful }) {
    const since = time_doubtful ? "before the clock was set" : moment(1000 * since_s);
    const ended = until_s > since_s && !time_doubtful ? ` to ${moment(1000 * until_s)}` : "";
    return `${active ? "Since " : ""}${since}${active ? "" : ended}${rises > 1 ? `, ${plain(rises)} times` : ""}`;
}

function alarmRow(alarm) {
    const state = stateOfAlarm(alarm);
    const name = [capitalised(words(alarm.name)), alarm.sensor].filter(Boolean).join(" on ");
    const label = alarm.acknowledge?.is_for_all ? "Acknowledge all" : "Acknowledge";
    const acknowledge = element("button", [label], {
        type: "button",
        "aria-label": `${label}: ${name}`,
        "data-sensor": alarm.sensor ?? "",
        "data-line": alarm.acknowledge?.line ?? "",
    });
    const standing = alarm.acknowledged ? "Acknowledged" : "Not acknowledged";
    return element(
        "li",
        [
            element("div", [element("b", [name]), pill(state)], { class: "bar" }),
            element("p", [alarm.message]),
            element("p", [alarm.acknowledge?.error], { class: "note" }),
            element("div", [element("small", [`${when(alarm)} · ${standing}`]), alarm.acknowledge && acknowledge], {
                class: "bar",
            }),
        ],
        { "data-key": `${alarm.name} ${alarm.sensor}`, class: `edge-${state.look}` },
    );
}

export function showAlarms({ alarms }) {
    find("#alarms").hidden = alarms.length === 0;
    if (alarms.length === 0) {
        // It would come back beside the next alarm.
        fill(find("#alarms > .note"), []);
    }
    fill(find("#alarms ol"), alarms.map(alarmRow));
}
