// Spinner packages hook stdin, signals or the cursor, each of which gets in the way of a passphrase prompt.
import { printable } from "../../core/text/describe-value.js";

const FRAMES = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 80;
const ERASE_LINE = "\r\u001b[2K";
/** A wide character must not wrap the line, since only the last row could then be erased. */
const [WRAP_OFF, WRAP_ON] = ["\u001b[?7l", "\u001b[?7h"];

/** What is under way, the innermost last. */
const tasks: { text: string }[] = [];
let pauses = 0;
let isDrawn = false;

/** Clears the line for other output. The next frame is drawn below that. */
export function eraseSpinner(): void {
  if (isDrawn) process.stderr.write(ERASE_LINE);
  isDrawn = false;
}

function draw(): void {
  const task = tasks.at(-1);
  if (!task || pauses > 0) return;
  const frame = FRAMES[Math.floor(performance.now() / FRAME_MS) % FRAMES.length]!;
  process.stderr.write(`${ERASE_LINE}${WRAP_OFF}${frame} ${printable(task.text)}${WRAP_ON}`);
  isDrawn = true;
}

/** Runs `work` under a spinner on stderr, if that is a terminal. `update` changes its text. */
export async function withSpinner<Result>(
  text: string,
  work: (update: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work(() => undefined);
  const task = { text };
  tasks.push(task);
  // The first frame is drawn at once, since solc blocks the timers while it runs.
  draw();
  const timer = setInterval(draw, FRAME_MS).unref();
  try {
    return await work((next) => (task.text = next));
  } finally {
    clearInterval(timer);
    tasks.splice(tasks.indexOf(task), 1);
    eraseSpinner();
  }
}

/** Keeps any spinner off the terminal while `work`, such as a prompt, has it. */
export async function withoutSpinner<Result>(work: () => Promise<Result>): Promise<Result> {
  pauses++;
  eraseSpinner();
  try {
    return await work();
  } finally {
    pauses--;
  }
}
