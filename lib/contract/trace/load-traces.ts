/** Loads the code that only a failure or a trace needs. */
export const loadTraces = (): Promise<typeof import("./traces.js")> => import("./traces.js");
