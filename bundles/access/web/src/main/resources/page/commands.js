// The commands that the gateway's owner has allowed, and how their last runs went.

import { element, fill, find } from "./dom.js";
import { capitalised, moment } from "./format.js";
import { ask } from "./gateway.js";
import { pill } from "./overview.js";

const FEW_LINES = 3;
const WARNINGS = {
    PAUSES: "The samples pause while it runs.",
    CHANGES: "It changes what this sensor has stored.",
};

function action({ line, summary, effect }, sensor, isRunning) {
    const start = element("button", [isRunning ? "Running …" : "Start"], {
        type: "button",
        "aria-label": `Start ${line}`,
        "aria-disabled": isRunning && "true",
        "data-sensor": sensor,
        "data-line": line,
    });
    return element(
        "details",
        [
            element("summary", [capitalised(summary)]),
            element("div", [element("p", [element("code", [line]), WARNINGS[effect]]), start], { class: "bar" }),
        ],
        { "data-key": line },
    );
}

/** Of a success, the sentences are enough at first. */
function printed(text, hasSucceeded) {
    const lines = text.split("\n").map((line) => line.trim());
    const sentences = lines.filter((line) => /^\S+( \S+)+\.$/.test(line));
    const whole = element("p", [text], { class: "printed" });
    if (!hasSucceeded || sentences.length === 0 || lines.length <= sentences.length + FEW_LINES) {
        return [whole];
    }
    return [element("p", [sentences.join(" ")]), element("details", [element("summary", ["All figures"]), whole])];
}

function runRow({ line, start_ms, progress, exit_status, error, results, is_cut }) {
    const state =
        exit_status === null
            ? { label: "Running", look: "info" }
            : exit_status === 0
              ? { label: "Done", look: "good" }
              : { label: "Failed", look: "bad" };
    return element(
        "li",
        [
            element("div", [element("code", [line]), element("time", [moment(start_ms)]), pill(state)], {
                class: "bar",
            }),
            element("p", [exit_status === null ? progress : error], { role: "status" }),
            ...printed(results ?? "", exit_status === 0),
            is_cut && element("p", ["The rest is too long to show here. The command line prints it all."]),
        ],
        { "data-key": line, class: `edge-${state.look}` },
    );
}

export function showCommands({ commands, runs }, sensor) {
    const isRunning = (line) => runs.some((run) => run.line === line && run.exit_status === null);
    find("#commands").hidden = commands.length === 0 && runs.length === 0;
    fill(
        find("#commands .actions"),
        commands.map((command) => action(command, sensor, isRunning(command.line))),
    );
    fill(find("#commands ol"), runs.map(runRow));
}

/** The header is one that a browser sends for another site only with the gateway's leave, which it never gives. */
export async function startCommand({ sensor, line }, note) {
    const { refusal } = await ask("api/command", { sensor, line }, { method: "POST", headers: { "X-BMI160": "page" } });
    fill(note, [refusal === "" ? `The gateway did not answer. It may or may not have begun “${line}”.` : refusal]);
}
