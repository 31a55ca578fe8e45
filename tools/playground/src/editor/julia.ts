// Colours and indentation for Julia and its classes. It only looks at tokens: mistakes are the checker's to find.

import { type IndentContext, StreamLanguage, type StringStream } from "@codemirror/language";

interface State {
    /** What is open, innermost last: brackets, quotes, `#=`, and the words that start blocks. */
    open: string[];
    /** The last token of this statement, or "" at its start. */
    previous: string;
}

const words = (text: string) => new Set(text.split(" "));
const BLOCKS = words("baremodule begin do for function if let macro module quote struct try while");
const KEYWORDS = words(
    "break catch const continue else elseif export finally global import in isa local new return using where",
);
const CLASS_WORDS = words("abstract inherited late of owner private self static super throws");
const MODIFIERS = words("abstract mutable open primitive");
const CONSTANTS = words("true false nothing missing undef Inf NaN pi π im");
/** What can stand before the `new` that declares a constructor. */
const BEFORE_NEW = new Set(["", "abstract", "inherited", "private", "static"]);
const QUOTES = words('""" " ``` `');
const BRACKETS = words("( [ {");

const NAME = /^[\p{L}\p{So}_∂∇∞](?:[\p{L}\p{N}\p{M}\p{So}_′″]|!(?!=))*/u;
const NUMBER =
    /^(?:0x[\da-f_]+|0b[01_]+|0o[0-7_]+|(?:\d[\d_]*(?:\.(?![.\p{L}])[\d_]*)?|\.\d[\d_]*)(?:[ef][-+]?\d+)?)/iu;
const CHARACTER = /^'(?:[^'\\]|\\[^']+|\\')'/u;

function blockComment(stream: StringStream, { open }: State): string {
    if (stream.match("#=")) open.push("#=");
    else if (stream.match("=#")) open.pop();
    else stream.match(/^.[^#=]*/s);
    return "comment";
}

function insideString(stream: StringStream, state: State, quote: string): string {
    if (stream.match(quote)) {
        state.open.pop();
        state.previous = ")";
    } else if (stream.match("$(")) {
        state.open.push("$(");
        state.previous = "(";
        return "escape";
    } else if (stream.match(/^(?:\\.|\$[\p{L}_][\p{L}\p{N}_]*)/u)) {
        return "escape";
    } else {
        stream.match(/^.[^"`$\\]*/s);
    }
    return "string";
}

/** Most words of classes are ordinary names, unless they stand where Julia would have a syntax error. */
function opensBlock(word: string, stream: StringStream, { open, previous }: State): boolean {
    const around = open.at(-1) ?? "";
    // In brackets, these belong to a comprehension or an index.
    if (BRACKETS.has(around) && (word === "for" || word === "if") && previous !== "" && previous !== "(") return false;
    if (around === "[" && word === "begin") return false;
    if (word === "type") return previous === "abstract" || previous === "primitive";
    if (word === "class" || word === "switch") return Boolean(stream.match(/^ +(?!in |isa )[\p{L}_(]/u, false));
    if (word === "new") return around === "class" && BEFORE_NEW.has(previous);
    if (word === "drop") return around === "class" && Boolean(stream.match(/^\s*(?:$|[;#])/, false));
    return BLOCKS.has(word);
}

function name(word: string, stream: StringStream, state: State): string | null {
    const { open, previous } = state;
    const callable = stream.match(/^\.?\(/, false) ? "variableName.function" : null;
    if (previous === "." && word !== "new") return /^\p{Lu}/u.test(word) ? "typeName" : callable;
    if (opensBlock(word, stream, state)) {
        open.push(word);
        return "keyword";
    }
    if (word === "end") {
        if (/^\w/.test(open.at(-1) ?? "")) open.pop();
        return "keyword";
    }
    if (KEYWORDS.has(word) || (word === "case" && open.at(-1) === "switch")) return "keyword";
    if (CLASS_WORDS.has(word) && open.includes("class")) return "keyword";
    if (MODIFIERS.has(word) && stream.match(/^ +(?:class|struct|type)\b/, false)) {
        return "keyword";
    }
    if (CONSTANTS.has(word)) return "atom";
    if (stream.peek() === '"') return "string";
    return /^\p{Lu}/u.test(word) ? "typeName" : callable;
}

function code(stream: StringStream, state: State): string | null {
    const { open } = state;
    const followsValue = /[\p{L}\p{N}_)\]}'!]$/u.test(stream.string.slice(Math.max(0, stream.pos - 1), stream.pos));
    if (stream.match(/^(?:"""|"|```|`)/)) {
        open.push(stream.current());
        return "string";
    }
    if (stream.match(/^[([{]/)) {
        open.push(stream.current());
        return null;
    }
    if (stream.match(/^[)\]}]/)) {
        const index = open.findLastIndex((opener) => BRACKETS.has(opener) || opener === "$(");
        return index >= 0 && open.splice(index)[0] === "$(" ? "escape" : null;
    }
    if (stream.match(NUMBER)) return "number";
    if (!followsValue && stream.match(CHARACTER)) return "string";
    if (!followsValue && stream.match(/^:[\p{L}_][\p{L}\p{N}_!]*/u)) return "atom";
    if (stream.match(/^@(?:[\p{L}_][\p{L}\p{N}_!]*|\.)/u)) return "macroName";
    if (stream.match(NAME)) return name(stream.current(), stream, state);
    stream.match(/^(?:::|<:|>:|\.\.\.?|.)/su);
    return null;
}

function token(stream: StringStream, state: State): string | null {
    const around = state.open.at(-1) ?? "";
    if (around === "#=") return blockComment(stream, state);
    if (QUOTES.has(around)) return insideString(stream, state, around);
    if (stream.sol() && !BRACKETS.has(around)) state.previous = "";
    if (stream.eatSpace()) return null;
    if (stream.match("#=", false)) return blockComment(stream, state);
    if (stream.match(/^#.*/s)) return "comment";
    const style = code(stream, state);
    state.previous = stream.current() === ";" ? "" : stream.current();
    return style;
}

function indent({ open }: State, textAfter: string, { unit }: IndentContext): number | null {
    const around = open.at(-1) ?? "";
    if (around === "#=" || QUOTES.has(around)) return null;
    // The body of a module is not indented, and that of a `case` is indented twice.
    const levels = (opener: string) => (opener.endsWith("module") ? 0 : opener === "switch" ? 2 : 1);
    let depth = open.reduce((sum, opener) => sum + levels(opener), 0);
    if (around === "switch" && /^(?:case|else)\b/.test(textAfter)) depth -= 1;
    else if (/^(?:(?:end|else|elseif|catch|finally)\b|[)\]}])/.test(textAfter)) depth -= levels(around);
    return Math.max(0, depth) * unit;
}

export const julia = StreamLanguage.define<State>({
    name: "julia",
    startState: () => ({ open: [], previous: "" }),
    token,
    indent,
    languageData: {
        commentTokens: { line: "#", block: { open: "#=", close: "=#" } },
        closeBrackets: { brackets: ["(", "[", "{", '"', '"""'] },
        // One letter more puts back a line that only began like a keyword, as `ending = 1` does.
        indentOnInput: /^\s*(?:(?:end|else|elseif|case|catch|finally)\w?|[)\]}])$/,
    },
});
