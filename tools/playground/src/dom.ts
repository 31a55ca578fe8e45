// Finding and making elements. Strings always become text nodes.

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T;
export function byId(id: string): HTMLElement;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
    const found = document.getElementById(id);
    if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
    return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    className: string,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
}

export function button(className: string, action: () => void, ...children: (Node | string)[]): HTMLButtonElement {
    const made = element("button", className, ...children);
    made.addEventListener("click", action);
    return made;
}

/** Text in which `backticks` mark code. A lone one is itself. */
export function prose(text: string): (Node | string)[] {
    return text.split(/`(`|[^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

export function messageOf(error: unknown): string {
    return error instanceof Error ? error.message : String(error);
}
