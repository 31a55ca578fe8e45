// Values on their way between JavaScript and Julia. `src/values.rs` is the other end.

import { NewtError } from "./types.js";

/** A Julia value that has no like in JavaScript. It can be passed back to its VM, which keeps it while this lives. */
export class JuliaValue {
    /** The name of its type, such as `Point{Float64}`. */
    readonly type: string;

    /** @internal */
    constructor(type: string) {
        this.type = type;
    }
}

export type Value =
    | null
    | boolean
    | number
    | bigint
    | string
    | Uint8Array
    | Value[]
    | Map<Value, Value>
    | { [name: string]: Value }
    | JuliaValue;

/** A value as JSON. Numbers that JSON cannot hold, or tell from integers, go as text. */
export type Wire =
    | null
    | boolean
    | number
    | string
    | Wire[]
    | { float: string }
    | { integer: string }
    | { bytes: number[] }
    | { entries: [Wire, Wire][] }
    | { fields: [string, Wire][] }
    | { held: number; type: string };

const DEEPEST = 40;

/** Converts the values of one VM. */
export class Values {
    readonly #numbers = new WeakMap<JuliaValue, number>();
    #released: number[] = [];
    readonly #registry = new FinalizationRegistry<number>((held) => this.#released.push(held));

    /** The numbers of the held values that JavaScript has dropped since this was last called. */
    takeReleased(): number[] {
        return this.#released.splice(0);
    }

    encode(value: Value | undefined, depth = 0): Wire {
        if (depth > DEEPEST) {
            const message = `a value that contains itself, or is nested over ${DEEPEST} deep, cannot be converted`;
            throw new NewtError(message, { kind: "usage" });
        }
        const encode = (part: Value) => this.encode(part, depth + 1);
        if (value === null || value === undefined) return null;
        if (typeof value === "boolean" || typeof value === "string") return value;
        if (typeof value === "bigint") return { integer: String(value) };
        if (typeof value === "number") {
            if (Object.is(value, -0)) return { float: "-0" };
            return Number.isSafeInteger(value) ? value : { float: String(value) };
        }
        if (Array.isArray(value)) return Array.from(value, encode);
        if (value instanceof Uint8Array) return { bytes: [...value] };
        if (value instanceof Map) return { entries: Array.from(value, ([k, v]) => [encode(k), encode(v)]) };
        if (value instanceof JuliaValue) {
            const held = this.#numbers.get(value);
            if (held === undefined) throw new NewtError("the value belongs to another VM", { kind: "usage" });
            return { held, type: value.type };
        }
        const prototype: unknown = Object.getPrototypeOf(value);
        if (prototype !== Object.prototype && prototype !== null) {
            throw new NewtError(`a ${value.constructor.name} cannot be passed to Julia`, { kind: "usage" });
        }
        return { fields: Object.entries(value).map(([name, field]) => [name, encode(field)]) };
    }

    decode(wire: Wire): Value {
        if (wire === null || typeof wire !== "object") return wire;
        if (Array.isArray(wire)) return wire.map((item) => this.decode(item));
        if ("float" in wire) return Number(wire.float.replace(/inf$/, "Infinity"));
        if ("integer" in wire) return BigInt(wire.integer);
        if ("bytes" in wire) return Uint8Array.from(wire.bytes);
        if ("entries" in wire) return new Map(wire.entries.map(([k, v]) => [this.decode(k), this.decode(v)]));
        if ("fields" in wire) return Object.fromEntries(wire.fields.map(([name, field]) => [name, this.decode(field)]));
        const value = new JuliaValue(wire.type);
        this.#numbers.set(value, wire.held);
        this.#registry.register(value, wire.held);
        return value;
    }
}
