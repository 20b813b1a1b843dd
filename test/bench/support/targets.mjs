// A target has its wording, and judges Tendril's median against the peer's.

/** For durations: the peer takes at least `factor` times as long. */
export const timesFaster = (factor) => ({
  text: `${factor} times faster`,
  isMet: (ours, theirs) => theirs / ours >= factor,
});

/** For durations and sizes: Tendril's is at most `factor` times the peer's. */
export const within = (factor) => ({
  text: `Within ${factor} times`,
  isMet: (ours, theirs) => ours / theirs <= factor,
});

export const noSlower = { ...within(1), text: "No slower" };

/** For rates: Tendril's is at least `factor` times the peer's. */
export const timesTheThroughput = (factor) => ({
  text: `${factor} times the throughput`,
  isMet: (ours, theirs) => ours / theirs >= factor,
});

/** A limit that holds whatever the peer does. */
export const under = (limit, unit) => ({ text: `Under ${limit} ${unit}`, isMet: (ours) => ours < limit });
