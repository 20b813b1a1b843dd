/** The version of Hedera's API (HAPI) that the network answers to. Its blocks and the version query report it. */
export const HAPI_VERSION = { major: 0, minor: 77, patch: 0 } as const;

export const HAPI_VERSION_TEXT = `${HAPI_VERSION.major}.${HAPI_VERSION.minor}.${HAPI_VERSION.patch}`;
