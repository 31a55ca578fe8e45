// The menu of programs, and what stands above the editor: a title, a lesson and something to try.

import { chapters } from "../../examples";
import { byId, element, prose } from "../dom";
import type { Editor } from "../editor/editor";
import { EXAMPLE, OWN, type Program, SHARED } from "../programs";

export class Lesson {
    readonly #editor: Editor;
    readonly #menu = byId("programs", HTMLSelectElement);
    readonly #shared = new Option("A shared program");
    readonly #reset = byId("reset");
    readonly #showMe = byId("show-me");
    #program: Program | undefined;

    constructor(editor: Editor) {
        this.#editor = editor;
        this.#menu.append(new Option("Your program", OWN));
        for (const [chapter, examples] of Object.entries(chapters)) {
            const group = element(
                "optgroup",
                "",
                ...examples.map(({ title, name }) => new Option(title, EXAMPLE + name)),
            );
            group.label = chapter;
            this.#menu.append(group);
        }

        this.#menu.addEventListener("change", () => (location.hash = this.#menu.value));
        byId("next").addEventListener("click", () => (location.hash = this.#program?.next ?? OWN));
        this.#showMe.addEventListener("click", () => this.#tryExperiment());
        this.#reset.addEventListener("click", () => {
            editor.change({ from: 0, to: editor.text.length, insert: this.#program?.original });
            editor.select(0, 0);
        });
    }

    show(program: Program): void {
        this.#program = program;
        if (program.address.startsWith(SHARED)) {
            this.#shared.value = program.address;
            this.#menu.add(this.#shared, 1);
        }
        this.#menu.value = program.address;
        document.title = `${program.title} · Newt playground`;
        byId("title").textContent = program.title;
        byId("lesson").replaceChildren(...prose(program.lesson));
        byId("prompt").replaceChildren(...prose(program.experiment?.prompt ?? ""));
        byId("experiment").hidden = !program.experiment;
        byId("next").hidden = !program.next;
        this.update();
    }

    /** Offers what fits the editor's text. */
    update(): void {
        if (!this.#program) return;
        const { address, original, experiment } = this.#program;
        const { text } = this.#editor;
        this.#reset.hidden = address === OWN || text === original;
        const isDone = experiment?.with && text.includes(experiment.with) && !original.includes(experiment.with);
        this.#showMe.hidden = !experiment || !text.includes(experiment.replace) || Boolean(isDone);
    }

    #tryExperiment(): void {
        const experiment = this.#program?.experiment;
        if (!experiment) return;
        const from = this.#editor.text.indexOf(experiment.replace);
        this.#editor.change({ from, to: from + experiment.replace.length, insert: experiment.with });
        this.#editor.select(from, from + experiment.with.trimEnd().length);
    }
}
