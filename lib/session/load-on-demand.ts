// This is a file of its own because the Vite plugin replaces it: see rollup-plugins/vite-single-file.ts.

/** Loads the code that a page which only calls contracts never needs. */
export const onDemand = (): Promise<typeof import("./on-demand.js")> => import("./on-demand.js");
