import type { ApiSession } from "hedera-tendril";

export declare const session: ApiSession;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<Type>()` compiles only for the very same type, so never for `any` in place of another. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

/** Stands for the type `any`, which a loose result has. */
export type Loose = ReturnType<typeof JSON.parse>;
