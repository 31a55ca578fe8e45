// Serves the built page, and drives it in headless Chromium. Each test gets a fresh profile, and fails if the page
// throws, breaks its content security policy or asks another host for anything.

import { execFileSync } from "node:child_process";
import { type Browser, type BrowserContextOptions, type Page, chromium } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

let server: PreviewServer;
let browser: Browser;

beforeAll(async () => {
    // It is served from a folder, as on a host that has other pages too.
    server = await preview({ base: "/course/", preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
    const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}, 120_000);

afterAll(async () => {
    await browser.close();
    await server.close();
}, 120_000);

export async function visit(address = "#own", options: BrowserContextOptions = {}): Promise<Playground> {
    const home = server.resolvedUrls?.local[0] ?? "";
    const context = await browser.newContext({ baseURL: home, ...options });
    context.setDefaultTimeout(60_000);
    const faults: string[] = [];
    const playground = new Playground(await context.newPage());
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    context.on("request", (request) => {
        playground.requests.push(request.url());
        if (!request.url().startsWith(home) && !request.url().startsWith("blob:"))
            faults.push(`a request for ${request.url()}`);
    });
    onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
    });
    await playground.go(address);
    return playground;
}

export class Playground {
    readonly page: Page;
    readonly requests: string[] = [];

    constructor(page: Page) {
        this.page = page;
    }

    get editor() {
        return this.page.getByRole("textbox", { name: "Program text" });
    }

    button(name: string | RegExp) {
        return this.page.getByRole("button", { name, exact: true });
    }

    /** Loads the page anew, even if only the fragment differs. */
    async go(address: string): Promise<void> {
        if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
        await this.page.goto(address || ".");
        await this.page.locator("#title:not(:empty)").waitFor();
    }

    async choose(title: string): Promise<void> {
        await this.page.getByRole("combobox", { name: "Program" }).selectOption({ label: title });
        await this.page.getByRole("heading", { name: title }).waitFor();
    }

    /** Replaces the text, as a paste does. */
    async write(text: string): Promise<void> {
        await this.editor.press("ControlOrMeta+a");
        await this.editor.evaluate((editor, pasted) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", pasted);
            editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }, text);
    }

    /** The text in the editor, if it is short enough to be all drawn. */
    async text(): Promise<string> {
        if (await this.editor.locator(".cm-placeholder").count()) return "";
        return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
    }

    async textOf(selector: string): Promise<string> {
        return (await this.page.locator(selector).allTextContents()).join("\n");
    }

    output = () => this.textOf("#output");
    status = () => this.textOf("#status");

    async start(text?: string): Promise<void> {
        if (text !== undefined) await this.write(text);
        await this.editor.press("Control+Enter");
    }

    /** Runs a program to its end, and gives the output. */
    async run(text?: string): Promise<string> {
        await this.start(text);
        await this.ended();
        return this.output();
    }

    async ended(): Promise<void> {
        await this.page.locator("#status:not(.running):not(:empty)").waitFor();
    }

    /** Waits for the checker, and gives the lines of its list. */
    async problems(): Promise<string[]> {
        await this.page.locator('#problems[aria-busy="false"]').waitFor({ state: "attached" });
        return this.page.locator("#problems p").allTextContents();
    }

    async showBytecode(): Promise<void> {
        await this.page.getByRole("tab", { name: "Bytecode" }).click();
        await this.page.locator('#bytecode-panel[aria-busy="false"]').waitFor();
    }

    async link(): Promise<string> {
        await this.button("Share").click();
        const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
        await this.button("Close").click();
        return link;
    }
}
