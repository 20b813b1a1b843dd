import { describe } from "vitest";
import {
  builder,
  bytes,
  createFile,
  fromNow,
  KEY,
  MAX_PERIOD,
  type Message,
  MISSING,
  STRANGER,
  text,
} from "./bodies.js";
import { precheck, receipt, useNetwork } from "./rules.js";

const { check, given, run } = useNetwork();

const newFile = async (fields?: Message) => (await run(createFile(fields))).fileID;
const append = builder("fileAppend", () => ({ fileID: file, contents: bytes(1) }));
const remove = (fileID: Message) => ({ fileDelete: { fileID } });

const file = given(newFile);
const immutable = given(() => newFile({ keys: undefined }));
const deleted = given(async () => {
  const id = await newFile();
  await run(remove(id));
  return id;
});
/** It is one byte short of 1,024 KiB. */
const nearlyFull = given(async () => {
  const fileID = await newFile();
  for (let left = 1024 * 1024 - 1; left > 0; left -= 5900)
    await run(append({ fileID, contents: bytes(Math.min(left, 5900)) }));
  return fileID;
});
const exchangeRates = { fileNum: 112 };

describe("creating a file", () => {
  const expiry = (lifetime: number) => createFile({ expirationTime: fromNow(lifetime) });

  check([
    ["it has an expiry", precheck("INVALID_EXPIRATION_TIME"), createFile, { expirationTime: undefined }],
    ["the expiry is in the future", receipt("AUTORENEW_DURATION_NOT_IN_RANGE"), expiry, 0, 1],
    [
      "the expiry is at most 8,000,001 seconds away",
      receipt("AUTORENEW_DURATION_NOT_IN_RANGE"),
      expiry,
      MAX_PERIOD + 1,
      MAX_PERIOD,
    ],
    ["each key signs", receipt("INVALID_SIGNATURE"), createFile, { keys: { keys: [KEY, STRANGER.key] } }],
    [
      "a memo has at most 100 bytes",
      receipt("MEMO_TOO_LONG"),
      createFile,
      { memo: text(101) },
      { memo: text(100) },
    ],
  ]);
});

describe("changing a file", () => {
  const update = (fileID: Message) => ({ fileUpdate: { fileID, contents: bytes(1) } });
  const fill = (length: number) => append({ fileID: nearlyFull, contents: bytes(length) });

  check([
    ["it names a file", precheck("INVALID_FILE_ID"), append, { fileID: undefined }],
    ["the file exists", receipt("INVALID_FILE_ID"), append, { fileID: MISSING }],
    ["the file is not deleted", receipt("FILE_DELETED"), append, { fileID: deleted }],
    ["the file has keys", receipt("UNAUTHORIZED"), append, { fileID: immutable }],
    ["a file holds at most 1,024 KiB", receipt("MAX_FILE_SIZE_EXCEEDED"), fill, 2, 1],
    [
      "an ordinary account writes no system file",
      receipt("AUTHORIZATION_FAILED"),
      update,
      exchangeRates,
      file,
    ],
  ]);
});

describe("deleting a file", () => {
  check([
    ["it names a file", precheck("INVALID_FILE_ID"), remove, undefined, file],
    ["the file has keys", receipt("UNAUTHORIZED"), remove, immutable, file],
    ["it is no system file", receipt("ENTITY_NOT_ALLOWED_TO_DELETE"), remove, exchangeRates, file],
  ]);
});
