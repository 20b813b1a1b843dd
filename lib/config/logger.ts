import { type Layer, readSetting, readSwitch, strongest } from "./layers.js";
import { oneOf } from "../core/options.js";

const LEVELS = ["error", "warn", "info", "verbose", "debug", "silly"] as const;

/** Writes to stderr, or to the browser's console. All methods but `notice` are silent unless logging is enabled. */
export interface Logger extends Record<(typeof LEVELS)[number], (message: string) => void> {
  /**
   * Warns of something that may cost the user money, even where logging was never turned on. Only turning the logger
   * off, or setting its level to `error`, silences it.
   */
  notice(message: string): void;
}

export function createLogger(layers: readonly Layer[]): Logger {
  const isEnabled = readSetting(strongest(layers, "logger.enabled"), readSwitch);
  const finest = LEVELS.indexOf(readSetting(strongest(layers, "logger.level"), oneOf(LEVELS)) ?? "info");
  const writers = LEVELS.map((level, rank) => [
    level,
    (message: string): void => {
      if (isEnabled && rank <= finest) console.error(`[tendril] ${level}: ${message}`);
    },
  ]);
  const notice = (message: string): void => {
    if (isEnabled !== false && finest >= LEVELS.indexOf("warn")) console.error(`[tendril] warn: ${message}`);
  };
  return { ...Object.fromEntries(writers), notice } as Logger;
}
