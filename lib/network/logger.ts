import { type Layer, readSetting, readSwitch, strongest } from "./config/layers.js";
import { oneOf } from "../values/options.js";

const LEVELS = ["error", "warn", "info", "verbose", "debug", "silly"] as const;

/** Writes to stderr, or to the browser's console. Silent unless it is enabled. */
export type Logger = Record<(typeof LEVELS)[number], (message: string) => void>;

export function createLogger(layers: readonly Layer[]): Logger {
  const isEnabled = readSetting(strongest(layers, "logger.enabled"), readSwitch) ?? false;
  const finest = LEVELS.indexOf(readSetting(strongest(layers, "logger.level"), oneOf(LEVELS)) ?? "info");
  const writers = LEVELS.map((level, rank) => [
    level,
    (message: string): void => {
      if (isEnabled && rank <= finest) console.error(`[tendril] ${level}: ${message}`);
    },
  ]);
  return Object.fromEntries(writers) as Logger;
}
