// Newt for browsers and Node.

import { Instance, compile } from "./instance.js";
import { type Diagnostic, NewtError, type Options, type RunOptions } from "./types.js";
import { type Value, Values, type Wire } from "./values.js";

export { compile } from "./instance.js";
export * from "./types.js";
export { JuliaValue, type Value } from "./values.js";

/**
 * A Julia VM, with its own memory, files and `Main`.
 *
 * Its methods block until they are done, so a page runs it in a worker. They throw a `NewtError` when they fail.
 */
export class Newt {
    readonly #instance: Instance;
    readonly #values = new Values();

    private constructor(instance: Instance) {
        this.#instance = instance;
    }

    /** Makes a VM. To make many, `compile` once and pass the result as `wasm`. */
    static async load(options: Options = {}): Promise<Newt> {
        const { limits = {} } = options;
        for (const [name, limit] of Object.entries<unknown>({ ...limits })) {
            if (!["memory", "seconds", "steps"].includes(name)) {
                throw new NewtError(`there is no limit called ${name}`, { kind: "usage" });
            }
            if (limit !== undefined && !(typeof limit === "number" && limit >= 0)) {
                throw new NewtError(`the limit on ${name} must be a number that is not negative`, { kind: "usage" });
            }
        }
        const instance = await Instance.create(await compile(options.wasm), options);
        instance.request({ do: "start", limits, tier: options.tier, displays: options.display !== undefined });
        return new Newt(instance);
    }

    /** Runs source in `Main`. */
    run(source: string, options: RunOptions = {}): void {
        const { file = "main.jl", displayResult = false } = options;
        this.#request({ do: "run", source, file, displayResult });
    }

    /** Runs a source or `.bc` file from `writeFile` as the command line would, with these as `ARGS`. */
    runFile(path: string, args: string[] = []): void {
        this.#request({ do: "run file", path, arguments: args });
    }

    /** Runs source in `Main`, and converts the value of its last statement. */
    evaluate(source: string, options: Pick<RunOptions, "file"> = {}): Value {
        return this.#values.decode(this.#request({ do: "evaluate", source, file: options.file ?? "main.jl" }) as Wire);
    }

    /** Calls a function or constructor by a name that `Main` sees, such as `"f"` or `"Shapes.Circle"`. */
    call(name: string, ...values: Value[]): Value {
        const encoded = values.map((value) => this.#values.encode(value));
        return this.#values.decode(this.#request({ do: "call", name, arguments: encoded }) as Wire);
    }

    /** Defines a function in `Main` that calls JavaScript. What that throws is an `ErrorException` in Julia. */
    register(name: string, callback: (...values: never[]) => unknown): void {
        const call = (wires: Wire[]) => {
            const values = wires.map((wire) => this.#values.decode(wire));
            return this.#values.encode(callback(...(values as never[])) as Value | undefined);
        };
        this.#request({ do: "register", name, number: this.#instance.functions.push(call) - 1 });
    }

    /** Runs the `atexit` hooks and the remaining finalizers. The hooks are told the exit status. */
    finish(status = 0): void {
        this.#request({ do: "finish", status });
    }

    /** Makes a file that programs can read or `include`, and the folders that it is in. */
    writeFile(path: string, content: string | Uint8Array): void {
        this.#instance.writeFile(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
    }

    readFile(path: string): Uint8Array {
        return this.#instance.readFile(path);
    }

    /** What `newt check` says about a text. None of it is run. */
    check(source: string): Diagnostic[] {
        return this.#request({ do: "check", source }) as Diagnostic[];
    }

    /** The bytecode of a text, as `newt disasm` prints it. Its macros are run, in a VM of their own. */
    disassemble(source: string): string {
        return this.#request({ do: "disassemble", source }) as string;
    }

    #request(request: object): unknown {
        return this.#instance.request({ ...request, released: this.#values.takeReleased() });
    }
}
