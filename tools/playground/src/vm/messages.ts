// What the page and its workers say to each other.

import type { Diagnostic } from "newt-wasm";

/** What a worker can tell about a text. */
export interface Analyses {
    check: Diagnostic[];
    disassemble: string;
}

export interface Request {
    do: "run" | keyof Analyses;
    source: string;
    wasm: WebAssembly.Module;
}

/** A piece of what a program shows. The text of an image is SVG. */
export interface Piece {
    kind: "stdout" | "stderr" | "image" | "note";
    text: string;
}

export type Ending =
    | { kind: "finished"; milliseconds: number }
    | { kind: "exited"; status: number }
    | { kind: "failed"; report: string; line?: number };

/** What a run has shown since the last batch. */
export interface Batch {
    pieces: Piece[];
    ending: Ending | undefined;
}

export type Answer<T> = { kind: "answer"; value: T } | Extract<Ending, { kind: "failed" }>;

/** The name of the program in messages and listings. */
export const FILE = "main.jl";
