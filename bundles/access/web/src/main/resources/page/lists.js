// The panels that are lists: events, captures, and whatever else the parts offer.

import { element, fill, find, term } from "./dom.js";
import { details, moment, plain, withUnit } from "./format.js";
import { address } from "./gateway.js";

const row = (title, unixMillis, facts) =>
    element("li", [element("time", [moment(unixMillis)]), title, element("small", [facts])]);

export function showEvents({ events, events_lost, event_types }) {
    const canHappen = event_types.some((type) => !type.problem);
    const whyNone = canHappen ? "None so far." : "None can come now. “All kinds of event” lists the parts and why.";
    const note =
        events.length === 0 ? whyNone : events_lost > 0 ? `${plain(events_lost)} came too fast to be listed.` : "";
    fill(find("#events .note"), [note]);
    fill(
        find("#events ol"),
        events.map((event) => row(element("b", [event.type]), event.time_ms, details(event.details))),
    );
    fill(
        find("#types dl"),
        event_types.map(({ type, count, problem }) => term(type, `${plain(count)} so far. ${problem ?? ""}`)),
    );
}

export function showReadings({ readings }) {
    const rows = Object.entries(readings).map(([name, reading]) => term(name, reading.problem ?? withUnit(reading)));
    fill(find("#readings dl"), rows);
}

export function showCaptures(sensor, { files, total, parts, problem }) {
    const cut = total > files.length ? `The newest ${files.length} of ${plain(total)}.` : "";
    const none = total === 0 ? `None so far. They need a configuration of ${parts.join(" or ")}.` : "";
    fill(find("#captures .note"), [problem || none || cut]);
    const rows = files.map((file) => {
        const href = address("download", { sensor, part: file.part, name: file.name });
        const facts = [`${plain(Math.ceil(file.size_bytes / 1000))} kB`, details(file.details)].filter(Boolean);
        return row(element("a", [file.name], { href, download: file.name }), file.time_ms, facts.join(" · "));
    });
    fill(find("#captures ol"), rows);
}
