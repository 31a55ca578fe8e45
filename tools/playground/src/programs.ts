// The programs that the page can show. The fragment of the URL is a program's address, and each address keeps its own
// edits, so that opening an example or a link never costs any text.

import { type Experiment, examples, programOf } from "../examples";
import { messageOf } from "./dom";
import { unpack } from "./links";
import { recall, remember } from "./storage";

export const OWN = "#own";
export const EXAMPLE = "#example=";
export const SHARED = "#code=";

export interface Program {
    address: string;
    title: string;
    lesson: string;
    /** The text before any edits. */
    original: string;
    experiment?: Experiment;
    /** The address of the example that follows. */
    next?: string;
}

/** The address in the URL, or else the one that was open last. */
export function currentAddress(): string {
    return location.hash || (recall("address") ?? `${EXAMPLE}welcome`);
}

/** A bad address gives the user's own program, with the reason in place of a lesson. */
export async function programAt(address: string): Promise<Program> {
    const own = { address: OWN, title: "Your program", original: "" };
    if (address === OWN)
        return { ...own, lesson: "Write any Julia here. It runs, and is kept, in this browser alone." };

    if (address.startsWith(SHARED)) {
        try {
            const original = (await unpack(address.slice(SHARED.length))).replace(/\r\n?/g, "\n");
            const lesson = "This program came in a link. It does not run until you press Run.";
            return { address, title: "A shared program", lesson, original };
        } catch (error) {
            return { ...own, lesson: `${messageOf(error)} Here is your own program instead.` };
        }
    }

    const index = examples.findIndex(({ name }) => address === EXAMPLE + name);
    const [example, following] = [examples[index], examples[index + 1]];
    if (!example) return { ...own, lesson: "The link names no example. Here is your own program instead." };
    return { ...example, address, original: programOf(example), next: following && EXAMPLE + following.name };
}

export function textOf(program: Program): string {
    return recall(program.address) ?? program.original;
}

/** Tells whether the text will be there after a reload. */
export function keep(program: Program, text: string): boolean {
    remember("address", program.address);
    const isEdited = text !== program.original;
    return remember(program.address, isEdited ? text : undefined) || !isEdited;
}
