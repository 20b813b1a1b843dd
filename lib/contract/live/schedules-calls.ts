/** The selectors of `scheduleCall`, `scheduleCallWithPayer` and `executeCallOnPayerSignature` (HIP-1215). */
const SELECTORS = [0x6f5bfde8, 0xe6599c18, 0x105772b2];
/** A selector is the top 4 bytes of a word, so 224 bits follow it. */
const BITS_AFTER_SELECTOR = 224;

/** Gives a selector as it is, and as solc's optimizer writes it: without its trailing zero bits, and then shifted. */
function formsOf(selector: number): string[] {
  const hex = (value: number): string => value.toString(16).padStart(8, "0");
  const zeroBits = 31 - Math.clz32(selector & -selector);
  const shift = (BITS_AFTER_SELECTOR + zeroBits).toString(16);
  // PUSH4 <value> PUSH1 <shift> SHL
  return [hex(selector), `63${hex(selector >>> zeroBits)}60${shift}1b`];
}

/** Whether bytecode, in hex, names a function with which the schedule service books a call. */
export function schedulesCalls(byteCode: string): boolean {
  const code = byteCode.toLowerCase();
  return SELECTORS.flatMap(formsOf).some((form) => code.includes(form));
}
