// Asks the gateway again and again. Nothing is kept open, so a page that stalls costs the gateway nothing.

const TIMEOUT_MILLIS = 4000;
const RETRY_MILLIS = 1000;

export function address(path, parameters) {
    // Not relative to the document, whose address may hold a password.
    const url = new URL(path, location.origin + location.pathname);
    url.search = new URLSearchParams(parameters);
    return url;
}

/** Returns the `answer` as text, or else the gateway's `refusal`, which is empty if it did not answer. */
export async function ask(path, parameters, { timeoutMillis = TIMEOUT_MILLIS, ...options } = {}) {
    try {
        const signal = AbortSignal.timeout(timeoutMillis);
        const response = await fetch(address(path, parameters), { ...options, signal });
        const text = await response.text();
        return response.ok ? { answer: text } : { refusal: text.trim() };
    } catch {
        return { refusal: "" };
    }
}

/**
 * `parameters` gives nothing while there is nothing to ask, and an answer is dropped if they have changed meanwhile.
 * Returns a function that asks again at once.
 */
export function poll({ path, everyMillis, parameters, show, fail }) {
    let timer;
    let newest;
    async function round() {
        clearTimeout(timer);
        const own = {};
        newest = own;
        let pauseMillis = 100;
        try {
            const asked = parameters();
            const { answer, refusal } = asked ? await ask(path, asked) : {};
            if (asked && newest === own && JSON.stringify(asked) === JSON.stringify(parameters())) {
                pauseMillis = answer === undefined ? RETRY_MILLIS : everyMillis;
                if (answer === undefined) {
                    fail(refusal);
                } else {
                    show(JSON.parse(answer));
                }
            }
        } finally {
            if (newest === own) {
                timer = setTimeout(round, pauseMillis);
            }
        }
    }
    round();
    return round;
}
