// Run and Stop, and what the page says about a run.

import { button, byId, element } from "../dom";
import type { Editor } from "../editor/editor";
import type { Ending } from "../vm/messages";
import { run } from "../vm/run";
import { Output } from "./output";

function duration(milliseconds: number): string {
    return milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function describe(report: string): HTMLElement {
    const [headline = ""] = report.split("\n", 1);
    const failure = element("div", "failure", element("pre", "headline", headline));
    const details = report.slice(headline.length + 1);
    if (details) failure.append(element("pre", "", details));
    return failure;
}

export class Controls {
    readonly #editor: Editor;
    readonly #output = new Output();
    readonly #status = byId("status");
    readonly #stopButton = byId("stop");
    #stopRun: (() => void) | undefined;

    constructor(editor: Editor) {
        this.#editor = editor;
    }

    /** Runs the editor's text, in place of any run that is going on. */
    run(): void {
        this.#stopRun?.();
        this.#output.clear("run");
        this.#say("Loading…", "running");
        this.#stopRun = run(this.#editor.text, {
            started: () => this.#say("Running…", "running"),
            show: (pieces) => this.#output.show(pieces),
            ended: (ending) => this.#end(ending),
        });
    }

    stop(): void {
        if (!this.#stopRun) return;
        this.#stopRun();
        this.#stopRun = undefined;
        this.#say("Stopped", "");
    }

    /** Leaves no trace of the last run. */
    reset(): void {
        this.stop();
        this.#output.clear("welcome");
        this.#say("", "");
    }

    #end(ending: Ending): void {
        this.#stopRun = undefined;
        if (ending.kind === "failed") {
            const { report, line } = ending;
            const failure = describe(report);
            if (line) failure.append(button("place", () => this.#editor.selectLine(line), `Go to line ${line}`));
            this.#output.close(failure);
            this.#say("Failed", "error");
            return;
        }
        if (this.#output.isEmpty) this.#output.close(element("p", "note", "The program printed nothing."));
        if (ending.kind === "finished") this.#say(`Finished in ${duration(ending.milliseconds)}`, "fine");
        else this.#say(`Exited with status ${ending.status}`, ending.status === 0 ? "fine" : "error");
    }

    #say(text: string, state: "running" | "fine" | "error" | ""): void {
        this.#status.textContent = text;
        this.#status.className = state;
        // A button that is really disabled would lose the focus.
        this.#stopButton.ariaDisabled = String(state !== "running");
    }
}
