// What a learner sees of each example, before and after its experiment, is in a file under expected/.

import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { examples, programOf } from "../examples";
import { type Playground, visit } from "./playground";

/** The one program that is meant never to end. */
const ENDLESS = "estimate_π(Inf)";

async function transcript(playground: Playground): Promise<string> {
    await playground.start();
    const lines = [...(await playground.problems())];
    lines.unshift(await playground.textOf("#verdict"));
    await playground.ended();
    lines.push("--", (await playground.textOf("#output span, #output .note, #output pre")).trimEnd());
    for (const image of await playground.page.locator("#output img").all()) {
        const source = decodeURIComponent((await image.getAttribute("src")) ?? "");
        lines.push(`(an image, which ends in ${source.slice(source.lastIndexOf("<circle")).replace(/\s+/g, " ")})`);
    }
    lines.push("--", (await playground.status()).replace(/ in .*/, ""));
    // Lines of the library move.
    return `${lines.join("\n").replace(/ base\/.*/g, "")}\n`;
}

test("each example, and its experiment, gives the output and the diagnostics that it is meant to", async () => {
    const playground = await visit("");
    for (const example of examples) {
        await playground.page.getByRole("heading", { name: example.title }).waitFor();
        let seen = await transcript(playground);
        await playground.button("Show me").click();
        expect(await playground.button("Show me").isVisible()).toBe(false);
        seen += `\n== ${example.experiment.prompt}\n\n`;
        if (example.experiment.with === ENDLESS) {
            await playground.start();
            await expect.poll(playground.output).toContain(" 1024 terms: π ≈ 3.14");
            await playground.button("Stop").click();
            seen += `${await playground.status()}\n`;
        } else {
            seen += await transcript(playground);
        }
        await expect.soft(seen).toMatchFileSnapshot(`expected/${example.name}.txt`);
        if (example !== examples.at(-1)) await playground.button("Next example").click();
    }
    expect(await playground.button("Next example").isVisible()).toBe(false);
}, 600_000);

test("each program is listed, and has one place for its experiment", () => {
    const files = readdirSync("examples").filter((file) => file.endsWith(".newt"));
    expect(examples.map(({ name }) => `${name}.newt`).sort()).toEqual(files.sort());
    for (const example of examples) {
        expect(programOf(example).split(example.experiment.replace), example.name).toHaveLength(2);
    }
});
