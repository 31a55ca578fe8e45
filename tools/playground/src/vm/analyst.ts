// Asking a worker about a text that keeps changing.

import { messageOf } from "../dom";
import { Job, loadWasm } from "./job";
import type { Analyses, Answer } from "./messages";
import VmWorker from "./worker?worker&inline";

/** Only a huge text, or a macro that does not end, takes this long. */
const PATIENCE_SECONDS = 15;

export class Analyst<Kind extends keyof Analyses> {
    readonly #kind: Kind;
    #job: Job<Answer<Analyses[Kind]>> | undefined;
    /** Takes the answer that the worker is working on. */
    #waiting: ((answer: Answer<Analyses[Kind]> | undefined) => void) | undefined;
    #questions = 0;

    constructor(kind: Kind) {
        this.#kind = kind;
    }

    /** Gives `undefined` if a later question has taken this one's place. */
    async ask(source: string): Promise<Answer<Analyses[Kind]> | undefined> {
        const question = ++this.#questions;
        let wasm;
        try {
            wasm = await loadWasm();
        } catch (error) {
            return { kind: "failed", report: messageOf(error) };
        }
        if (question !== this.#questions) return undefined;

        if (this.#waiting) this.#giveUp();
        const job = (this.#job ??= new Job(
            new VmWorker(),
            (answer) => this.#waiting?.(answer),
            (reason) => this.#giveUp(reason),
        ));
        job.send({ do: this.#kind, source, wasm });
        const timer = setTimeout(
            () => this.#giveUp(`No answer came in ${PATIENCE_SECONDS} s.`),
            PATIENCE_SECONDS * 1000,
        );
        return new Promise((resolve) => {
            this.#waiting = (answer) => {
                clearTimeout(timer);
                this.#waiting = undefined;
                resolve(answer);
            };
        });
    }

    #giveUp(report?: string): void {
        this.#job?.end();
        this.#job = undefined;
        this.#waiting?.(report === undefined ? undefined : { kind: "failed", report });
    }
}
