/** Whether to serve a request that has this `Origin` header, or none. */
export type OriginCheck = (origin: string | undefined) => boolean;

export const ORIGIN_REFUSED = "This origin is not in the network's allowOrigins";

/** Browsers name the origin in every request that can change anything, so one without it is always served. */
export function originCheck(allowOrigins: readonly string[] | undefined): OriginCheck {
  return (origin) => allowOrigins === undefined || origin === undefined || allowOrigins.includes(origin);
}
