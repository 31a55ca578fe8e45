// What outlives a reload. A browser may refuse storage, or have no room left.

/** Other pages of the same host share the storage. */
const PREFIX = "newt:";

export function recall(key: string): string | undefined {
    try {
        return localStorage.getItem(PREFIX + key) ?? undefined;
    } catch {
        return undefined;
    }
}

/** Stores the value, or forgets the key if there is none. Tells whether that worked. */
export function remember(key: string, value: string | undefined): boolean {
    try {
        if (value === undefined) localStorage.removeItem(PREFIX + key);
        else localStorage.setItem(PREFIX + key, value);
        return true;
    } catch {
        return false;
    }
}
