// Joins the parts of the page.

import { byId } from "./dom";
import { Editor } from "./editor/editor";
import { Bytecode } from "./panels/bytecode";
import { Controls } from "./panels/controls";
import { Lesson } from "./panels/lesson";
import { Problems } from "./panels/problems";
import { setUpSharing } from "./panels/share";
import { selectTab, setUpTabs } from "./panels/tabs";
import { type Program, SHARED, currentAddress, keep, programAt, textOf } from "./programs";
import { setUpTheme } from "./theme";

let program: Program | undefined;

const editor = new Editor(byId("editor"), (update) => {
    if (update.docChanged) {
        save();
        lesson.update();
        problems.check();
        bytecode.refresh();
    } else if (update.selectionSet) {
        bytecode.followCursor();
    }
});
const lesson = new Lesson(editor);
const problems = new Problems(editor);
const bytecode = new Bytecode(editor);
const controls = new Controls(editor);

function save(): void {
    if (program) byId("unsaved").hidden = keep(program, editor.text);
}

async function open(): Promise<void> {
    const address = currentAddress();
    const opened = await programAt(address);
    if (address !== currentAddress()) return;
    program = opened;
    history.replaceState(null, "", program.address);
    // Even the macros of a shared program wait until they are asked for.
    if (program.address.startsWith(SHARED)) selectTab("output");
    editor.open(textOf(program));
    save();
    lesson.show(program);
    controls.reset();
    problems.restart();
    bytecode.refresh(0);
}

function run(): void {
    selectTab("output");
    controls.run();
    // On a phone the results are below the editor.
    byId("results").scrollIntoView({ block: "nearest" });
}

function onKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || (event.key !== "Enter" && event.key !== ".")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === ".") controls.stop();
    else if (!event.repeat) run();
}

setUpTheme();
setUpSharing(editor);
setUpTabs(() => bytecode.refresh(0));
byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", () => controls.stop());
addEventListener("keydown", onKey, { capture: true });
addEventListener("hashchange", () => void open());
void open();
