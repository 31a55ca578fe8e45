// The dialog that gives a link to the program.

import { byId, messageOf } from "../dom";
import type { Editor } from "../editor/editor";
import { pack } from "../links";
import { SHARED } from "../programs";

export function setUpSharing(editor: Editor): void {
    const link = byId("link", HTMLInputElement);
    const copyButton = byId("copy");
    const note = byId("copied");

    async function share(): Promise<void> {
        try {
            link.value = new URL(SHARED + (await pack(editor.text)), location.href).href;
            note.textContent = "";
        } catch (error) {
            link.value = "";
            note.textContent = messageOf(error);
        }
        link.hidden = copyButton.hidden = !link.value;
        byId("share-dialog", HTMLDialogElement).showModal();
        link.select();
    }

    async function copy(): Promise<void> {
        try {
            await navigator.clipboard.writeText(link.value);
            note.textContent = "Copied";
        } catch {
            // A page that is served by plain HTTP, as in a classroom, has no clipboard.
            link.select();
            note.textContent = "The browser refused. Copy the selected link.";
        }
    }

    byId("share").addEventListener("click", () => void share());
    copyButton.addEventListener("click", () => void copy());
}
