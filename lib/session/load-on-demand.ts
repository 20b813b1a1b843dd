/** Loads the code that a page which only calls contracts never needs. */
export const onDemand = (): Promise<typeof import("./on-demand.js")> => import("./on-demand.js");
