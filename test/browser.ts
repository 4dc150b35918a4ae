import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const executablePath = [
  process.env.CHROMIUM,
  ...process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")),
].find((path) => path && existsSync(path));
export const inBrowser = {
  skip: !executablePath && "no browser: put chromium on PATH, or its path in CHROMIUM",
};

export async function open(t, url, options) {
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
    (name) => `--disable-${name}`,
  );
  const browser = await chromium.launch({ executablePath, args });
  t.after(() => browser.close());
  const page = await browser.newPage(options);
  await page.goto(url);
  return page;
}
