import { StreamLanguage } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { parser } from "@replit/codemirror-lang-solidity";

const TYPE = /^(address|bool|string|bytes\d*|u?int\d*|mapping)$/;
const NEWER_KEYWORD = /^(calldata|catch|error|immutable|override|receive|revert|try|unchecked|virtual)$/;

/** The package's grammar, with types told from keywords, and its private tags replaced by standard ones. */
export const solidity = StreamLanguage.define({
  ...parser,
  token(stream, state): string | null {
    const style = parser.token(stream, state);
    if (style === "comment" || style === "doc" || style === "string") return style;
    if (TYPE.test(stream.current())) return "typeName";
    return NEWER_KEYWORD.test(stream.current()) ? "keyword" : style;
  },
  tokenTable: {
    ...parser.tokenTable,
    doc: tags.comment,
    errorHandling: tags.keyword,
    etherUnit: tags.number,
    version: tags.number,
  },
});
