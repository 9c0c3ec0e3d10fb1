import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContext, chromium, type Page } from "playwright-core";

const PATHS = [process.env.CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"];

let browser: Browser;
let context: BrowserContext;
/** Errors, dialogs, breaches of the page's policy, and requests for anything but the page itself. */
let incidents: string[];

beforeAll(async () => {
  const executablePath = PATHS.find((path) => path && existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to the path of its program.");
  browser = await chromium.launch({ executablePath });
});

afterAll(() => browser?.close());

beforeEach(async () => {
  incidents = [];
  context = await browser.newContext({ offline: true, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(90_000);
  context.on("weberror", (error) => incidents.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && incidents.push(message.text()));
  context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || incidents.push(request.url()));
  context.on("dialog", (dialog) => {
    incidents.push(dialog.message());
    void dialog.dismiss();
  });
});

afterEach(async () => {
  await context.close();
  expect(incidents).toEqual([]);
});

/** Opens a file from disk, offline. The test fails on any incident. */
export async function open(path: string, hash = "", width = 1280): Promise<Page> {
  const page = await context.newPage();
  await page.setViewportSize({ width, height: 800 });
  await page.goto(pathToFileURL(path).href + hash);
  return page;
}

export function overflow(page: Page): Promise<number> {
  return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth");
}

/** Text that would show itself if a page took it for markup. */
export const MARKUP = `</title></textarea></script><img class=planted src=x onerror=alert(1)> & "it's"`;
