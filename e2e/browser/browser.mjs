// Chromium for the tests, with no way to the network.

import fs from 'node:fs';
import path from 'node:path';
import { after, before } from 'node:test';
import { fileURLToPath } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const IMAGE_HOST = 'https://example.com/images/';
const IMAGES = fileURLToPath(new URL('../../examples/images', import.meta.url));

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)));
  const found = process.env.CHROMIUM || onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error('Chromium is not on PATH; install it, or set CHROMIUM to its path');
  return found;
}

/** Starts Chromium. The caller closes it. */
export function launch() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
}

/** A page that gets the gallery's images from disk. Any other URL is refused, and noted in `refused`. */
export async function offlinePage(browser, refused = []) {
  const page = await browser.newPage();
  await page.route('**/*', (route) => {
    const url = route.request().url();
    if (url.startsWith(IMAGE_HOST)) return route.fulfill({ path: path.join(IMAGES, path.basename(url)) });
    refused.push(url);
    return route.abort();
  });
  return page;
}

/**
 * One page for the tests of a file. `show` draws an email in it, with `stripped` as a client that
 * deletes every `<style>` would, and returns the page.
 */
export function useBrowser() {
  const refused = [];
  let browser, page;
  before(async () => {
    browser = await launch();
    page = await offlinePage(browser, refused);
  });
  after(() => browser?.close());

  async function show(html, { width = 800, dark = false, stripped = false } = {}) {
    await page.setViewportSize({ width, height: 600 });
    await page.emulateMedia({ colorScheme: dark ? 'dark' : 'light' });
    await page.setContent(stripped ? html.replace(/<style\b.*?<\/style\s*>/gis, '') : html);
    return page;
  }
  return { show, refused };
}

/** The edges and size of each element that matches. */
export const boxes = (page, selector) =>
  page.$$eval(selector, (all) => all.map((element) => element.getBoundingClientRect().toJSON()));

/** What axe-core finds against WCAG 2.1 A and AA, as lines of text. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'] }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}
