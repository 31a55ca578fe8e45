// Phones, the keyboard, and light and dark.

import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { visit } from "./playground";

test("on a phone nothing is wider than the screen, and Run brings the output into view", async () => {
    const viewport = { width: 320, height: 640 };
    const playground = await visit("#example=every-path", { viewport, isMobile: true, hasTouch: true });
    const { page } = playground;
    const tooWide = () =>
        page
            .locator("html, main, section, header, #opcodes, .checker")
            .evaluateAll((boxes) =>
                boxes
                    .filter((box) => box.scrollWidth > Math.min(320, box.clientWidth))
                    .map((box) => box.tagName + box.id),
            );
    const isInView = async (selector: string) => {
        const box = await page.locator(selector).boundingBox();
        return box && box.x >= 0 && box.y >= 0 && box.x + box.width <= 320 && box.y + box.height <= 640;
    };
    await playground.problems();
    expect(await tooWide()).toEqual([]);

    await playground.button("Show me").tap();
    await playground.button("Run").tap();
    await playground.ended();
    expect(await playground.output()).toContain('Ticket("Grace", 8)');
    for (const selector of ["#output", "#run", "#stop", "#share", "#theme"]) {
        expect(await isInView(selector), selector).toBe(true);
    }
    await playground.showBytecode();
    expect(await tooWide()).toEqual([]);
    await playground.button("Share").tap();
    await page.getByRole("dialog").waitFor();
    expect(await isInView("dialog")).toBe(true);
});

test("the keyboard alone reaches everything, and is never trapped", async () => {
    const playground = await visit("");
    const { page } = playground;
    const { keyboard } = page;
    const focused = () => page.evaluate(() => document.activeElement?.id || document.activeElement?.role);
    async function tabThrough(key: string, stops: string[]): Promise<void> {
        for (const stop of stops) {
            await keyboard.press(key);
            expect(await focused()).toBe(stop);
        }
    }

    await tabThrough("Tab", ["programs"]);
    await keyboard.press("ArrowDown");
    await page.getByRole("heading", { name: "Pictures" }).waitFor();
    const text = await playground.text();
    await tabThrough("Tab", ["run", "stop", "share", "theme", "next", "show-me", "textbox", "output-tab"]);
    expect(await playground.text()).toBe(text);
    await keyboard.press("ArrowRight");
    await page.locator('#bytecode-panel[aria-busy="false"]').waitFor();

    await tabThrough("Shift+Tab", ["textbox"]);
    await keyboard.press("ControlOrMeta+a");
    await keyboard.type("6 *");
    await tabThrough("Tab", ["textbox"]);
    await keyboard.type("7");
    await keyboard.press("Escape");
    await tabThrough("Shift+Tab", ["next", "reset", "theme", "share"]);
    await keyboard.press("Enter");
    await expect.poll(focused).toBe("link");
    await keyboard.press("Escape");
    await tabThrough("Shift+Tab", ["stop", "run"]);
    expect(await page.locator("#run").evaluate((run) => getComputedStyle(run).outlineStyle)).toBe("solid");
    await keyboard.press("Space");
    await expect.poll(playground.output).toBe("42\n");
});

/** The page's brightness from 0 to 1, and the texts whose contrast with what is behind them is below WCAG's 4.5. */
function measureColours(page: Page) {
    return page.evaluate(() => {
        const channels = (colour: string) => (colour.match(/[\d.]+/g) ?? []).map(Number);
        function background(element: Element | null): number[] {
            if (!element) return [255, 255, 255];
            const own = channels(getComputedStyle(element).backgroundColor);
            const alpha = own[3] ?? 1;
            return background(element.parentElement).map((below, index) => below + alpha * ((own[index] ?? 0) - below));
        }
        function luminance(colour: number[]): number {
            const linear = (value = 0) => (value <= 10 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4);
            return 0.2126 * linear(colour[0]) + 0.7152 * linear(colour[1]) + 0.0722 * linear(colour[2]);
        }
        const faint = [...document.querySelectorAll("body *")].filter((element) => {
            const hasText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
            const shades = [channels(getComputedStyle(element).color), background(element)].map(luminance);
            return (
                hasText && element.checkVisibility() && Math.max(...shades) + 0.05 < 4.5 * (Math.min(...shades) + 0.05)
            );
        });
        return { brightness: luminance(background(document.body)), faint: faint.map(({ textContent }) => textContent) };
    });
}

test("the colours follow the system until they are chosen, and all text is legible in both", async () => {
    const playground = await visit("#example=plain-data", { colorScheme: "dark" });
    const { page } = playground;
    const brightness = async () => Math.round((await measureColours(page)).brightness);
    await playground.run(`${await playground.text()}@warn "careful" # why\nerror(1)`);
    await playground.problems();
    for (const [colorScheme, expected] of [
        ["dark", 0],
        ["light", 1],
    ] as const) {
        await page.emulateMedia({ colorScheme });
        await expect.poll(brightness).toBe(expected);
        await page.getByRole("tab", { name: "Output" }).click();
        expect((await measureColours(page)).faint).toEqual([]);
        await playground.showBytecode();
        expect((await measureColours(page)).faint).toEqual([]);
    }

    await playground.button("Dark colours").click();
    await page.reload();
    expect(await brightness()).toBe(0);
    expect(await playground.button("Dark colours").getAttribute("aria-pressed")).toBe("true");
});
