// A page seldom holds a private key, so it does without recovery phrases and the finer diagnoses, to stay small.
import type { PrivateKey } from "#sdk";

export const readPhrase: (text: string, label: string) => AsyncIterable<PrivateKey> | undefined = () =>
  undefined;

export const diagnoseExport: (
  text: string,
  hex: string,
) => [problem: string, advice: string] | undefined = () => undefined;
