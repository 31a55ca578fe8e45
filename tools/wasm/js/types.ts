// What goes into the module and comes out of it.

/** Bounds on a program. Time and steps count anew for each `run`, `evaluate` or `call`. */
export interface Limits {
    /** Bytes of objects, stacks and loaded code. Files may take as much again. */
    memory?: number;
    /** Seconds of wall-clock time. */
    seconds?: number;
    /** Calls, turns of loops, and like amounts of library work. */
    steps?: number;
}

export interface Options {
    /** Where `newt.wasm` is, or what it holds. By default it is beside this module. */
    wasm?: string | URL | BufferSource | WebAssembly.Module;
    limits?: Limits;
    /** Gets text while the program runs, in pieces that need not be lines. By default lines go to `console.log`. */
    stdout?: (text: string) => void;
    /** Likewise. By default lines go to `console.error`. */
    stderr?: (text: string) => void;
    /** All of standard input. */
    stdin?: string;
    /** Gets what `display` is given, if that can show itself as an image. Without this it is printed as text. */
    display?: (image: Image) => void;
    /** As `--tier` of the command line, to test Newt itself. */
    tier?: "auto" | "generic" | "specialized";
}

export interface Image {
    mime: "image/svg+xml";
    data: string;
}

export interface RunOptions {
    /** The name of the source in messages and stack traces. The default is `main.jl`. */
    file?: string;
    /** Displays the value of the last statement as the REPL does: not if it is `nothing`, or `;` follows it. */
    displayResult?: boolean;
}

/** A part of a text. Both ends count UTF-16 code units from 0, as JavaScript's strings do. */
export interface Range {
    from: number;
    to: number;
}

export interface Diagnostic extends Range {
    severity: "error" | "warning";
    /** The name of the rule, if it has one. */
    code: string | null;
    message: string;
    /** How to mend it, in words. */
    help: string | null;
    /** The first is the place of the mistake, and may have no text. The others explain it. */
    labels: (Range & { text: string })[];
    /** Mends that are certain. */
    fixes: Fix[];
}

export interface Fix {
    title: string;
    /** They do not overlap, and their ranges are in the text that was checked. */
    edits: (Range & { insert: string })[];
}

export interface Frame {
    function: string;
    file: string;
    line: number;
}

/** Why a call failed. The VM stays usable after all but `crash`. */
export type Failure =
    | { kind: "syntax"; file: string; line: number; column: number; incomplete: boolean }
    | { kind: "exception"; type: string; trace: Frame[] }
    | { kind: "limit"; limit: keyof Limits }
    | { kind: "exit"; status: number }
    /** A value that does not convert, or a file that cannot be read or written. */
    | { kind: "usage" }
    /** The engine stopped the VM in the middle of its work, as when it has no more stack or memory to give. */
    | { kind: "crash" };

export class NewtError extends Error {
    override name = "NewtError";
    readonly failure: Failure;
    /** What the command line would print: with source lines for a syntax error, and a stack trace for an exception. */
    readonly report: string;

    constructor(message: string, failure: Failure, report: string = message) {
        super(message);
        this.failure = failure;
        this.report = report;
    }
}
