// Links, and what outlives a reload.

import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { visit } from "./playground";

const addressOf = (text: string) => `#code=${deflateSync(text).toString("base64url")}`;

test("a reload keeps the text, and each program keeps its own", async () => {
    const playground = await visit();
    await playground.write("mine = 1 # α");
    await playground.page.reload();
    await expect.poll(() => playground.text()).toBe("mine = 1 # α");

    await playground.choose("Unset fields");
    const original = await playground.text();
    expect(await playground.button("Reset").isVisible()).toBe(false);
    await playground.write("edited = 2");
    await playground.page.goBack();
    await expect.poll(() => playground.text()).toBe("mine = 1 # α");
    await playground.choose("Unset fields");
    await playground.go("");
    expect(await playground.text()).toBe("edited = 2");

    await playground.button("Reset").click();
    expect(await playground.text()).toBe(original);
    await playground.editor.press("ControlOrMeta+z");
    expect(await playground.text()).toBe("edited = 2");
});

test("with no room to store the text, the page says so and goes on", async () => {
    const playground = await visit();
    await playground.page.evaluate(() => {
        Storage.prototype.setItem = () => {
            throw new DOMException("full", "QuotaExceededError");
        };
    });
    expect(await playground.run("1 + 1")).toBe("2\n");
    expect(await playground.page.getByRole("alert").textContent()).toContain("will not store your text");
});

test("a link carries the program to another browser, where it waits to be run", async () => {
    const source = 'macro m() 1 end\nprintln("α 🦎 <&#%+> ", @m)';
    const sender = await visit("#own", { permissions: ["clipboard-read", "clipboard-write"] });
    await sender.write(source);
    await sender.button("Share").click();
    await sender.button("Copy").click();
    await sender.page.getByText("Copied").waitFor();
    const link = await sender.page.evaluate(() => navigator.clipboard.readText());

    const receiver = await visit();
    await receiver.write("mine = 1");
    await receiver.go(link);
    expect(await receiver.text()).toBe(source);
    expect(await receiver.problems()).toEqual([]);
    expect([await receiver.output(), await receiver.status(), await receiver.textOf("#bytecode")]).toEqual([
        "",
        "",
        "",
    ]);
    expect(receiver.page.workers()).toHaveLength(1);
    expect(await receiver.run()).toBe("α 🦎 <&#%+> 1\n");

    await receiver.write("changed = 2");
    await receiver.page.reload();
    await expect.poll(() => receiver.text()).toBe("changed = 2");
    await receiver.choose("Your program");
    expect(await receiver.text()).toBe("mine = 1");

    await receiver.showBytecode();
    await receiver.page.goto(addressOf("a = 1\r\nb = 2"));
    await expect.poll(() => receiver.text()).toBe("a = 1\nb = 2");
    expect(await receiver.page.locator("#bytecode-panel").isVisible()).toBe(false);
});

test("a bad link is explained, and costs no text", async () => {
    const playground = await visit();
    await playground.write("mine = 1");
    const reasons = {
        [(await playground.link()).slice(0, -3)]: "is damaged, or was cut short",
        "#code=%%%": "is damaged, or was cut short",
        [addressOf("x".repeat(2 ** 21))]: "holds more than 1 MB",
        "#example=constructor": "names no example",
    };
    for (const [address, reason] of Object.entries(reasons)) {
        await playground.go(address);
        expect(await playground.textOf("#lesson")).toContain(`The link ${reason}.`);
        expect(await playground.text()).toBe("mine = 1");
    }

    await playground.write("# a long program\n".repeat(70_000));
    await playground.button("Share").click();
    await playground.page.getByText("A link can carry at most 1 MB").waitFor();
});
