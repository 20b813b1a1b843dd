// The Vite plugin replaces the loader in a build of one file: see rollup-plugins/vite-single-file.ts.

/** Loads the code that only a failure or a trace needs. */
export const loadTraces = (): Promise<typeof import("./traces.js")> => import("./traces.js");
