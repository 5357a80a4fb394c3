// The only ways in which data gets onto the page. Both make text nodes, so nothing is ever read as HTML.

export function element(tag, children = [], properties = {}) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

/** Leaves what has not changed alone, so that a selection, a tap or a screen reader is not disturbed. */
export function fill(target, children) {
    const wanted = element(
        "div",
        children.filter((child) => child !== ""),
    );
    const same = (child, i) => child.isEqualNode(target.childNodes[i]);
    if (wanted.childNodes.length !== target.childNodes.length || ![...wanted.childNodes].every(same)) {
        target.replaceChildren(...wanted.childNodes);
    }
}

export const find = (selector) => document.querySelector(selector);

export const term = (name, value, className = "") =>
    element("div", [element("dt", [name]), element("dd", [value])], { className });

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
