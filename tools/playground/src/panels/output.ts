// What a program shows. So that no amount of it can freeze the page, only its end is kept, and that is cut into *sheets*,
// which the browser lays out only when they are in view.

import { byId, element } from "../dom";
import { ELEMENT, type Size, excess, sizeOf } from "../vm/bounds";
import type { Piece } from "../vm/messages";

/** A sheet is full at the first line end after this many characters, or at twice as many. */
const SHEET = 1000;

interface Sheet extends Size {
    node: HTMLElement;
    lines: number;
    isFull: boolean;
}

/** As an image, SVG runs no script and loads nothing. Its `data:` URL keeps it from the page's origin in a new tab. */
function image(svg: string): HTMLElement {
    const picture = element("img", "");
    const frame = element("div", "image", picture);
    picture.alt = "An image that the program drew";
    picture.addEventListener("error", () => {
        const reason = 'This image is not valid SVG. Is it well-formed, with xmlns="http://www.w3.org/2000/svg"?';
        frame.replaceChildren(element("p", "note", reason));
    });
    picture.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg.toWellFormed())}`;
    return frame;
}

export class Output {
    readonly #panel = byId("output-panel");
    readonly #container = byId("output");
    readonly #dropped = byId("dropped");
    readonly #welcome = byId("welcome");
    #sheets: Sheet[] = [];
    /** Whether the view stays at the end as output comes. Scrolling up turns that off. */
    #follows = true;

    constructor() {
        const panel = this.#panel;
        let lastTop = 0;
        panel.addEventListener("scroll", () => {
            if (panel.scrollHeight - panel.scrollTop - panel.clientHeight < 8) this.#follows = true;
            else if (panel.scrollTop < lastTop) this.#follows = false;
            lastTop = panel.scrollTop;
        });
        // An image has its height only once it has loaded.
        new ResizeObserver(() => this.#follow()).observe(this.#container);
    }

    get isEmpty(): boolean {
        return this.#sheets.length === 0;
    }

    clear(next: "welcome" | "run"): void {
        this.#sheets = [];
        this.#container.replaceChildren();
        this.#dropped.hidden = true;
        this.#welcome.hidden = next !== "welcome";
        this.#follows = true;
    }

    /** Settles when the browser has drawn the pieces. */
    async show(pieces: Piece[]): Promise<void> {
        for (const piece of pieces) this.#add(piece);
        for (const { node } of this.#sheets.splice(0, excess(this.#sheets))) {
            node.remove();
            this.#dropped.hidden = false;
        }
        const fresh = this.#sheets.filter(({ node }) => !node.isConnected);
        for (const { node, svg } of fresh) {
            if (svg !== undefined) node.append(image(svg));
            this.#container.append(node);
        }
        this.#follow();
        await Promise.allSettled(fresh.flatMap(({ node }) => node.querySelector("img")?.decode() ?? []));
        // A timer that is set in a frame fires once that has been painted.
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }

    /** Adds the page's own last word. */
    close(word: HTMLElement): void {
        this.#container.append(word);
        this.#follow();
    }

    #add(piece: Piece): void {
        if (piece.kind === "stdout" || piece.kind === "stderr") {
            this.#write(piece.kind, piece.text);
        } else {
            const node = piece.kind === "note" ? element("p", "note", piece.text) : element("div", "");
            this.#sheets.push({ ...sizeOf(piece), node, lines: 0, isFull: true });
        }
    }

    #write(stream: string, text: string): void {
        for (let start = 0; start < text.length;) {
            let sheet = this.#sheets.at(-1);
            if (!sheet || sheet.isFull) {
                sheet = { node: element("div", "sheet"), characters: 0, lines: 0, isFull: false };
                this.#sheets.push(sheet);
            }
            let part = text.slice(start, start + 2 * SHEET - sheet.characters);
            const lineEnd = part.indexOf("\n", SHEET - sheet.characters);
            if (lineEnd >= 0) part = part.slice(0, lineEnd + 1);
            else if (!part.isWellFormed()) part = text.slice(start, start + part.length + 1);
            start += part.length;

            let span = sheet.node.lastElementChild;
            if (span?.className !== stream) {
                span = sheet.node.appendChild(element("span", stream));
                sheet.characters += ELEMENT;
            }
            span.append(part);
            sheet.characters += part.length;
            sheet.lines += part.split("\n").length - 1;
            sheet.isFull = lineEnd >= 0 || sheet.characters >= 2 * SHEET;
            sheet.node.style.setProperty("--lines", String(Math.max(sheet.lines, Math.ceil(sheet.characters / 80))));
        }
    }

    #follow(): void {
        if (this.#follows) this.#panel.scrollTop = this.#panel.scrollHeight;
    }
}
