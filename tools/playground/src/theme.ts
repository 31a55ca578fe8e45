// Light or dark: as the system says, until the button is pressed.

import { byId } from "./dom";
import { recall, remember } from "./storage";

export function setUpTheme(): void {
    const toggle = byId("theme");
    const system = matchMedia("(prefers-color-scheme: dark)");
    let chosen = recall("theme");
    const isDark = () => (chosen ? chosen === "dark" : system.matches);

    function apply(): void {
        document.documentElement.dataset.theme = isDark() ? "dark" : "light";
        toggle.ariaPressed = String(isDark());
    }

    toggle.addEventListener("click", () => {
        chosen = isDark() ? "light" : "dark";
        remember("theme", chosen);
        apply();
    });
    system.addEventListener("change", apply);
    apply();
}
