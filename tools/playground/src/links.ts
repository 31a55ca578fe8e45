// A program as a part of a URL: UTF-8, deflated with zlib's checksum, in base64url.

/** A short link can inflate to far more than a page should hold. */
const MAX_BYTES = 1 << 20;

export async function pack(program: string): Promise<string> {
    const text = new Blob([program]);
    if (text.size > MAX_BYTES) throw new Error("A link can carry at most 1 MB, and this program is larger.");
    const deflated = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
    const binary = Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join("");
    return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function unpack(packed: string): Promise<string> {
    let size = 0;
    const limit = new TransformStream<Uint8Array, Uint8Array>({
        transform(piece, controller) {
            size += piece.length;
            if (size > MAX_BYTES) controller.error();
            else controller.enqueue(piece);
        },
    });
    try {
        const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
        const deflated = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
        const inflated = deflated.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
        return await new Response(inflated).text();
    } catch (cause) {
        const reason = size > MAX_BYTES ? "holds more than 1 MB" : "is damaged, or was cut short";
        throw new Error(`The link ${reason}.`, { cause });
    }
}
