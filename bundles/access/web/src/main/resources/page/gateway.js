// Asks the gateway again and again. Nothing is kept open, so a page that stalls costs the gateway nothing.

const TIMEOUT_MILLIS = 4000;
const RETRY_MILLIS = 1000;

export function address(path, parameters) {
    // Not relative to the document, whose address may hold a password.
    const url = new URL(path, location.origin + location.pathname);
    url.search = new URLSearchParams(parameters);
    return url;
}

async function ask(path, parameters) {
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), TIMEOUT_MILLIS);
    try {
        const response = await fetch(address(path, parameters), { signal: abort.signal });
        return response.ok ? { answer: await response.json() } : { refusal: await response.text() };
    } catch {
        return { refusal: "" };
    } finally {
        clearTimeout(timer);
    }
}

/**
 * `parameters` gives nothing while there is nothing to ask. An answer is dropped if they have changed meanwhile.
 * `fail` gets the gateway's reason, which is empty if it did not answer.
 */
export function poll({ path, everyMillis, parameters, show, fail = () => {} }) {
    async function round() {
        let pauseMillis = everyMillis;
        try {
            const asked = document.hidden ? null : parameters();
            const { answer, refusal } = asked ? await ask(path, asked) : {};
            if (refusal !== undefined) {
                pauseMillis = RETRY_MILLIS;
                fail(refusal);
            } else if (answer && JSON.stringify(asked) === JSON.stringify(parameters())) {
                show(answer);
            } else {
                pauseMillis = 100;
            }
        } finally {
            setTimeout(round, pauseMillis);
        }
    }
    round();
}
