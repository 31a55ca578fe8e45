// The checker's findings: underlined in the editor, and listed below it, where touch and keyboard reach them too.

import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Diagnostic, Range } from "newt-wasm";
import { button, byId, element, prose } from "../dom";
import type { Editor } from "../editor/editor";
import { Analyst } from "../vm/analyst";

/** The pause in typing after which the text is checked. */
const PAUSE_MS = 250;
const MAX_SHOWN = 50;

function verdict(diagnostics: Diagnostic[]): string {
    const counts = ["error", "warning"].flatMap((kind) => {
        const count = diagnostics.filter(({ severity }) => severity === kind).length;
        return count === 0 ? [] : [`${count} ${kind}${count === 1 ? "" : "s"}`];
    });
    return counts.join(" and ") || "No problems found";
}

export class Problems {
    readonly #editor: Editor;
    readonly #analyst = new Analyst("check");
    readonly #verdict = byId("verdict");
    readonly #list = byId("problems");
    #timer: ReturnType<typeof setTimeout> | undefined;

    constructor(editor: Editor) {
        this.#editor = editor;
    }

    /** Forgets the last program's problems, and checks the one that has been opened. */
    restart(): void {
        this.#list.replaceChildren();
        this.#say("Checking…", "");
        this.check(0);
    }

    check(pause = PAUSE_MS): void {
        this.#list.ariaBusy = "true";
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => void this.#checkNow(), pause);
    }

    async #checkNow(): Promise<void> {
        const { view } = this.#editor;
        const { doc } = view.state;
        const answer = await this.#analyst.ask(doc.toString());
        if (!answer || doc !== view.state.doc) return;

        const found = answer.kind === "answer" ? answer.value : [];
        const shown = found.slice(0, MAX_SHOWN);
        const underlines = shown.map((diagnostic) => {
            const { from, to, severity, message } = diagnostic;
            return { from, to, severity, message, renderMessage: () => this.#describe(diagnostic, doc) };
        });
        view.dispatch(setDiagnostics(view.state, underlines));
        this.#list.replaceChildren(...shown.map((each) => element("li", each.severity, this.#describe(each, doc))));
        this.#list.ariaBusy = "false";

        const worst = ["error", "warning"].find((kind) => found.some(({ severity }) => severity === kind));
        if (answer.kind === "failed") this.#say(`Not checked. ${answer.report}`, "error");
        else this.#say(verdict(found), worst ?? "fine");
    }

    #say(text: string, className: string): void {
        // A screen reader would read the same verdict again after each pause.
        if (this.#verdict.textContent !== text) this.#verdict.textContent = text;
        this.#verdict.className = className;
    }

    #describe(diagnostic: Diagnostic, doc: Text): HTMLElement {
        const { message, code, labels, help, fixes } = diagnostic;
        // The ranges fit only the text that was checked.
        const ifCurrent = (action: () => void) => () => {
            if (doc === this.#editor.view.state.doc) action();
        };
        const link = ({ from, to }: Range) =>
            button(
                "place",
                ifCurrent(() => this.#editor.select(from, to)),
                `Line ${doc.lineAt(from).number}`,
            );

        const heading = element("p", "message", link(diagnostic), " ", ...prose(message));
        if (code) heading.append(" ", element("span", "code", code));
        const description = element("div", "problem", heading);
        for (const label of labels.filter(({ text }) => text)) {
            description.append(element("p", "label", link(label), " ", ...prose(label.text)));
        }
        if (help) description.append(element("p", "help", element("strong", "", "To mend it:"), " ", ...prose(help)));
        for (const { title, edits } of fixes) {
            const mend = () => {
                this.#editor.change(edits);
                this.#editor.view.focus();
            };
            description.append(button("fix", ifCurrent(mend), ...prose(title)));
        }
        return description;
    }
}
