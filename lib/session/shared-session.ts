const openings = new Map<object, Promise<unknown>>();

/**
 * Gives the session that an entry's static `getLiveContract` shares between calls. It is opened again after a
 * failure, and after it was closed.
 */
export async function sharedSession<Opened>(
  entry: object,
  open: () => Promise<Opened>,
  isClosed: (opened: Opened) => boolean,
): Promise<Opened> {
  const opening = (openings.get(entry) as Promise<Opened> | undefined) ?? open();
  openings.set(entry, opening);
  const forget = (): void => {
    if (openings.get(entry) === opening) openings.delete(entry);
  };
  const opened = await opening.catch((error: unknown) => {
    forget();
    throw error;
  });
  // Its Live objects expose it, so anyone may have closed it.
  if (!isClosed(opened)) return opened;
  forget();
  return sharedSession(entry, open, isClosed);
}
