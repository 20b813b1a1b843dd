/**
 * Every code that an error can have, with what it means. It is an interface so that a page pays no bytes for it.
 *
 * A code names a cause that a program can act on, so many throw sites share one. Once released, a code keeps its name
 * and its meaning. `docs/errors.md` lists the same codes, and a test keeps the two lists equal.
 */
interface ErrorCodes {
  // The general code of each class, which an error has when no code below fits it.

  /** A `TendrilError` of no narrower class. */
  UNSPECIFIED: true;
  /** A value does not fit. */
  INVALID_ARGUMENT: true;
  /** A setting is bad. */
  INVALID_CONFIGURATION: true;
  /** solc refused the source, or warned about it while warnings count as errors. */
  COMPILE_FAILED: true;
  /** A request to a node or the mirror failed. */
  NETWORK_FAILED: true;
  /** The network refused a transaction or a query, for the reason in `status`. */
  TRANSACTION_REFUSED: true;
  /** A contract reverted. */
  CONTRACT_REVERTED: true;
  /** One transaction of a batch failed, so the batch was undone. */
  BATCH_UNDONE: true;
  /** A transaction was sent, and whether it ran is not known. */
  OUTCOME_UNKNOWN: true;
  /** A transaction succeeded, and its result could not be fetched. */
  RESULT_UNAVAILABLE: true;
  /** Work of several transactions stopped midway. */
  PARTLY_DONE: true;
  /** A wallet or its user refused, or the wallet failed. */
  WALLET_REFUSED: true;

  // Arguments, options and settings.

  /** `argument` has the wrong type or form, or is out of range. `expected` says what would fit. */
  INVALID_VALUE: true;
  /** `argument` has to be bytes of `abiType`, and is neither a `Uint8Array` nor whole bytes of `0x` hex. */
  INVALID_BYTES: true;
  /** `argument` is needed, and is absent or empty. */
  MISSING_VALUE: true;
  /** An option, a setting or a struct's field has a name that is not among `choices`. */
  UNKNOWN_OPTION: true;
  /** Values were given that cannot go together. */
  CONFLICTING_OPTIONS: true;
  /** The same thing is named twice. */
  DUPLICATE_VALUE: true;
  /** An id or an address has a wrong checksum, so it may be mistyped. */
  WRONG_CHECKSUM: true;
  /** An id, an object or a wallet belongs to another network than the session's. */
  WRONG_NETWORK: true;
  /** A transaction, a file, a list or a source is over a limit. */
  TOO_LARGE: true;
  /** A key is malformed, or its text does not say which type it is. */
  INVALID_KEY: true;
  /** A key that has to sign is not at hand. */
  MISSING_KEY: true;
  /** A key is not the key of the account that it was given for. */
  WRONG_KEY: true;
  /** The account, contract, token or other entity does not exist on this network. */
  ENTITY_NOT_FOUND: true;
  /** The entity has been deleted. */
  ENTITY_DELETED: true;
  /** This platform, signer or kind of entity cannot do what was asked. */
  UNSUPPORTED: true;

  // Contracts.

  /** An ABI is malformed. */
  INVALID_ABI: true;
  /** The ABI has no such function, event or indexed argument. */
  NOT_IN_ABI: true;
  /** No form of the function takes these arguments. */
  NO_MATCHING_OVERLOAD: true;
  /** Several overloads fit, so one has to be chosen by its signature. */
  AMBIGUOUS_OVERLOAD: true;
  /** HBAR was sent to a function or a constructor that is not payable. */
  NOT_PAYABLE: true;
  /** What a contract returned does not fit its ABI. */
  RESULT_MISMATCH: true;
  /** A source, an artifact or the registry has no such contract. */
  CONTRACT_NOT_FOUND: true;
  /** Several contracts fit, and one of `choices` has to be named. */
  AMBIGUOUS_CONTRACT: true;
  /** The contract calls libraries that have no address yet. */
  UNLINKED_LIBRARY: true;
  /** A Solidity file, or a file that it imports, cannot be found. */
  SOURCE_NOT_FOUND: true;
  /** No compiler fits the source, or the compiler cannot be started. */
  COMPILER_UNAVAILABLE: true;

  // Sessions and networks.

  /** A write was asked of a session or a reader that has no account to pay with. */
  READ_ONLY: true;
  /** The answer takes a look-up of the account that has not finished. `session.ready()` waits for it. */
  NOT_READY: true;
  /** The session has been closed, or the embedded network has been stopped. */
  CLOSED: true;
  /** The call needs a mirror node, and none is set. */
  MIRROR_REQUIRED: true;
  /** No node or mirror could be reached. */
  UNREACHABLE: true;
  /** The mirror node kept asking for fewer requests. */
  RATE_LIMITED: true;
  /** The mirror node does not show a transaction yet. */
  MIRROR_BEHIND: true;
  /** A node or the mirror gave an answer that cannot be used. */
  BAD_RESPONSE: true;
  /** A query would cost more than the session allows, so it was not paid for. */
  PAYMENT_NOT_ALLOWED: true;
  /** The wallet has no account, or no longer has the one that the transaction is for. */
  WALLET_ACCOUNT_UNAVAILABLE: true;
  /** The embedded network cannot listen on the port that `argument` names. */
  PORT_UNAVAILABLE: true;

  // Files and stored data.

  /** A file or a folder cannot be read or written. */
  FILE_ACCESS: true;
  /** Another process holds the lock on a file. */
  FILE_LOCKED: true;
  /** A file, an artifact or a serialized contract is damaged, or is of another kind. */
  DAMAGED_DATA: true;
  /** Stored data was written by a newer Tendril. */
  NEWER_FORMAT: true;

  // The command line.

  /** No stored account, contract, batch or key has that name. */
  NAME_NOT_FOUND: true;
  /** A stored account, contract or batch has that name already. */
  NAME_TAKEN: true;
  /** The passphrase of the stored keys is missing or wrong. */
  BAD_PASSPHRASE: true;
  /** The user did not confirm, so nothing was changed. */
  NOT_CONFIRMED: true;
  /** Another command changed the same records at the same time. */
  CONCURRENT_CHANGE: true;
}

/** The stable name of an error's cause. Messages may be reworded in any release, so a program should test this. */
export type ErrorCode = keyof ErrorCodes;
