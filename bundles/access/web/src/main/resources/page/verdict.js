// How a part, a sensor and the gateway are, from the readings that parts name alike and from the alarms.

import { capitalised, plain, words } from "./format.js";

/** The worst comes first. */
const STATES = [
    ["ALARM", "Alarm", "bad"],
    ["DOWN", "Sensor down", "bad"],
    ["WARNING", "Warning", "warn"],
    ["UNACKNOWLEDGED", "Past alarm", "warn"],
    ["NOTICE", "Needs attention", "warn"],
    ["UNKNOWN", "Not judged", "info"],
    ["PARTLY", "No alarm", "info"],
    ["STOPPED", "Stopped", "plain"],
    ["OK", "OK", "good"],
    ["MEASURING", "Measuring", "good"],
].map(([id, label, look], rank) => ({ id, label, look, rank }));

export const STATE = Object.fromEntries(STATES.map((state) => [state.id, state]));

const worst = (states) => states.filter(Boolean).reduce((a, b) => (b.rank < a.rank ? b : a), STATE.MEASURING);
const stateNamed = (id) => STATES.find((state) => state.id === id);

export const byRank = (a, b) => a.state.rank - b.state.rank;

export function stateOfAlarm({ name, level, active }) {
    if (!active) {
        return STATE.UNACKNOWLEDGED;
    }
    return name === "sensor" ? STATE.DOWN : stateNamed(level);
}

function judgePart({ name, readings }, alarms) {
    const own = (ending) => readings[`${name}.${ending}`];
    const texts = (ending) =>
        Object.entries(readings)
            .filter(([reading, { value }]) => reading.endsWith(ending) && value)
            .map(([, { value }]) => value);
    const verdict = own("state") ?? own("condition");
    // An alarm stands while its part cannot judge.
    const alarm = alarms.find((candidate) => candidate.name === name && candidate.active);
    const state = alarm ? stateOfAlarm(alarm) : verdict && (stateNamed(verdict.value) ?? STATE.UNKNOWN);
    const failures = Object.values(readings)
        .map(({ problem }) => problem)
        .filter((problem) => problem?.includes(`${name} failed: `));
    const sentences = texts(".text");
    // A part waits before it raises an alarm, and a green OK beside a red bar needs explaining.
    const isPastLimit = Object.values(readings).some(
        ({ value, warning_limit, alarm_limit }) => value > (warning_limit ?? alarm_limit),
    );
    const needsReason =
        state === STATE.UNKNOWN ||
        (state === STATE.OK && isPastLimit) ||
        (state?.rank <= STATE.WARNING.rank && sentences.length === 0);
    return {
        name,
        title: verdict?.headline ?? capitalised(words(name)),
        state,
        isRunning: own("running")?.value,
        sentences: needsReason
            ? [alarm?.message ?? own("reason")?.value ?? verdict.problem, ...sentences].filter(Boolean)
            : sentences,
        figures: Object.values(readings).filter(
            (reading) => reading.headline && ![own("state"), own("condition")].includes(reading),
        ),
        unstored: own("unstored")?.value ?? 0,
        problems: [...texts(".problem"), ...failures.slice(0, 1)],
    };
}

/** What has gone wrong between the chip and the parts, even if it is over. */
function troublesOf(value) {
    const count = (name, noun) => value(name) > 0 && `${plain(value(name))} ${noun}`;
    const troubles = [
        count("lost", "samples lost"),
        count("lost.by.listeners", "samples missed by slow parts"),
        count("faults", `${value("faults") === 1 ? "fault:" : "faults, the last:"} ${value("last.fault")}`),
    ].filter(Boolean);
    return troubles.length > 0 ? `Since its start: ${troubles.join(", ")}` : "";
}

function judgeSensor(sensor, allAlarms) {
    const alarms = allAlarms.filter((alarm) => alarm.sensor === sensor.name);
    const value = (name) => sensor.readings[name]?.value;
    const isUp = value("running") === true;
    const parts = sensor.parts.map((part) => judgePart(part, alarms));
    const refused = value("configuration.errors");
    const notices = [
        ...(isUp
            ? []
            : [
                  {
                      look: "bad",
                      text: value("problem") || sensor.readings.problem?.problem || `${sensor.name} is not running.`,
                  },
              ]),
        ...[...new Set([value("warnings"), ...sensor.warnings, ...parts.flatMap((part) => part.problems)])]
            .concat(refused && `A configuration was refused. ${refused}`)
            .filter((text) => text && text !== value("problem"))
            .map((text) => ({ look: "warn", text })),
    ];
    const verdicts = parts.map((part) => part.state);
    const state = worst([
        ...verdicts,
        ...alarms.map(stateOfAlarm),
        !isUp && STATE.DOWN,
        notices.length > 0 && STATE.NOTICE,
    ]);
    const jobs = parts.filter((part) => part.state || part.figures.length > 0);
    return {
        ...sensor,
        isUp,
        troubles: troublesOf(value),
        notices,
        state: state === STATE.UNKNOWN && verdicts.includes(STATE.OK) ? STATE.PARTLY : state,
        jobs: jobs.sort((a, b) => worst([a.state]).rank - worst([b.state]).rank || a.name.localeCompare(b.name)),
        unstored: parts.reduce((sum, part) => sum + part.unstored, 0),
    };
}

/** Adds the verdicts to what the gateway has answered, and puts the worst sensor first. */
export function judge(answer) {
    const sensors = answer.sensors.map((sensor) => judgeSensor(sensor, answer.alarms)).sort(byRank);
    const notices = answer.warnings.filter(Boolean).map((text) => ({ look: "warn", text }));
    const state = worst([
        ...sensors.map((sensor) => sensor.state),
        ...answer.alarms.map(stateOfAlarm),
        notices.length > 0 && STATE.NOTICE,
    ]);
    if (sensors.length === 0) {
        notices.unshift({ look: "bad", text: "There is no sensor. Configure io.bmi160.driver and a bus for it." });
    }
    return { ...answer, sensors, notices, state: sensors.length === 0 ? { label: "No sensor", look: "bad" } : state };
}
