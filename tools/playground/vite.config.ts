import { defineConfig } from "vitest/config";

export default defineConfig({
    // The page can be put in any folder of any static host.
    base: "./",
    build: { target: "es2023", assetsInlineLimit: 0 },
    worker: { format: "es" },
    test: {
        maxWorkers: 2,
        testTimeout: 120_000,
        expect: { poll: { timeout: 60_000 } },
    },
});
