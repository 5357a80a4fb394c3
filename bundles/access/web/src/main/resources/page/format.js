// Values as people read them.

const figures = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function plain(value) {
    if (typeof value === "number") {
        return Number.isInteger(value) ? value.toLocaleString("en") : figures.format(value);
    }
    return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}

export const withUnit = (reading) => `${plain(reading.value)} ${reading.unit}`.trim();

export const details = (values) =>
    Object.entries(values)
        .map(([name, value]) => `${name}: ${plain(value)}`)
        .join(" · ");

export function moment(unixMillis) {
    const time = new Date(unixMillis);
    return time.toDateString() === new Date().toDateString() ? time.toLocaleTimeString() : time.toLocaleString();
}

export function capitalised(word) {
    return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase().replaceAll("_", " ");
}
