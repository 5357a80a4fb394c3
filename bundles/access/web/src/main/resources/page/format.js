// Numbers, times and names as people read them.

const GRAVITY_MPS2 = 9.80665;
const figures = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const wholes = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** The last word of a name is its unit. */
const UNITS = new Map(
    Object.entries({
        mps2: "m/s²",
        mps: "m/s",
        mmps: "mm/s",
        radps: "rad/s",
        dps: "°/s",
        deg: "°",
        hz: "Hz",
        ut: "µT",
        ua: "µA",
        c: "°C",
        s: "s",
        ms: "ms",
        m: "m",
        g: "g",
        mg: "mg",
        rpm: "rpm",
        hours: "h",
        percent: "%",
        bytes: "bytes",
    }),
);
const PHRASES = [
    [/\bdelta v\b/, "change of velocity"],
    [/\blow g\b/, "free fall"],
    [/\bhigh g\b/, "high acceleration"],
    [/\baccel\b/, "acceleration"],
    [/\bgyro\b/, "gyroscope"],
    [/\bmag\b/, "magnetometer"],
    [/\bselftest\b/, "self-test"],
    [/\bunstored\b/, "not stored"],
    [/\brms\b/, "RMS"],
];

export function plain(value) {
    if (typeof value === "number") {
        return (Number.isInteger(value) || Math.abs(value) >= 100 ? wholes : figures).format(value + 0);
    }
    return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}

export const withUnit = (value, unit = "") => `${plain(value)}${unit === "°" ? "" : "\u00a0"}${unit}`.trim();

/** People know a shock in g. */
export const inG = (value, unit) =>
    unit === "m/s²" && value > GRAVITY_MPS2 ? withUnit(value / GRAVITY_MPS2, "g") : "";

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Makes `single.tap` or `NO_BUS` into words, and leaves any other text as it is. */
export function words(name) {
    if (!/^([a-z][a-z0-9._]*|[A-Z][A-Z_]+)$/.test(name) || name === "OK") {
        return name;
    }
    const spaced = name.toLowerCase().replaceAll(/[._]/g, " ");
    return PHRASES.reduce((text, [short, long]) => text.replace(short, long), spaced);
}

/** Makes `peak.mps2` or `peak_mps2` into a label and a unit. */
export function labelAndUnit(name) {
    const [, stem, ending] = name.match(/^(.+)[._]([a-z0-9]+)$/) ?? [];
    return UNITS.has(ending) ? { label: words(stem), unit: UNITS.get(ending) } : { label: words(name), unit: "" };
}

/** Describes the details of an event or a file, or a command's result. What is false goes unsaid, unless `saysNo`. */
export function facts(values, inheritedUnit = "", saysNo = false) {
    const { sign, ...rest } = values;
    const isSigned = typeof rest.axis === "string" && Math.abs(sign) === 1;
    const described = Object.entries(isSigned ? { ...rest, axis: (sign < 0 ? "−" : "+") + rest.axis } : values)
        .filter(([name, value]) => value || (value === 0 && name !== "lost") || (value === false && saysNo))
        .map(([name, value]) => {
            const { label, unit } = labelAndUnit(name);
            const shown = fact(name, value, unit || inheritedUnit);
            return value === true ? label : shown && `${label} ${shown}`;
        });
    return described.filter(Boolean).join(", ");
}

function fact(name, value, unit) {
    if (Array.isArray(value)) {
        return value.map((each) => fact(name, each, unit)).join("; ");
    }
    if (typeof value === "object") {
        return value === null ? "" : `(${facts(value, unit)})`;
    }
    if (typeof value !== "number") {
        // A name with a digit is a sensor's or a file's.
        return /\d/.test(value) ? value : words(plain(value));
    }
    const alsoInG = name.startsWith("peak") && inG(value, unit);
    return name === "time_s" ? moment(1000 * value) : withUnit(value, unit) + (alsoInG ? ` (${alsoInG})` : "");
}

export function moment(unixMillis) {
    const time = new Date(unixMillis);
    const isToday = time.toDateString() === new Date().toDateString();
    return time.toLocaleString(
        undefined,
        isToday ? { timeStyle: "medium" } : { dateStyle: "medium", timeStyle: "short" },
    );
}

export function duration(seconds) {
    const [unitSeconds, unit] = [
        [86400, "days"],
        [3600, "h"],
        [60, "min"],
    ].find(([length]) => seconds >= 2 * length) ?? [1, "s"];
    return withUnit(Math.round(seconds / unitSeconds), unit);
}
