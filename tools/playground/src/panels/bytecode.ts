// The program's bytecode, with the instructions that build objects picked out, and those of the cursor's line.

import { EditorState, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import {
    Decoration,
    type DecorationSet,
    EditorView,
    MatchDecorator,
    ViewPlugin,
    type ViewUpdate,
} from "@codemirror/view";
import { button, byId, element } from "../dom";
import type { Editor } from "../editor/editor";
import { Analyst } from "../vm/analyst";
import { FILE } from "../vm/messages";

const PAUSE_MS = 400;

const OPCODES = {
    NEW: "makes an object with every field set",
    NEW_PARTIAL: "makes one with fields still unset",
    DELEGATE: "hands it to another constructor",
};

interface Instruction {
    /** Where its line of the listing starts. */
    position: number;
    opcode: string;
    sourceLine: number | undefined;
}

function instructionsOf(listing: Text): Instruction[] {
    const instructions = [];
    let position = 0;
    let sourceLine;
    for (const line of listing.iterLines()) {
        const place = /^ {2}; (.*):(\d+)$/.exec(line);
        if (place) sourceLine = place[1] === FILE ? Number(place[2]) : undefined;
        const opcode = /^ +\d+ {2}([A-Z_]+)/.exec(line)?.[1];
        if (opcode) instructions.push({ position, opcode, sourceLine });
        position += line.length + 1;
    }
    return instructions;
}

const tokens = new MatchDecorator({
    regexp: /^(?<title>\S.*)|^ {2}(?<comment>;.*)|(?<=^ +\d+ {2})(?<opcode>[A-Z_]+)|(?<string>"(?:[^"\\]|\\.)*")/g,
    decoration: ({ groups = {} }) => {
        const { title, comment, opcode } = groups;
        if (opcode) return Decoration.mark({ class: opcode in OPCODES ? `opcode ${opcode}` : "call" });
        return Decoration.mark({ class: title ? "title" : comment ? "comment" : "string" });
    },
});

const colours = ViewPlugin.define(
    (view) => ({
        decorations: tokens.createDeco(view),
        update(update: ViewUpdate) {
            this.decorations = tokens.updateDeco(update, this.decorations);
        },
    }),
    { decorations: (plugin) => plugin.decorations },
);

const markLines = StateEffect.define<Range<Decoration>[]>();
const markedLines = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marked, { effects, docChanged }) {
        const effect = effects.find((each) => each.is(markLines));
        return effect ? Decoration.set(effect.value) : docChanged ? Decoration.none : marked;
    },
    provide: (field) => EditorView.decorations.from(field),
});

export class Bytecode {
    readonly #editor: Editor;
    readonly #analyst = new Analyst("disassemble");
    readonly #panel = byId("bytecode-panel");
    readonly #failure = byId("no-bytecode");
    readonly #legend = byId("opcodes");
    readonly #listing = byId("bytecode");
    readonly #view = new EditorView({
        parent: this.#listing,
        extensions: [
            colours,
            markedLines,
            EditorState.readOnly.of(true),
            EditorView.editable.of(false),
            EditorView.contentAttributes.of({ "aria-label": "Bytecode", tabindex: "0" }),
        ],
    });
    #instructions: Instruction[] = [];
    /** The text that the listing is of. */
    #listed: Text | undefined;
    #visited: Instruction | undefined;
    #timer: ReturnType<typeof setTimeout> | undefined;

    constructor(editor: Editor) {
        this.#editor = editor;
    }

    /** Compiling runs the program's macros, so it is done only while the panel is shown. */
    refresh(pause = PAUSE_MS): void {
        clearTimeout(this.#timer);
        if (this.#listed === this.#editor.view.state.doc) return;
        this.#panel.ariaBusy = "true";
        this.#timer = setTimeout(() => void this.#list(), pause);
    }

    followCursor(): void {
        if (this.#panel.hidden || this.#listed !== this.#editor.view.state.doc) return;
        const line = this.#editor.cursorLine;
        const ofLine = this.#instructions.filter(({ sourceLine }) => sourceLine === line);
        // A line's code comes after that which only defines its method.
        this.#mark(ofLine, ofLine.find(({ opcode }) => opcode in OPCODES) ?? ofLine.at(-1));
    }

    async #list(): Promise<void> {
        if (this.#panel.hidden) return;
        const { doc } = this.#editor.view.state;
        const answer = await this.#analyst.ask(doc.toString());
        if (!answer || doc !== this.#editor.view.state.doc) return;

        this.#listed = doc;
        this.#panel.ariaBusy = "false";
        this.#failure.hidden = answer.kind === "answer";
        this.#legend.hidden = this.#listing.hidden = answer.kind === "failed";
        if (answer.kind === "failed") {
            this.#failure.textContent = `There is no bytecode, since the program does not compile.\n\n${answer.report}`;
            this.#instructions = [];
            return;
        }

        this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: answer.value } });
        this.#instructions = instructionsOf(this.#view.state.doc);
        this.#legend.replaceChildren(...Object.entries(OPCODES).map(([name, meaning]) => this.#key(name, meaning)));
        const first = this.#instructions.find(({ opcode }) => opcode in OPCODES);
        if (this.#editor.view.hasFocus || !first) this.followCursor();
        else this.#mark([first], first);
    }

    #key(name: string, meaning: string): HTMLElement {
        const all = this.#instructions.filter(({ opcode }) => opcode === name);
        const visitNext = () => {
            const next = all[(all.findIndex((each) => each === this.#visited) + 1) % all.length];
            if (next) this.#mark([next], next);
        };
        const heading = element("span", "", element("code", `opcode ${name}`, name), ` ×${all.length}`);
        const key = button("", visitNext, heading, " ", element("small", "", meaning));
        key.disabled = all.length === 0;
        return key;
    }

    #mark(instructions: Instruction[], shown: Instruction | undefined): void {
        this.#visited = shown;
        const marked = Decoration.line({ class: "marked" });
        this.#view.dispatch({ effects: markLines.of(instructions.map(({ position }) => marked.range(position))) });
        if (!shown) return;
        // Only the listing scrolls. On a phone, `scrollIntoView` would also take the page away from the editor.
        this.#view.requestMeasure({
            read: (view) =>
                view.lineBlockAt(Math.min(shown.position, view.state.doc.length)).top - view.scrollDOM.clientHeight / 2,
            write: (top, view) => (view.scrollDOM.scrollTop = top),
        });
    }
}
