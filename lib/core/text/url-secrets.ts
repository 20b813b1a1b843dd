const HIDDEN = "***";

/** Matches a URL, even without its scheme: `user:password@host`, `host.name/path` or `host:port?query`. */
const URL_LIKE = /:\/\/|^[^\s:@]*:\S*@|^[\w-]+(?:[.:][\w-]+)+[/?]/;

const MIN_TOKEN_LENGTH = 16;
/** Matches a word that a person chose, such as `testnet`, `v2` or `k8s`, as opposed to part of a random token. */
const WORD = /^(?:[a-z]{1,15}\d{0,4}|\w{0,4})$/i;

function isToken(segment: string): boolean {
  return segment.length >= MIN_TOKEN_LENGTH && !segment.split(/[-_.]/).every((part) => WORD.test(part));
}

/**
 * A URL as an error or a log may show it: without its user and password, its query, or a part of its path that looks
 * like an access token, which is where providers of mirror nodes put theirs. Other text comes back as it is.
 * It does not parse the URL, because one that is malformed holds the same secrets.
 */
export function hideUrlSecrets(text: string): string {
  if (!URL_LIKE.test(text.trim())) return text;
  return text
    .replace(/^(\s*[a-z]+:\/\/)?.*@/is, `$1${HIDDEN}@`)
    .replace(/\?.+/s, `?${HIDDEN}`)
    .replace(/(?<=[^/:][/#]+)[^/#?,\s]+/g, (segment) => (isToken(segment) ? HIDDEN : segment));
}
