/** The next message of a forked process. Throws if it ends first. */
export function nextMessage(child) {
  return new Promise((resolve, reject) => {
    const ended = () => reject(new Error(`${child.spawnargs.join(" ")} ended before it answered.`));
    child.once("exit", ended).once("message", (message) => {
      child.off("exit", ended);
      resolve(message);
    });
  });
}
