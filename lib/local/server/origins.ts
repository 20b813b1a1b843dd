/** Whether to serve a request that has this `Origin` header, or none. */
export type OriginCheck = (origin: string | undefined) => boolean;

export const ORIGIN_REFUSED = "This origin is not in the network's allowOrigins";

/**
 * An origin as a browser writes it in a request: in lower case, and with no default port or final slash.
 * Anything else gives undefined, a wildcard or a path too, since no request could match it.
 */
export function normalizeOrigin(text: unknown): string | undefined {
  if (typeof text !== "string" || !URL.canParse(text)) return undefined;
  const { protocol, host, href } = new URL(text);
  // `URL.origin` is "null" for the scheme of a browser extension, whose requests do name it.
  const origin = `${protocol}//${host}`;
  return host && !host.includes("*") && [origin, `${origin}/`].includes(href) ? origin : undefined;
}

/** Browsers name the origin in every request that can change anything, so one without it is always served. */
export function originCheck(allowOrigins: readonly string[] | undefined): OriginCheck {
  return (origin) => allowOrigins === undefined || origin === undefined || allowOrigins.includes(origin);
}
