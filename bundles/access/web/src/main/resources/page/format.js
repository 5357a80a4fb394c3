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
    [/\battitude\b/, "tilt"],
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

/** Describes the details of an event or a file. What is false goes unsaid. */
export function facts({ sign, ...values }) {
    const isSigned = typeof values.axis === "string" && Math.abs(sign) === 1;
    return Object.entries(isSigned ? { ...values, axis: (sign < 0 ? "−" : "+") + values.axis } : { ...values, sign })
        .filter(([name, value]) => value || (value === 0 && name !== "lost"))
        .map(([name, value]) => fact(name, value, labelAndUnit(String(values.quantity)).unit))
        .join(", ");
}

function fact(name, value, unitOfQuantity) {
    const { label, unit } = ["value", "threshold"].includes(name)
        ? { label: name, unit: unitOfQuantity }
        : labelAndUnit(name);
    if (name === "quantity") {
        return labelAndUnit(String(value)).label;
    }
    if (name === "file") {
        return `file ${String(value).split("/").at(-1)}`;
    }
    if (typeof value === "number") {
        const alsoInG = name.startsWith("peak") && inG(value, unit);
        return `${label} ${withUnit(value, unit)}${alsoInG ? ` (${alsoInG})` : ""}`;
    }
    // A name with a digit is a sensor's.
    return value === true ? label : `${label} ${/\d/.test(value) ? value : words(value)}`;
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
        [31_557_600, "years"],
        [86400, "days"],
        [3600, "h"],
        [60, "min"],
    ].find(([length]) => seconds >= 2 * length) ?? [1, "s"];
    return withUnit(Math.round(seconds / unitSeconds), unit);
}
