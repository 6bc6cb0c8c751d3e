// What holds for every email: the gallery, and a sampler of every component.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { accessibilityFaults, useBrowser } from './browser.mjs';
import { fixture, fixturesIn } from './fixtures.mjs';

const { show, refused } = useBrowser();

/** Each word that is drawn, with its place, and the place of each image and table. */
const drawing = (page) =>
  page.evaluate(() => {
    const place = (it) => [...it.getClientRects()].map((box) => [box.x, box.y, box.width, box.height].map(Math.round));
    const drawn = [...document.querySelectorAll('img, table, td, a, hr')].map((it) => `${it.tagName} ${place(it)}`);
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (const range = new Range(); texts.nextNode(); ) {
      for (const { 0: word, index } of texts.currentNode.data.matchAll(/\S+/g)) {
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        if (range.getClientRects().length) drawn.push(`${word} ${place(range)}`);
      }
    }
    return drawn;
  });

/** The email itself, or any block in it, where its content is wider than it is. */
const overflowing = (page) =>
  page.$$eval('html, body *', (all) =>
    all.filter((it) => it.clientWidth > 0 && it.scrollWidth > it.clientWidth + 1).map((it) => it.outerHTML.slice(0, 200)));

const widths = [320, 800];

for (const name of [...fixturesIn('gallery'), ...fixturesIn('sampler')]) {
  describe(name, () => {
    const html = fixture(name);
    const hasStyle = html.includes('<style');

    test('nothing scrolls sideways, and only its own images load', async () => {
      for (const stripped of hasStyle ? [false, true] : [false]) {
        for (const width of widths) {
          const page = await show(html, { width, stripped });
          assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
          assert.deepEqual(await overflowing(page), []);
        }
      }
      assert.deepEqual(refused.splice(0), []);
    });

    test('pretty and compact are drawn alike', async () => {
      for (const width of widths) {
        const compact = await drawing(await show(html, { width }));
        assert.ok(compact.length > 10);
        assert.deepEqual(await drawing(await show(fixture(name, 'pretty'), { width })), compact);
      }
    });

    test('axe finds nothing, light or dark', async () => {
      for (const dark of hasStyle ? [false, true] : [false]) {
        assert.deepEqual(await accessibilityFaults(await show(html, { dark })), []);
      }
    });
  });
}

test('these checks find the faults that they are for', async () => {
  const page = await show('<p style="color:#eee;width:50px">Unbreakable</p><img src="https://example.com/spy">');
  assert.equal((await overflowing(page)).length, 1);
  assert.ok((await accessibilityFaults(page)).some((fault) => fault.startsWith('color-contrast')));
  assert.deepEqual(refused.splice(0), ['https://example.com/spy']);
});
