import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { type Failure, JuliaValue, Newt, NewtError, type Options, type Value, compile } from "newt-wasm";

const WASM = new URL(import.meta.resolve("newt-wasm/newt.wasm"));
const ROOT = new URL("../../../../", import.meta.url);
const wasm = await compile();

/** A VM, and all that it sends, in order. */
async function start(options: Options = {}): Promise<{ newt: Newt; sent: string[] }> {
    const sent: string[] = [];
    const newt = await Newt.load({
        wasm,
        stdout: (text) => sent.push(`out ${text}`),
        stderr: (text) => sent.push(`err ${text}`),
        display: (image) => sent.push(`${image.mime} ${image.data}`),
        ...options,
    });
    return { newt, sent };
}

function errorOf(action: () => unknown): NewtError {
    try {
        action();
    } catch (error) {
        assert.ok(error instanceof NewtError, String(error));
        return error;
    }
    assert.fail("nothing was thrown");
}

function assertFailure(action: () => unknown, failure: Failure): void {
    assert.deepEqual(errorOf(action).failure, failure);
}

const SVG = `struct Dot end; Base.show(io::IO, ::MIME"image/svg+xml", ::Dot) = print(io, "<svg/>")`;

await test("the download is at most 4 MB", () => {
    assert.ok(gzipSync(readFileSync(WASM)).length <= 4_000_000);
});

await test("the module asks nothing of WASI", () => {
    assert.deepEqual(new Set(WebAssembly.Module.imports(wasm).map((it) => it.module)), new Set(["newt"]));
});

await test("it loads from a path, a URL or bytes", async () => {
    for (const source of [WASM, WASM.pathname, readFileSync(WASM)]) {
        assert.equal((await Newt.load({ wasm: source })).evaluate("1 + 1"), 2);
    }
});

await test("the examples of the guide print what it says", async (t) => {
    const guide = readFileSync(new URL("docs/webassembly.md", ROOT), "utf8");
    const examples = Array.from(guide.matchAll(/```js\n(.*?)```/gs), (match) => match[1] ?? "");
    assert.ok(examples.length > 0);
    const log = t.mock.method(console, "log", () => undefined);
    const code = examples.join("").replace('"newt-wasm"', JSON.stringify(import.meta.resolve("newt-wasm")));
    await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const expected = Array.from(code.matchAll(/\/\/ => (.*)/g), (match) => match[1]);
    assert.deepEqual(
        log.mock.calls.map((call) => call.arguments.join(" ")),
        expected,
    );
});

await test("values go to Julia and come back", async () => {
    const { newt } = await start();
    const cases: [Value, string][] = [
        [null, "Nothing"],
        [true, "Bool"],
        [-3, "Int64"],
        ...[0.1, -0, NaN, Infinity, -Infinity, 1e300, 5e-324].map((number): [Value, string] => [number, "Float64"]),
        [2n ** 62n, "Int64"],
        [-(10n ** 30n), "BigInt"],
        ["\ufeff\0é😀", "String"],
        [Uint8Array.of(1, 255), "Vector{UInt8}"],
        [[], "Vector{Any}"],
        [[1, 2.5], "Vector{Float64}"],
        [[1, "a", [null]], "Vector{Any}"],
        [new Map([["a", 1]]), "Dict{String, Int64}"],
        [{ x: 1, y: 2.5 }, "@NamedTuple{x::Int64, y::Float64}"],
        [{}, "@NamedTuple{}"],
    ];
    newt.run("type_of(x) = string(typeof(x))");
    for (const [value, type] of cases) {
        assert.deepEqual([newt.call("identity", value), newt.call("type_of", value)], [value, type]);
    }
    assert.deepEqual(newt.evaluate("(:a, 'é', 0x01, 1f0, big(2), typemax(UInt))"), ["a", "é", 1, 1, 2, 2n ** 64n - 1n]);
});

await test("any other value is held, for its own VM alone", async () => {
    const [{ newt }, other] = [await start(), await start()];
    const point = newt.evaluate("struct Point{T} x::T end; Point(1.5)");
    assert.ok(point instanceof JuliaValue);
    assert.equal(point.type, "Point{Float64}");
    newt.run("GC.gc()");
    assert.equal(newt.call("repr", point), "Point{Float64}(1.5)");
    assertFailure(() => other.newt.call("repr", point), { kind: "usage" });
});

await test("what cannot be converted is refused", async () => {
    const { newt } = await start();
    const ring: Value[] = [];
    ring.push(ring);
    assert.match(errorOf(() => newt.evaluate("v = []; push!(v, v)")).message, /contains itself/);
    assert.match(errorOf(() => newt.call("identity", ring)).message, /contains itself/);
    assert.match(errorOf(() => newt.call("identity", new Date() as never)).message, /Date cannot be passed/);
    assert.equal(newt.evaluate("1"), 1);
});

await test("Julia calls JavaScript", async () => {
    const { newt } = await start();
    newt.register("total", (...numbers: number[]) => numbers.reduce((a, b) => a + b, 0));
    newt.register("again", () => newt.evaluate("1"));
    assert.deepEqual(newt.evaluate("total(), total(1:20...)"), [0, 210]);
    assert.equal(newt.evaluate("try again() catch e; e.msg end"), "a VM cannot be used from its own callbacks");
});

await test("the streams and images come apart, in order", async () => {
    const { newt, sent } = await start({ stdin: "é\nrest" });
    newt.run(`${SVG}; print(readline()); print(stderr, 2); print(3); display(Dot()); display(4)`);
    assert.deepEqual(sent, ["out é", "err 2", "out 3", "image/svg+xml <svg/>", "out 4\n"]);
});

await test("output comes while the program computes, and before it sleeps", async () => {
    const { newt, sent } = await start();
    newt.register("count_sent", () => sent.length);
    newt.run("print(1); while count_sent() == 0 end");
    assert.equal(newt.evaluate("print(2); sleep(0.001); count_sent()"), 2);
});

await test("a character that is written in two pieces arrives whole", async () => {
    const { newt, sent } = await start();
    newt.run("write(stdout, 0xc3); flush(stdout); write(stdout, 0xa9)");
    assert.deepEqual(sent, ["out é"]);
});

await test("the result is displayed as in the REPL", async () => {
    const { newt, sent } = await start();
    for (const source of [SVG, "[1]", "2;", "nothing", "Dot()"]) newt.run(source, { displayResult: true });
    assert.deepEqual(sent, ["out 1-element Vector{Int64}:\n 1\n", "image/svg+xml <svg/>"]);
});

await test("what a callback throws comes out of the call", async () => {
    const { newt } = await start({ stdout: () => assert.fail("no room") });
    assert.throws(() => newt.run("x = 1; print(x)"), /no room/);
    assert.equal(newt.evaluate("x"), 1);
});

await test("errors say where they were", async () => {
    const { newt } = await start();
    const error = errorOf(() => newt.run("\ufefff(v) = v[3]\r\nf([1])", { file: "a.jl" }));
    assert.ok(error.failure.kind === "exception" && error.failure.type === "BoundsError");
    assert.ok(error.failure.trace.some((frame) => frame.function === "f" && frame.line === 1));
    assert.match(error.report, /^ERROR: BoundsError.*Stacktrace.*a\.jl:2/s);
    assertFailure(() => newt.run("x = )"), { kind: "syntax", file: "main.jl", line: 1, column: 5, incomplete: false });
    assertFailure(() => newt.run("exit(3)"), { kind: "exit", status: 3 });
    assert.match(errorOf(() => newt.run("f() = 1 + f(); f()")).message, /StackOverflowError/);
});

await test("commands, sockets and C are refused", async () => {
    const { newt } = await start();
    for (const source of [
        "run(`true`)",
        'using Sockets; TCPSocket() |> s -> bind(s, ip"127.0.0.1", 0)',
        "ccall(:getuid, Cint, ())",
    ]) {
        assert.match(errorOf(() => newt.run(source)).message, /not supported by Newt/);
    }
});

await test("limits stop a program, and count anew for the next", async () => {
    const cases = [
        ["steps", 1e6, "while true end"],
        ["seconds", 0.05, "while true end"],
        ["seconds", 0.05, "sleep(1000)"],
        ["memory", 2 ** 24, "let v = []; while true push!(v, zeros(100)) end end"],
        ["memory", 2 ** 24, "zeros(2^30)"],
    ] as const;
    for (const [limit, amount, source] of cases) {
        const { newt } = await start({ limits: { [limit]: amount } });
        assertFailure(() => newt.run(source), { kind: "limit", limit });
        assert.equal(newt.evaluate("1"), 1);
    }
    await assert.rejects(start({ limits: { steps: -1 } }), /limit on steps/);
    await assert.rejects(start({ limits: { timeout: 1 } as never }), /no limit called timeout/);
});

await test("files count toward the limit on memory", async () => {
    const { newt } = await start({ limits: { memory: 2 ** 24 } });
    const fill = `open(io -> while true write(io, zeros(1000)) end, "big", "w")`;
    assert.match(errorOf(() => newt.run(fill)).message, /No space left/);
    newt.run(`GC.gc(); rm("big"); write("small", zeros(1000))`);
});

await test("source that is too deep for the engine is a syntax error", async () => {
    const { newt } = await start();
    const nest = (open: string, close: string, depth: number) => open.repeat(depth) + "1" + close.repeat(depth);
    const forms = [
        ["(", ")"],
        ["begin ", " end"],
        ['"$(', ')"'],
        ["x -> ", ""],
        ["", " - 1"],
    ] as const;
    for (const [open, close] of forms) {
        newt.run(nest(open, close, 50));
        for (const source of [nest(open, close, 500), nest(open, close, 50_000)]) {
            assert.match(errorOf(() => newt.run(source)).message, /nests more than/);
            assert.match(newt.check(source)[0]?.message ?? "", /nests more than/);
        }
    }
    assert.match(errorOf(() => newt.run("macro m() :(1 + @m) end\n@m")).message, /nested more than/);
});

await test("a computed expression that is too deep for the engine ends the VM with a message", async () => {
    const { newt } = await start();
    for (const source of ["eval(foldl((a, b) -> :($a - $b), 1:50_000))", "1"]) {
        const error = errorOf(() => newt.run(source));
        assert.ok(error.failure.kind === "crash" && error.message.includes("nested too deeply"));
    }
});

await test("TZ names a zone", async () => {
    const { newt } = await start();
    newt.run(`offset(zone) = withenv(() -> Libc.strftime("%z", 1.7e9), "TZ" => zone)`);
    const offsets = ["Asia/Kolkata", "America/Lima", "No/Where"].map((zone) => newt.call("offset", zone));
    assert.deepEqual(offsets, ["+0530", "-0500", "+0000"]);
});

await test("files pass both ways", async () => {
    const { newt, sent } = await start();
    newt.writeFile("src/part.jl", 'write("made", ARGS[1]); atexit(() -> print("bye"))');
    newt.writeFile("src/main.jl", 'include("part.jl")');
    newt.runFile("src/main.jl", ["ab"]);
    newt.finish();
    assert.deepEqual([newt.readFile("/home/made"), sent], [Uint8Array.of(97, 98), ["out bye"]]);
    assert.equal(errorOf(() => newt.readFile("none")).message, "none: No such file or directory");
});

await test("diagnostics count UTF-16 units", async () => {
    const { newt } = await start();
    const source = 's = "😀"\r\nf(x) = lenght(x)';
    const [found, ...others] = newt.check(source);
    assert.ok(found && others.length === 0);
    assert.deepEqual([found.severity, source.slice(found.from, found.to)], ["warning", "lenght"]);
    assert.deepEqual(found.fixes[0]?.edits, [{ from: found.from, to: found.to, insert: "length" }]);
    assert.deepEqual(newt.check("f(x) = length(x)"), []);
});

await test("the bytecode shows constructors, and nothing is run for it", async () => {
    const { newt, sent } = await start();
    const text = newt.disassemble(`print(1)
        mutable struct A; next::A; A() = new(); A(next) = new(next) end
        class B; x::Int; new(.x) end; new zero() self.new(0) end end`);
    for (const name of ["NEW", "NEW_PARTIAL", "DELEGATE"]) assert.match(text, new RegExp(`\\b${name}\\b`));
    assert.deepEqual(sent, []);
    assertFailure(() => newt.disassemble("macro m() while true end end; @m"), { kind: "limit", limit: "steps" });
});
