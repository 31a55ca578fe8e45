// The editor, the checker and the bytecode.

import { expect, test } from "vitest";
import { visit } from "./playground";

test("Julia and its classes are coloured", async () => {
    const playground = await visit();
    await playground.write(
        [
            "open class Box  # a comment",
            '    private new(x) self.x = "a $(f(1.5e3)) \\n" end',
            "end",
            "#= one #= two =# =#",
            "class, type, open = A', 'c', @m(:s, a[1:n], r\"x\")",
        ].join("\n"),
    );
    const coloured = (kind: string) => playground.editor.locator(`.${kind}`).allTextContents();
    expect(await coloured("keyword")).toEqual(["open", "class", "private", "new", "self", "end", "end"]);
    expect(await coloured("comment")).toEqual(["# a comment", "#= one #= two =# =#"]);
    expect(await coloured("string")).toEqual(['"a ', " ", '"', "'c'", 'r"x"']);
    expect(await coloured("constant")).toEqual(["1.5e3", ":s", "1"]);
    expect(await coloured("macro")).toEqual(["$(", ")", "\\n", "@m"]);
    expect(await coloured("type")).toEqual(["Box", "A"]);
    const colours = await playground.editor
        .locator("span")
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
    expect(new Set(colours).size).toBeGreaterThanOrEqual(7);
});

test("lines are indented as they are typed", async () => {
    const playground = await visit();
    const lines = [
        "class A",
        "    new()",
        "        if [x for x in y if x][end]",
        "            ending = 1",
        "        else",
        "            self.new.b()",
        "        end",
        "    end",
        "end",
        "switch a",
        "    case 1",
        "        2",
        "end",
    ];
    await playground.editor.pressSequentially(lines.map((line) => line.trim()).join("\n"));
    expect(await playground.text()).toBe(lines.join("\n"));
});

test("a message about a backtick shows it", async () => {
    const playground = await visit();
    await playground.write("run(`ls");
    expect(await playground.problems()).toContain("To mend it: close it with `");
});

test("a backslash, a name and Tab give a symbol", async () => {
    const playground = await visit();
    const { keyboard } = playground.page;
    await playground.editor.focus();
    for (const name of ["\\alpha", "\\_12", " \\in", " \\bbR", "\\^-1", " \\bfx", "\\hat"]) {
        await keyboard.type(name);
        await keyboard.press("Tab");
    }
    expect(await playground.text()).toBe("α₁₂ ∈ ℝ⁻¹ 𝐱̂");

    await playground.write("x = ");
    await keyboard.type("\\subsete");
    await expect.poll(() => playground.textOf(".cm-tooltip-autocomplete li")).toBe("\\subseteq⊆");
    await keyboard.press("Tab");
    await keyboard.type(" A\\b");
    await playground.page.getByRole("option", { name: "\\beta" }).waitFor();
    await keyboard.press("Enter");
    await keyboard.press("Tab");
    expect(await playground.text()).toBe("x = ⊆ A\\b\n    ");
});

test("errors are underlined while typing, with their mends, and go when they are mended", async () => {
    const playground = await visit();
    await playground.write('"🦎𝐱"\nclass A\n    x::Int\n    new() println("🦎", self.x) end\nend');
    expect((await playground.problems()).join("\n")).toMatch(/Line 4 .*read-before-assign[^]*To mend it: /);
    expect(await playground.textOf(".cm-lintRange-error")).toContain("self.x");

    await playground.page.locator(".cm-lintRange-error", { hasText: "self" }).first().hover();
    await expect.poll(() => playground.textOf(".cm-tooltip-lint .help")).toContain("To mend it: ");

    await playground.page
        .locator("#problems li", { hasText: "read-before-assign" })
        .getByRole("button")
        .first()
        .click();
    expect(await playground.page.evaluate(() => String(getSelection()))).toBe("self.x");
    await playground.page.keyboard.type("self.x = 1");
    await playground.write("class A\n    x::Int\n    new() self.x = 1 end\nend");
    expect(await playground.problems()).toEqual([]);
    expect(await playground.textOf("#verdict")).toBe("No problems found");
    expect(await playground.textOf(".cm-lintRange")).toBe("");

    await playground.write("total = (1 + 2]");
    await playground.problems();
    expect([await playground.textOf("#verdict"), await playground.textOf(".cm-lintRange-error")]).toEqual([
        "1 error",
        "]",
    ]);
    await playground.write("a = (1 + 2]\nb = [1, 2)\nc = 3 +* 4\n");
    await playground.problems();
    expect(await playground.textOf("#verdict")).toBe("3 errors");
    expect(await playground.status()).toBe("");
});

test("a mend that is certain is one click", async () => {
    const playground = await visit();
    await playground.write('f(x) = lenght(x)\nprintln(f("newt"))');
    await playground.problems();
    expect(await playground.textOf(".cm-lintRange-warning")).toBe("lenght");
    await playground.page.locator("#problems .fix").click();
    expect(await playground.problems()).toEqual([]);
    expect(await playground.run()).toBe("4\n");
});

test("the bytecode shows NEW, NEW_PARTIAL and DELEGATE, and follows the text and the cursor", async () => {
    const playground = await visit();
    const source = [
        "mutable struct S",
        "    x",
        "    S() = new()",
        "    S(x) = new(x)",
        "end",
        "class C",
        "    new(x) end",
        "    new() self.new(1) end",
        "end",
    ];
    await playground.write(source.join("\n"));
    await playground.showBytecode();
    const marked = () => playground.textOf("#bytecode .marked .opcode");
    for (const opcode of ["NEW", "NEW_PARTIAL", "DELEGATE"]) {
        await playground.button(new RegExp(`^${opcode} ×[1-9]`)).click();
        await expect.poll(marked).toBe(opcode);
    }
    await playground.editor.locator(".cm-line").nth(3).click();
    await expect.poll(marked).toBe("NEW");

    await playground.write('greet() = println("<b>hi</b>")');
    await expect.poll(() => playground.textOf("#bytecode")).toMatch(/CALL +r\d+, \.println, \["<b>hi<\/b>"\]/);
    expect(await playground.button(/^DELEGATE ×0/).isDisabled()).toBe(true);

    await playground.write("f(");
    await expect.poll(() => playground.textOf("#no-bytecode")).toContain("does not compile");
    expect(await playground.page.locator("#bytecode").isVisible()).toBe(false);
});

test("a macro that never ends holds up neither the checker nor the next listing", async () => {
    const playground = await visit();
    await playground.write("macro spin()\n    while true end\nend\n@spin");
    await playground.page.getByRole("tab", { name: "Bytecode" }).click();
    expect(await playground.problems()).toEqual([]);
    await playground.write("sqrt(2)");
    await expect.poll(() => playground.textOf("#bytecode")).toContain(".sqrt");
});
