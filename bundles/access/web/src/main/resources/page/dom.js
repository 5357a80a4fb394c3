// The only ways in which data gets onto the page. They make text nodes and attributes, so nothing is ever read as HTML.

/** Children that are empty or false are left out. */
export function element(tag, children = [], attributes = {}) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes).filter(([, given]) => given !== false)) {
        made.setAttribute(name, value);
    }
    made.append(...children.filter(Boolean));
    return made;
}

/** Changes only what differs, so that the focus, a selection, a tap or a screen reader is not disturbed. */
export function fill(target, children) {
    const wanted = [...element("div", children).childNodes];
    const keyOf = (node) => node.dataset?.key;
    const keys = new Set(wanted.map(keyOf));
    for (const gone of [...target.childNodes].filter((node) => !keys.has(keyOf(node)))) {
        gone.remove();
    }
    wanted.forEach((child, i) => {
        const present = target.childNodes[i];
        if (present?.nodeName !== child.nodeName || keyOf(present) !== keyOf(child)) {
            target.insertBefore(child, present ?? null);
        } else if (!present.isEqualNode(child)) {
            update(present, child);
        }
    });
    while (target.childNodes.length > wanted.length) {
        target.lastChild.remove();
    }
}

function update(present, wanted) {
    if (present.nodeType === Node.TEXT_NODE) {
        present.data = wanted.data;
        return;
    }
    // Whether a <details> is open is the user's business.
    for (const name of present.getAttributeNames().filter((own) => own !== "open" && !wanted.hasAttribute(own))) {
        present.removeAttribute(name);
    }
    for (const { name, value } of wanted.attributes) {
        present.setAttribute(name, value);
    }
    fill(present, [...wanted.childNodes]);
}

export const find = (selector) => document.querySelector(selector);

export const term = (name, value) => element("div", [element("dt", [name]), element("dd", [value])]);

/** Calls `act` with the data attributes of whichever button within `holder` is pressed. */
export function onButton(holder, act) {
    holder.addEventListener("click", ({ target }) => {
        if (target.matches("button") && target.ariaDisabled !== "true") {
            act(target.dataset, target);
        }
    });
}

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
