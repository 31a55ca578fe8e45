// Runs, checks or disassembles a text, away from the page's thread.

import { Newt, NewtError } from "newt-wasm";
import { MAX_IMAGE, MAX_TEXT } from "./bounds";
import { type Analyses, type Answer, type Ending, FILE, type Piece, type Request } from "./messages";

const MEMORY_MB = 256;
const MAX_REPORT = 20_000;
const limits = { memory: MEMORY_MB * 2 ** 20 };

/** When the relay will have dealt with all that it has been sent, by an estimate. */
let relayFreeAt = 0;

/** Holds up a program that prints very fast, since messages that wait for the relay take memory. */
function show(piece: Piece): void {
    while (performance.now() < relayFreeAt - 100);
    postMessage(piece);
    relayFreeAt = Math.max(relayFreeAt, performance.now()) + 0.1 + piece.text.length / 5000;
}

function showImage(svg: string): void {
    if (svg.length <= MAX_IMAGE) show({ kind: "image", text: svg });
    else show({ kind: "note", text: "An image of more than 1 MB is not drawn." });
}

function failed(error: unknown): Extract<Ending, { kind: "failed" }> {
    if (!(error instanceof NewtError)) return { kind: "failed", report: String(error) };
    const { failure } = error;
    let report = error.report.trimEnd();
    if (report.length > MAX_REPORT) report = `${report.slice(0, MAX_REPORT)}…`;
    if (failure.kind === "limit" && failure.limit === "memory") report += `\nThe playground allows ${MEMORY_MB} MB.`;
    if (failure.kind === "syntax" && failure.file === FILE) return { kind: "failed", report, line: failure.line };
    const frame = failure.kind === "exception" ? failure.trace.find(({ file }) => file === FILE) : undefined;
    return { kind: "failed", report, line: frame?.line };
}

async function run({ source, wasm }: Request): Promise<Ending> {
    // One character more than the page keeps makes it say that it has dropped some.
    const printer = (kind: Piece["kind"]) => (text: string) => show({ kind, text: text.slice(-MAX_TEXT - 1) });
    try {
        const newt = await Newt.load({
            wasm,
            limits,
            stdout: printer("stdout"),
            stderr: printer("stderr"),
            display: ({ data }) => showImage(data),
        });
        const start = performance.now();
        try {
            newt.run(source, { file: FILE, displayResult: true });
        } catch (error) {
            // As on the command line, exit hooks follow an exception or `exit`, but not a limit.
            const failure = error instanceof NewtError ? error.failure : undefined;
            if (failure?.kind === "exception") newt.finish(1);
            if (failure?.kind === "exit") newt.finish(failure.status);
            throw error;
        }
        newt.finish();
        return { kind: "finished", milliseconds: performance.now() - start };
    } catch (error) {
        const failure = error instanceof NewtError ? error.failure : undefined;
        return failure?.kind === "exit" ? { kind: "exited", status: failure.status } : failed(error);
    }
}

let analyst: Newt | undefined;

async function analyse(request: Request): Promise<Answer<Analyses[keyof Analyses]>> {
    try {
        const ignore = () => undefined;
        analyst ??= await Newt.load({ wasm: request.wasm, limits, stdout: ignore, stderr: ignore });
        const value = request.do === "check" ? analyst.check(request.source) : analyst.disassemble(request.source);
        return { kind: "answer", value };
    } catch (error) {
        if (error instanceof NewtError && error.failure.kind === "crash") analyst = undefined;
        return failed(error);
    }
}

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
    void (request.do === "run" ? run(request) : analyse(request)).then((reply) => postMessage(reply));
});
