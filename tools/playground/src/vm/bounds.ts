// How much output is kept.

import type { Piece } from "./messages";

/** About this many characters are kept, the last ones. */
export const MAX_TEXT = 100_000;
/** The longest SVG that is drawn. The browser parses it on the page's thread. */
export const MAX_IMAGE = 1_000_000;
/** The characters of SVG that are kept, of which each image takes at least a twentieth. */
const MAX_IMAGES = 2 * MAX_IMAGE;
/** An element of the page counts as this many characters. */
export const ELEMENT = 20;

export interface Size {
    characters: number;
    svg?: string;
}

export function sizeOf({ kind, text }: Piece): Size {
    return kind === "image" ? { characters: ELEMENT, svg: text } : { characters: ELEMENT + text.length };
}

/** How many of the oldest must go for the others to fit the bounds, or a multiple of them. */
export function excess(sizes: Size[], multiple = 1): number {
    let [text, images] = [0, 0];
    const lastDropped = sizes.findLastIndex(({ characters, svg }) => {
        text += characters;
        if (svg !== undefined) images += Math.max(svg.length, MAX_IMAGES / 20);
        return text > multiple * MAX_TEXT || images > multiple * MAX_IMAGES;
    });
    return lastDropped + 1;
}
