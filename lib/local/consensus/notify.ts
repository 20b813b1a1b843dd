/** Calls a user's listener and only logs what it throws, since that must not change what the network answers. */
export function notify<News>(option: string, listener: (news: News) => unknown, news: News): void {
  new Promise((resolve) => resolve(listener(news))).catch((error: unknown) =>
    console.error(`Tendril: LocalNetwork's ${option} threw:`, error),
  );
}
