// `\alpha` and Tab give `α`, with the names that the REPL knows.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorView } from "@codemirror/view";
import table from "../../../check/src/symbols.txt?raw";

const TYPED = /\\(?:[A-Za-z]+|[_^][\w+\-=()]*)$/;

const named = new Map(Array.from(table.matchAll(/(\S+) (\S+)/g), ([, name = "", symbol = ""]) => [name, symbol]));

/** The styles of Unicode's mathematical alphabets, in its order. The letters that it has elsewhere are in the table. */
const STYLES = "bf it bi scr bscr frak bb bfrak sans bsans isans bisans tt".split(" ");
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** Unicode gives the plain form of each, though with a true minus sign. */
const byPlainForm = (small: string) =>
    new Map(Array.from(small, (character) => [character.normalize("NFKC").replace("−", "-"), character]));
const SMALL_FORMS = new Map([
    ["_", byPlainForm("₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")],
    ["^", byPlainForm("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴴᵀ")],
]);

function symbolOf(name: string): string | undefined {
    const forms = SMALL_FORMS.get(name.charAt(0));
    if (forms) {
        const small = Array.from(name.slice(1), (plain) => forms.get(plain));
        return small.length > 0 && small.every(Boolean) ? small.join("") : undefined;
    }
    const style = STYLES.indexOf(name.slice(0, -1));
    if (named.has(name) || style < 0) return named.get(name);
    return String.fromCodePoint(0x1d400 + LETTERS.length * style + LETTERS.indexOf(name.slice(-1)));
}

/** Replaces a whole name before the cursor, without waiting for the list. */
export function expandSymbol(view: EditorView): boolean {
    const { head, empty } = view.state.selection.main;
    const typed = TYPED.exec(view.state.sliceDoc(Math.max(0, head - 40), head))?.[0];
    const insert = empty && typed && symbolOf(typed.slice(1));
    if (!insert) return false;
    view.dispatch({ changes: { from: head - typed.length, to: head, insert }, userEvent: "input.complete" });
    return true;
}

/** Lists the names that start like the one before the cursor. */
export function completeSymbol(context: CompletionContext): CompletionResult | null {
    const typed = context.matchBefore(TYPED);
    if (!typed) return null;
    const start = typed.text.slice(1);
    const names = new Set([start, ...[...named.keys()].filter((name) => name.startsWith(start))]);
    const options = [...names].flatMap((name) => {
        const symbol = symbolOf(name);
        return symbol ? [{ label: `\\${name}`, detail: symbol, apply: symbol }] : [];
    });
    return { from: typed.from, options, filter: false };
}
