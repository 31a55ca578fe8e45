// The editor of the program.

import {
    acceptCompletion,
    autocompletion,
    closeBrackets,
    closeBracketsKeymap,
    completionKeymap,
    selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentLess, indentMore, isolateHistory } from "@codemirror/commands";
import { HighlightStyle, bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { type ChangeSpec, EditorState, type Extension } from "@codemirror/state";
import {
    EditorView,
    type ViewUpdate,
    highlightActiveLine,
    highlightActiveLineGutter,
    highlightSpecialChars,
    keymap,
    lineNumbers,
    placeholder,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { julia } from "./julia";
import { completeSymbol, expandSymbol } from "./symbols";

const INDENT = "    ";

const colours = HighlightStyle.define([
    { tag: tags.keyword, class: "keyword" },
    { tag: tags.string, class: "string" },
    { tag: [tags.number, tags.atom], class: "constant" },
    { tag: [tags.macroName, tags.escape], class: "macro" },
    { tag: tags.typeName, class: "type" },
    { tag: tags.function(tags.variableName), class: "call" },
    { tag: tags.comment, class: "comment" },
]);

function tab(view: EditorView): boolean {
    const hasChosen = (selectedCompletionIndex(view.state) ?? 0) > 0;
    if ((!hasChosen && expandSymbol(view)) || acceptCompletion(view)) return true;
    if (!view.state.selection.main.empty) return indentMore(view);
    view.dispatch(view.state.replaceSelection(INDENT), { userEvent: "input", scrollIntoView: true });
    return true;
}

const extensions: Extension = [
    julia,
    syntaxHighlighting(colours),
    indentUnit.of(INDENT),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion({ override: [completeSymbol], icons: false, defaultKeymap: false, interactionDelay: 0 }),
    history(),
    search({ top: true }),
    lintGutter(),
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    placeholder('println("Hello")'),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Program text. Escape and then Tab leaves it." }),
    keymap.of([
        { key: "Tab", run: tab, shift: indentLess },
        { key: "F8", run: nextDiagnostic },
        // Enter stays a new line: `A\b` is a division, and not the start of `\beta`.
        ...completionKeymap.filter(({ key }) => key !== "Enter"),
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...searchKeymap,
        ...historyKeymap,
    ]),
];

export class Editor {
    readonly view: EditorView;
    readonly #listener: Extension;

    constructor(parent: HTMLElement, onUpdate: (update: ViewUpdate) => void) {
        this.view = new EditorView({ parent });
        this.#listener = EditorView.updateListener.of(onUpdate);

        // Tab leaves the editor after Escape, and for someone who is tabbing through the page, until they type in it.
        addEventListener("keydown", ({ key, target }) => {
            if (key === (target === this.view.contentDOM ? "Escape" : "Tab")) this.view.setTabFocusMode(3_600_000);
        });
        parent.addEventListener("pointerdown", () => this.view.setTabFocusMode(false));
    }

    get text(): string {
        return this.view.state.doc.toString();
    }

    get cursorLine(): number {
        return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
    }

    /** Shows another program, with a history of its own. */
    open(text: string): void {
        this.view.setState(EditorState.create({ doc: text, extensions: [extensions, this.#listener] }));
        this.view.scrollDOM.scrollTop = 0;
    }

    /** Makes a change that one Ctrl-Z takes back. */
    change(changes: ChangeSpec): void {
        this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    }

    select(from: number, to: number): void {
        this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
        this.view.focus();
    }

    selectLine(number: number): void {
        const { doc } = this.view.state;
        const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
        this.select(line.to - line.text.trimStart().length, line.to);
    }
}
