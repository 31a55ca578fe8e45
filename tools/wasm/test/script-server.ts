// Runs scripts for `tests/language/wasm.rs`, each in a new VM, as `newt OPTIONS FILE` would.
// A line of standard input is a `Request` in JSON, and is answered by a line with its `Outcome`.

import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { Newt, NewtError, type Options, compile } from "newt-wasm";

interface Request {
    path: string;
    options: string[];
}

interface Outcome {
    stdout: string;
    stderr: string;
    status: number;
}

const CRASHED = 134;
const wasm = await compile();

function settings(args: string[]): Options {
    const text = { type: "string" } as const;
    const { values } = parseArgs({ args, options: { tier: text, timeout: text, "max-memory": text } });
    const megabytes = values["max-memory"]?.replace(/M$/, "");
    const limits = { seconds: Number(values.timeout), memory: megabytes ? Number(megabytes) * 2 ** 20 : undefined };
    return { wasm, limits, tier: values.tier as Options["tier"] };
}

/** The script, and what is in the folders beside it. */
function filesOf(path: string): string[] {
    const entries = readdirSync(dirname(path), { recursive: true, withFileTypes: true });
    const below = entries.filter((entry) => entry.isFile() && entry.parentPath !== dirname(path));
    return [path, ...below.map((entry) => join(entry.parentPath, entry.name))];
}

async function run({ path, options }: Request): Promise<Outcome> {
    const outcome = { stdout: "", stderr: "", status: 0 };
    const newt = await Newt.load({
        ...settings(options),
        stdout: (text) => (outcome.stdout += text),
        stderr: (text) => (outcome.stderr += text),
    });
    /** Says whether the exit hooks are still to run. */
    const attempt = (action: () => void): boolean => {
        try {
            action();
            return true;
        } catch (error) {
            if (!(error instanceof NewtError)) throw error;
            const { failure } = error;
            outcome.stderr += error.report;
            outcome.status = failure.kind === "exit" ? failure.status : failure.kind === "crash" ? CRASHED : 1;
            return failure.kind === "exception" || failure.kind === "syntax";
        }
    };
    for (const file of filesOf(path)) newt.writeFile(file, readFileSync(file));
    if (attempt(() => newt.runFile(path))) attempt(() => newt.finish(outcome.status));
    return outcome;
}

for await (const line of createInterface(process.stdin)) {
    console.log(JSON.stringify(await run(JSON.parse(line) as Request)));
}
