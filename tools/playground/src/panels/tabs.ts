// The tabs of the results. The arrow keys move between them, and Tab leaves them.

import { byId } from "../dom";

const NAMES = ["output", "bytecode"] as const;
type Name = (typeof NAMES)[number];

export function selectTab(selected: Name): void {
    for (const name of NAMES) {
        const tab = byId(`${name}-tab`);
        tab.ariaSelected = String(name === selected);
        tab.tabIndex = name === selected ? 0 : -1;
        byId(`${name}-panel`).hidden = name !== selected;
    }
}

export function setUpTabs(onSelect: () => void): void {
    for (const name of NAMES) {
        const tab = byId(`${name}-tab`);
        tab.addEventListener("click", () => {
            selectTab(name);
            onSelect();
        });
        tab.addEventListener("keydown", ({ key }) => {
            if (key !== "ArrowLeft" && key !== "ArrowRight") return;
            const other = byId(name === "output" ? "bytecode-tab" : "output-tab");
            other.focus();
            other.click();
        });
    }
    selectTab("output");
}
