// Prints the figures of docs/webassembly.md. Each argument is a Julia program to time.

import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { Newt } from "newt-wasm";

async function time(name: string, action: () => unknown): Promise<void> {
    const start = performance.now();
    await action();
    console.log(`${name}: ${(performance.now() - start).toFixed(0)} ms`);
}

const stdout = () => undefined;
const wasm = readFileSync(new URL(import.meta.resolve("newt-wasm/newt.wasm")));
await time("first result", async () => (await Newt.load({ wasm, stdout })).run("println(sum(1:10))"));

for (const path of process.argv.slice(2)) {
    const newt = await Newt.load({ wasm, stdout });
    const source = readFileSync(resolve(process.env.INIT_CWD ?? "", path), "utf8");
    await time(basename(path), () => newt.run(source));
}

const sizes = { plain: wasm, gzip: gzipSync(wasm), brotli: brotliCompressSync(wasm) };
for (const [name, bytes] of Object.entries(sizes)) console.log(`${name}: ${(bytes.length / 1e6).toFixed(2)} MB`);
