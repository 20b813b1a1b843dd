import type { Browser, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";

interface OpenPage {
  page: Page;
  /** The URLs that the page and its workers have asked for so far. */
  requests: string[];
  /** What it has thrown or logged as an error so far. */
  errors: string[];
}

/** A page that loads without an error and closes when the test ends. `prelude` runs before its scripts. */
export async function openPage(browser: Browser, url: string, prelude?: string): Promise<OpenPage> {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const requests: string[] = [];
  const errors: string[] = [];
  context.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  if (prelude) await page.addInitScript(prelude);
  await page.goto(url);
  expect(errors).toEqual([]);
  return { page, requests, errors };
}
