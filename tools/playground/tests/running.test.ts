// Running and stopping, and what programs show.

import { expect, test } from "vitest";
import { visit } from "./playground";

const DRAWING = `
struct Drawing; svg::String; end
Base.show(io::IO, ::MIME"image/svg+xml", drawing::Drawing) = print(io, drawing.svg)
drawing(width, inside = "") = Drawing("""<svg xmlns="http://www.w3.org/2000/svg" width="$width" height="9">$inside</svg>""")
`;

test("Run and Ctrl-Enter run the text, each time with nothing defined", async () => {
    const playground = await visit();
    const source = 'println(@isdefined(x), " α"); x = typemax(Int); print(stderr, "careful\\n"); [x]';
    await playground.write(source);
    await playground.button("Run").click();
    await playground.ended();
    const expected = "false α\ncareful\n1-element Vector{Int64}:\n 9223372036854775807\n";
    expect(await playground.output()).toBe(expected);
    expect(await playground.textOf("#output .stderr")).toBe("careful\n");
    expect(await playground.status()).toMatch(/^Finished in /);

    expect(await playground.run()).toBe(expected);
    expect(await playground.text()).toBe(source);
    expect(await playground.run("x = 1;")).toBe("The program printed nothing.");
});

test("an error gives its trace and leads to its line, and an exit gives its status", async () => {
    const playground = await visit();
    const output = await playground.run('println("before")\nf(x) = sqrt(x)\nf(-1)');
    expect(output).toMatch(/^before\nERROR: DomainError[^]*main\.jl:2/);
    expect(await playground.status()).toBe("Failed");
    await playground.button("Go to line 2").click();
    expect(await playground.page.evaluate(() => String(getSelection()))).toBe("f(x) = sqrt(x)");

    expect(await playground.run('atexit(() -> println("bye")); exit(3)')).toBe("bye\n");
    expect(await playground.status()).toBe("Exited with status 3");
});

test("output appears while the program runs, and Stop ends whatever it is doing", async () => {
    const playground = await visit();
    const endless = ["while true end", "sleep(1e6)", "while true; try sleep(0.01) catch end; end", "big(3)^(10^8)"];
    for (const [index, source] of endless.entries()) {
        await playground.start(`println("started ${index}"); ${source}`);
        await expect.poll(playground.output).toBe(`started ${index}\n`);
        expect(await playground.status()).toBe("Running…");
        await expect.poll(() => playground.page.workers().length).toBeGreaterThanOrEqual(3);
        await (index === 0 ? playground.editor.press("Control+.") : playground.button("Stop").click());
        expect(await playground.status()).toBe("Stopped");
        expect(await playground.button("Stop").isDisabled()).toBe(true);
    }
    // Only the checker's worker is left.
    await expect.poll(() => playground.page.workers().length).toBeLessThanOrEqual(1);
    expect(await playground.run("1 + 1")).toBe("2\n");
});

test("a new run, or another program, ends the run that is going on", async () => {
    const playground = await visit();
    const chatter = 'while true; println("old") end';
    await playground.start(chatter);
    await expect.poll(playground.output).toContain("old");
    expect(await playground.run('sleep(0.1); println("new")')).toBe("new\n");

    await playground.start(chatter);
    await expect.poll(playground.output).toContain("old");
    await playground.choose("Pictures");
    expect([await playground.output(), await playground.status()]).toEqual(["", ""]);
});

test.for([
    ["lines", "for i in Iterators.countfrom(); println(i) end"],
    ["one line", 'while true; print("🦎α漢"^10^5) end'],
    ["both streams", "while true; print(1); flush(stdout); print(stderr, 2) end"],
    ["images", `${DRAWING}\nwhile true; display(drawing(9)) end`],
])("endless output leaves the page alive, and bounded: %s", async ([, source]) => {
    const playground = await visit();
    await playground.start(source);
    await playground.page.getByText("Earlier output was dropped.").waitFor();
    await playground.editor.pressSequentially(" # typed");
    expect(await playground.text()).toMatch(/# typed$/);
    await playground.button("Stop").click();
    expect(await playground.status()).toBe("Stopped");
    const output = await playground.output();
    expect(output.length).toBeLessThanOrEqual(100_000);
    expect(output.isWellFormed()).toBe(true);
    expect(await playground.page.locator("#output *").count()).toBeLessThanOrEqual(5000);
    expect(await playground.page.locator("#output img").count()).toBeLessThanOrEqual(20);
});

test("of a long output the end is kept, and is in view", async () => {
    const playground = await visit();
    const all = Array.from({ length: 50_000 }, (_, index) => `${index + 1}\n`).join("");
    const kept = await playground.run("foreach(println, 1:50_000)");
    expect(kept.length).toBeGreaterThan(90_000);
    expect(all.endsWith(`\n${kept}`)).toBe(true);
    const panel = playground.page.getByRole("tabpanel");
    const below = () => panel.evaluate((panel) => panel.scrollHeight - panel.scrollTop - panel.clientHeight);
    await expect.poll(below).toBeLessThan(2);
});

test("endless allocation and recursion end in an error", async () => {
    const playground = await visit();
    const hoard = "hoard = []\nwhile true\n    try push!(hoard, zeros(10^6)) catch end\nend";
    expect(await playground.run(hoard)).toMatch(/memory limit.*The playground allows 256 MB/);
    const file = 'block = "x"^10^7\nopen("big", "w") do file\n    while true; write(file, block) end\nend';
    expect(await playground.run(file)).toMatch(/memory limit|No space left/);
    expect(await playground.run("f(n) = 1 + f(n + 1)\nf(0)")).toContain("StackOverflowError");
    expect(await playground.run("1 + 1")).toBe("2\n");
});

test("a value that can show itself as SVG is drawn, in its place among the text", async () => {
    const playground = await visit();
    await playground.run(
        `${DRAWING}\nprintln(1); display(drawing(30, "<text>é # 5%</text>")); println(2); drawing(40)`,
    );
    const shown = () =>
        playground.page
            .locator("#output > *")
            .evaluateAll((blocks) =>
                blocks.map((block) => block.querySelector("img")?.naturalWidth ?? block.textContent),
            );
    await expect.poll(shown).toEqual(["1\n", 30, "2\n", 40]);

    await playground.run(`${DRAWING}\ndisplay(Drawing("<svg")); drawing(1, " "^3_000_000)`);
    await expect.poll(playground.output).toMatch(/not valid SVG.*more than 1 MB is not drawn/);
});

test("markup stays text in output, errors and diagnostics, and an image runs and loads nothing", async () => {
    const playground = await visit();
    const markup = "<img src=leak onerror=document.title=1><b>bold</b>";
    const output = await playground.run(`m = "${markup}"; println(m); println(stderr, m); display(HTML(m)); error(m)`);
    expect(output).toContain(`${markup}\n${markup}\n`);
    expect(output).toContain(`ERROR: ${markup}`);
    expect(await playground.page.locator("main :is(img[src], b)").count()).toBe(0);

    await playground.write(`f(x) = switch x\n    case "${markup}"; 1\n    case "${markup}"; 2\n    else 3\nend`);
    expect((await playground.problems()).join()).toContain("duplicate-case");
    expect(await playground.page.locator("main :is(img[src], b)").count()).toBe(0);

    const leak = new URL("leak", playground.page.url()).href;
    const inside = `<script>top.document.title = 1; fetch('${leak}')</script><image href='${leak}'/>`;
    await playground.run(`${DRAWING}\ndrawing(30, "${inside}")`);
    await playground.page.locator("#output img").evaluate((image: HTMLImageElement) => image.decode());
    expect(await playground.page.locator("#output svg").count()).toBe(0);
    expect(await playground.page.title()).toBe("Your program · Newt playground");
    expect(playground.requests.filter((url) => url.includes("leak"))).toEqual([]);
});

test("a download that fails is reported and tried again, and after it no network is needed", async () => {
    const playground = await visit();
    await playground.page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
    await playground.go("#own");
    expect(await playground.run("1 + 1")).toContain("Newt could not be loaded");
    await expect.poll(() => playground.textOf("#verdict")).toContain("Not checked");
    await playground.page.unrouteAll();
    expect(await playground.run()).toBe("2\n");
    await playground.page.context().setOffline(true);
    expect(await playground.run("2 + 2")).toBe("4\n");
});
