// Running a program. Each run has a worker of its own, so it starts with nothing defined, and can always be stopped.

import { messageOf } from "../dom";
import { Job, loadWasm } from "./job";
import type { Batch, Ending, Piece } from "./messages";
import Relay from "./relay?worker&inline";

/** The page rests for as long as a batch took to draw. A hidden page draws nothing, hence the upper bound. */
const pause = (milliseconds: number) => Math.min(Math.max(milliseconds, 30), 3000);

export interface Listener {
    started(): void;
    /** Settles when the pieces have been drawn. */
    show(pieces: Piece[]): Promise<void>;
    ended(ending: Ending): void;
}

/** Gives the function that stops the run. The listener hears nothing after that. */
export function run(source: string, listener: Listener): () => void {
    let isOver = false;
    const job = new Job<Batch>(new Relay(), receive, (report) => end({ kind: "failed", report }));

    function receive({ pieces, ending }: Batch): void {
        const start = performance.now();
        const drawn = listener.show(pieces);
        if (ending) end(ending);
        else void drawn.then(() => setTimeout(() => job.send("next"), pause(performance.now() - start)));
    }

    function stop(): void {
        isOver = true;
        job.end();
    }

    function end(ending: Ending): void {
        if (isOver) return;
        stop();
        listener.ended(ending);
    }

    loadWasm().then(
        (wasm) => {
            if (isOver) return;
            job.send({ do: "run", source, wasm });
            listener.started();
        },
        (error: unknown) => end({ kind: "failed", report: messageOf(error) }),
    );
    return stop;
}
