// The page's end of a worker. Workers' code is a part of the page's, so a page that has loaded needs no network.

import { compile } from "newt-wasm";
import wasmUrl from "newt-wasm/newt.wasm?url";
import { messageOf } from "../dom";
import type { Request } from "./messages";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Downloads and compiles Newt once, for all workers. After a failure the next call tries again. */
export function loadWasm(): Promise<WebAssembly.Module> {
    compiled ??= compile(wasmUrl).catch((cause: unknown) => {
        compiled = undefined;
        throw new Error(`Newt could not be loaded: ${messageOf(cause)}`, { cause });
    });
    return compiled;
}

/** Nothing is heard of a job once it has been ended. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it says what the worker will send
export class Job<Reply> {
    readonly #worker: Worker;
    readonly #listening = new AbortController();

    constructor(worker: Worker, onReply: (reply: Reply) => void, onBroken: (reason: string) => void) {
        this.#worker = worker;
        const { signal } = this.#listening;
        this.#worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => onReply(data), { signal });
        this.#worker.addEventListener("error", () => onBroken("Newt's worker could not be started."), { signal });
    }

    send(request: Request | "next"): void {
        this.#worker.postMessage(request);
    }

    end(): void {
        this.#listening.abort();
        this.#worker.terminate();
    }
}
