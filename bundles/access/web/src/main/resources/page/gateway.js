// Asks the gateway again and again. Nothing is kept open, so a page that stalls costs the gateway nothing.

const TIMEOUT_MILLIS = 4000;
const RETRY_MILLIS = 1000;
const IDLE_MILLIS = 100;

export function address(path, parameters) {
    // Not relative to the document, whose address may hold a password.
    const url = new URL(path, location.origin + location.pathname);
    url.search = new URLSearchParams(parameters);
    return url;
}

/** Returns the `answer` as text, or else the gateway's `refusal`, which is empty if it did not answer. */
export async function ask(path, parameters, options) {
    try {
        const response = await fetch(address(path, parameters), {
            signal: AbortSignal.timeout(TIMEOUT_MILLIS),
            ...options,
        });
        const text = await response.text();
        return response.ok ? { answer: text } : { refusal: text.trim() };
    } catch {
        return { refusal: "" };
    }
}

/**
 * `parameters` gives nothing while there is nothing to ask, and an answer is dropped if they have changed meanwhile.
 * A late answer counts as a failure, but is awaited for `patienceMillis`. Returns a function that asks again at once.
 */
export function poll({ path, everyMillis, patienceMillis = TIMEOUT_MILLIS, parameters, show, fail }) {
    let timer;
    let newest;
    async function round() {
        clearTimeout(timer);
        // A browser has only six connections, and the state needs one.
        newest?.abort();
        const own = new AbortController();
        newest = own;
        const asked = parameters();
        const isWanted = () => asked && newest === own && JSON.stringify(asked) === JSON.stringify(parameters());
        const deadlines = [
            setTimeout(() => isWanted() && fail(""), TIMEOUT_MILLIS),
            setTimeout(() => own.abort(), patienceMillis),
        ];
        const { answer, refusal } = asked ? await ask(path, asked, { signal: own.signal }) : {};
        deadlines.forEach(clearTimeout);
        if (newest !== own) {
            return;
        }
        if (!isWanted()) {
            timer = setTimeout(round, IDLE_MILLIS);
        } else if (answer === undefined) {
            timer = setTimeout(round, RETRY_MILLIS);
            fail(refusal);
        } else {
            timer = setTimeout(round, everyMillis);
            try {
                show(JSON.parse(answer));
            } catch (failure) {
                // The gateway may have been upgraded under an open page.
                fail("The page cannot show the gateway's answer. Reload it.");
                throw failure;
            }
        }
    }
    round();
    return round;
}
