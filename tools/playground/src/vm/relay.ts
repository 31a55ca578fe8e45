// A worker between a running program and the page. The program never returns to its event loop, so it cannot hear that
// the page is behind. This gathers what it shows, and sends a batch only when the page has asked for the next one.

import { MAX_TEXT, excess, sizeOf } from "./bounds";
import type { Batch, Ending, Piece, Request } from "./messages";
import VmWorker from "./worker?worker&inline";

/** It keeps more than the page does, so that a gap is never in what the page keeps. */
const SLACK = 3;

const vm = new VmWorker();
const pieces: Piece[] = [];
let received = 0;
let isPageReady = true;

function trim(): void {
    pieces.splice(0, excess(pieces.map(sizeOf), SLACK));
}

function add(piece: Piece): void {
    const last = pieces.at(-1);
    if (last?.kind === piece.kind && (piece.kind === "stdout" || piece.kind === "stderr")) {
        last.text = (last.text + piece.text).slice(-MAX_TEXT - 1);
    } else {
        pieces.push(piece);
        if (++received % 100 === 0) trim();
    }
}

function send(ending?: Ending): void {
    if (!ending && !(isPageReady && pieces.length > 0)) return;
    isPageReady = false;
    trim();
    postMessage({ pieces: pieces.splice(0), ending } satisfies Batch);
}

vm.addEventListener("message", ({ data }: MessageEvent<Piece | Ending>) => {
    if ("text" in data) add(data);
    send("text" in data ? undefined : data);
});

addEventListener("message", ({ data }: MessageEvent<Request | "next">) => {
    if (data === "next") {
        isPageReady = true;
        send();
    } else {
        vm.postMessage(data);
    }
});
