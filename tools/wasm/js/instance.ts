// One instance of newt.wasm: what it imports, and how it is asked for things. `src/exports.rs` is the other end.

import { type Failure, NewtError, type Options } from "./types.js";
import type { Wire } from "./values.js";

interface Exports {
    memory: WebAssembly.Memory;
    /** Makes room for a request, and gives its address. */
    reserve(length: number): number;
    /** Serves the request: that many bytes of JSON, and then its attachment. */
    serve(length: number): void;
}

type Reply = { value: unknown } | { message: string; failure: Failure; report: string };

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Fetches and compiles `newt.wasm`. The result can be used for many VMs, and be posted to a worker. */
export async function compile(
    wasm: Options["wasm"] = new URL("newt.wasm", import.meta.url),
): Promise<WebAssembly.Module> {
    if (wasm instanceof WebAssembly.Module) return wasm;
    if (typeof wasm !== "string" && !(wasm instanceof URL)) return WebAssembly.compile(wasm);
    // An import would make bundlers look for it.
    const node = (globalThis as { process?: Partial<typeof process> }).process;
    const files = node?.getBuiltinModule?.("node:fs/promises");
    if (files && !/^https?:/.test(String(wasm))) {
        return WebAssembly.compile(await files.readFile(String(wasm).startsWith("file:") ? new URL(wasm) : wasm));
    }
    return WebAssembly.compileStreaming(fetch(wasm));
}

/** Decodes a stream whose pieces may end inside a character. */
class Output {
    readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    readonly #receive: ((text: string) => void) | undefined;
    readonly #log: (line: string) => void;
    #line = "";

    constructor(receive: ((text: string) => void) | undefined, log: (line: string) => void) {
        this.#receive = receive;
        this.#log = log;
    }

    write(bytes: Uint8Array): void {
        const text = this.#decoder.decode(bytes, { stream: true });
        if (this.#receive) {
            if (text) this.#receive(text);
            return;
        }
        const lines = (this.#line + text).split("\n");
        this.#line = lines.pop() ?? "";
        for (const line of lines) this.#log(line);
    }

    flush(): void {
        if (this.#line) this.#log(this.#line);
        this.#line = "";
    }
}

/** Half of a surrogate pair becomes U+FFFD, as Rust has no such text. */
function toJson(message: object): Uint8Array {
    return encoder.encode(
        JSON.stringify(message, (_, part: unknown) => (typeof part === "string" ? part.toWellFormed() : part)),
    );
}

/** The seconds that a zone is ahead of UTC. No name means the local one, and an unknown one UTC. */
function zoneOffset(name: string, time: number): number {
    if (!name) return -60 * new Date(time).getTimezoneOffset();
    try {
        const text = new Date(time).toLocaleString("en", { timeZone: name, timeZoneName: "longOffset" });
        const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
        return (sign === "-" ? -1 : 1) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
    } catch {
        return 0;
    }
}

function sleep(milliseconds: number): void {
    try {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    } catch {
        // A page's main thread may not block, and a page that is not isolated from other origins has no shared memory.
        const end = performance.now() + milliseconds;
        while (performance.now() < end);
    }
}

export class Instance {
    /** Those that Julia can call, by number. */
    readonly functions: ((values: Wire[]) => Wire)[] = [];
    #exports!: Exports;
    readonly #outputs: Output[];
    #reply = "";
    #attachment = new Uint8Array();
    #panic: string | undefined;
    #crash: NewtError | undefined;
    #isBusy = false;
    /** What the user's callbacks threw. It cannot pass through the VM, so it is thrown when that has returned. */
    #thrown: unknown[] = [];

    private constructor(options: Options) {
        this.#outputs = [new Output(options.stdout, console.log), new Output(options.stderr, console.error)];
    }

    static async create(module: WebAssembly.Module, options: Options): Promise<Instance> {
        const instance = new Instance(options);
        const { exports } = await WebAssembly.instantiate(module, { newt: instance.#imports(options) });
        instance.#exports = exports as unknown as Exports;
        return instance;
    }

    #imports(options: Options): WebAssembly.ModuleImports {
        let input = encoder.encode(options.stdin ?? "");
        let result: Uint8Array = new Uint8Array();
        const text = (address: number, length: number) => decoder.decode(this.#bytes(address, length));
        return {
            write: (stream: number, address: number, length: number) =>
                this.#callBack(() => this.#outputs[stream - 1]?.write(this.#bytes(address, length))),
            display: (address: number, length: number) =>
                this.#callBack(() => options.display?.({ mime: "image/svg+xml", data: text(address, length) })),
            read: (address: number, length: number) => {
                const piece = input.subarray(0, length);
                this.#bytes(address, length).set(piece);
                input = input.subarray(piece.length);
                return piece.length;
            },
            call: (number: number, address: number, length: number) => {
                result = toJson(this.#call(number, JSON.parse(text(address, length)) as Wire[]));
                return result.length;
            },
            take_result: (address: number) => this.#bytes(address, result.length).set(result),
            reply: (address: number, length: number) => (this.#reply = text(address, length)),
            attach: (address: number, length: number) => (this.#attachment = this.#bytes(address, length).slice()),
            panic: (address: number, length: number) => (this.#panic = text(address, length)),
            uptime: () => performance.now(),
            time: () => Date.now(),
            zone_offset: (address: number, length: number, time: number) => zoneOffset(text(address, length), time),
            entropy: () => crypto.getRandomValues(new BigUint64Array(1))[0],
            sleep,
        };
    }

    #call(number: number, values: Wire[]): { value: Wire } | { message: string } {
        try {
            return { value: this.functions[number]?.(values) ?? null };
        } catch (error) {
            return { message: error instanceof Error ? error.message : String(error) };
        }
    }

    #callBack(action: () => void): void {
        try {
            action();
        } catch (error) {
            this.#thrown.push(error);
        }
    }

    /** Addresses past 2 GB arrive negative. */
    #bytes(address: number, length: number): Uint8Array {
        return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
    }

    request(request: object, attachment: Uint8Array = new Uint8Array()): unknown {
        if (this.#crash) throw this.#crash;
        if (this.#isBusy) throw new NewtError("a VM cannot be used from its own callbacks", { kind: "usage" });
        const json = toJson(request);
        this.#isBusy = true;
        try {
            const length = json.length + attachment.length;
            const room = this.#bytes(this.#exports.reserve(length), length);
            room.set(json);
            room.set(attachment, json.length);
            this.#exports.serve(json.length);
        } catch (error) {
            // Engines differ in the type of this error.
            const isTooDeep = /call stack|too much recursion/.test(String(error));
            const cause = isTooDeep
                ? "the code is nested too deeply for the engine's stack"
                : (this.#panic ?? String(error));
            const message = `the VM has stopped for good: ${cause}`;
            this.#crash = new NewtError(message, { kind: "crash" }, `error: ${message}\n`);
            throw this.#crash;
        } finally {
            this.#isBusy = false;
            for (const output of this.#outputs) output.flush();
        }
        if (this.#thrown.length > 0) throw this.#thrown.splice(0)[0];
        const reply = JSON.parse(this.#reply) as Reply;
        if ("failure" in reply) throw new NewtError(reply.message, reply.failure, reply.report);
        return reply.value;
    }

    writeFile(path: string, content: Uint8Array): void {
        this.request({ do: "write", path }, content);
    }

    readFile(path: string): Uint8Array {
        this.request({ do: "read", path });
        return this.#attachment;
    }
}
