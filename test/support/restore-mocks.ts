// The next file may run in the same process.
import { afterAll, vi } from "vitest";

afterAll(() => {
  vi.restoreAllMocks().unstubAllEnvs().unstubAllGlobals().useRealTimers();
});
