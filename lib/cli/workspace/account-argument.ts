/** The text of a key can have a colon of its own: after the Hiero CLI's name for its type, in JSON, and in PEM. */
const KEY_WITH_COLON = /^(?:ecdsa|ed25519):|^\s*[{-]/i;

/** Whether an argument has the form `id:key`. */
export const isPair = (argument: string): boolean => argument.includes(":") && !KEY_WITH_COLON.test(argument);

/** Whether text is an EVM address, with or without `0x`. */
export const isAddress = (text: string): boolean => /^(?:0x)?[\da-f]{40}$/i.test(text);
