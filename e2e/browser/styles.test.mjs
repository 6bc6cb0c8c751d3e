// Inlining changes nothing that a reader sees: Chromium computes the same styles for each page in
// style-cases/ as for what Ferrum makes of it.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { useBrowser } from './browser.mjs';
import { computedStyles, differences } from './computed.mjs';
import { fixture, fixturesIn } from './fixtures.mjs';

const browser = useBrowser();

/** Draws a page that keeps nothing of the last, neither its `color-scheme` nor the pointer. */
async function show(html, view) {
  const page = await browser.show('', view);
  await page.goto('about:blank');
  await page.mouse.move(page.viewportSize().width - 1, 0);
  return browser.show(html, view);
}

const VIEWS = [800, 400].flatMap((width) => [false, true].map((dark) => ({ width, dark })));

/** What Gmail or Outlook would drop. */
const UNREADABLE = /var\(|[\d.]rem\b(?!["'])|(?:lab|lch|hwb|color|color-mix|light-dark)\(|rgba?\([^,)]*\)|(?:margin|padding|border|inset)-(?:inline|block)|(?:inline|block)-size|@layer|revert-layer|&(?!\w+;)/i;

/** The styles at rest, then with the pointer over each element that has `data-hover`. */
async function states(html, view) {
  const page = await show(html, view);
  const found = [['at rest', await computedStyles(page)]];
  for (const [index, target] of (await page.$$('[data-hover]')).entries()) {
    await target.hover({ force: true });
    found.push([`hovering over no. ${index + 1}`, await computedStyles(page)]);
  }
  return found;
}

async function compare(source, inlined, view) {
  const [wanted, got] = [await states(source, view), await states(inlined, view)];
  assert.equal(got.length, wanted.length);
  const firstSeen = new Map();
  wanted.forEach(([state, styles], index) =>
    differences(styles, got[index][1]).forEach((fault) => firstSeen.has(fault) || firstSeen.set(fault, state)));
  return [...firstSeen].map(([fault, state]) => `${state}: ${fault}`);
}

for (const name of fixturesIn('style-cases')) {
  describe(name, () => {
    const [source, inlined] = [fs.readFileSync(new URL(`${name}.html`, import.meta.url), 'utf8'), fixture(name)];

    for (const view of VIEWS) {
      test(`${view.width} px, ${view.dark ? 'dark' : 'light'}`, async () => {
        assert.deepEqual(await compare(source, inlined, view), []);
      });
    }

    // Every case is written for a wide, light screen first.
    test('the attributes alone give the wide view', async () => {
      const wanted = await computedStyles(await show(source));
      const got = await computedStyles(await show(inlined, { stripped: true }));
      const ofElements = (styles) => styles.filter(({ label }) => !label.includes('::'));
      assert.deepEqual(differences(ofElements(wanted), ofElements(got)), []);
    });

    test('mail clients can read all of the CSS', async () => {
      const css = await (await show(inlined)).$$eval('style, [style]', (all) =>
        all.map((it) => it.getAttribute('style') ?? it.textContent));
      assert.ok(css.length > 1);
      assert.deepEqual(css.filter((it) => UNREADABLE.test(it)), []);
    });
  });
}

test('the comparison finds a rule that has stopped winning', async () => {
  const page = (css, style) => `<!DOCTYPE html><style>${css}</style><p style="${style}" data-hover>Text</p>`;
  for (const [rule, view] of [
    ['@media (max-width:500px){p{color:red}}', { width: 400 }],
    ['@media (prefers-color-scheme:dark){p{color:red}}', { width: 800, dark: true }],
    ['p:hover{color:red}', { width: 800 }],
  ]) {
    const source = page(`p{color:blue}${rule}`, '');
    assert.match((await compare(source, page(rule, 'color:blue'), view)).join(), /color is rgba\(0,0,255,255\)/);
    assert.deepEqual(await compare(source, page(rule.replace('red', 'red!important'), 'color:blue'), view), []);
  }
});
