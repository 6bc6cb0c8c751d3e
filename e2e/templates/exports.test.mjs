// Each real engine, run on an export, gives the words, links and structure that Ferrum gives.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, before, test } from 'node:test';

import Ajv from 'ajv/dist/2020.js';
import Mustache from 'mustache';

import { launch, offlinePage } from '../browser/browser.mjs';
import { difference } from './compare.mjs';
import { ENGINES } from './engines.mjs';

const FILL = {
  handlebars: ENGINES.handlebars.fill,
  mustache: (jobs) => jobs.map(({ template, data }) => Mustache.render(template, data)),
  liquid: ENGINES.liquid.fill,
  jinja: (jobs) => ENGINES.jinja.fill(jobs.map((job) => ({ ...job, trims: false }))),
};

/** What the export lists as lost: these engines take `Some(0)` or `Some("")` for `None`. */
const LOST = ['mustache: zero', 'mustache: blank', 'handlebars: blank'];

const cases = JSON.parse(execFileSync(process.env.EXPORTS, { maxBuffer: 1 << 30 }));
let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

/** Each page's title, elements, links and text, with Outlook's part as well. It runs in the browser. */
function structures(pages) {
  const NAMES = ['href', 'src', 'alt', 'title', 'aria-label', 'role'];
  const lines = (node, depth) => {
    if (node.nodeType === Node.TEXT_NODE) {
      const text = node.parentElement.closest('pre') ? node.data : node.data.replace(/[\s\u034f]+/g, ' ').trim();
      return text ? [`${depth} ${JSON.stringify(text)}`] : [];
    }
    const attributes = NAMES.filter((name) => node.hasAttribute(name)).map((name) => `${name}=${node.getAttribute(name)}`);
    return [[depth, node.localName, ...attributes].join(' '), ...[...node.childNodes].flatMap((child) => lines(child, depth + 1))];
  };
  return pages.map((html) => {
    const whole = html.replaceAll('<span\n></span>', '');
    const forOutlook = whole.replace(/<!--\[if !mso\]><!-->.*?<!--<!\[endif\]-->/gs, '').replace(/<!--\[if [^\]]*\]>|<!\[endif\]-->/g, '');
    return [whole, forOutlook].flatMap((view) => {
      const page = new DOMParser().parseFromString(view, 'text/html');
      const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_COMMENT);
      const unseen = [...page.body.querySelectorAll('style')];
      while (walker.nextNode()) unseen.push(walker.currentNode);
      unseen.forEach((node) => node.remove());
      page.querySelectorAll('tbody').forEach((group) => group.childElementCount || group.remove());
      page.body.normalize();
      const ids = [...page.querySelectorAll('head style')].flatMap((it) => it.textContent.match(/\{#.*/) ?? []);
      return [page.title, ...ids, ...lines(page.body, 0)];
    });
  });
}

/** The lines that have words. An export cannot align a table, size its rule, or join struck text across a tag. */
const wordsOf = (text) => text.replaceAll('~~~~', '').split('\n').map((line) => line.trim().replace(/ +/g, ' ').replace(/^-{3,}$/, '---')).filter(Boolean);

/** What differs, for each sample that the engine does not give as Ferrum does. */
async function faults(dialect, group) {
  const all = group.filter((it) => !it.exports[dialect].refusal).flatMap((it) => it.samples.map((sample) => ({ ...it, sample })));
  const [subjects, pages, texts] = ['subject', 'html', 'text'].map((part) =>
    FILL[dialect](all.map(({ exports, sample }) => ({ template: exports[dialect][part] ?? '', data: sample.data }))));
  const page = await offlinePage(browser);
  const [ours, theirs] = [await page.evaluate(structures, all.map((it) => it.sample.html)), await page.evaluate(structures, pages)];
  await page.close();
  return all.flatMap(({ name, sample }, index) => {
    const fault = difference([sample.subject ?? ''], [subjects[index]]) ?? difference(ours[index], theirs[index]) ?? difference(wordsOf(sample.text), wordsOf(texts[index]));
    return fault ? [{ name: `${dialect}: ${name}`, fault }] : [];
  });
}

const refused = (dialect, group) => group.filter((it) => it.exports[dialect].refusal);

for (const dialect of Object.keys(FILL)) {
  test(`${dialect} gives the gallery`, async () => {
    assert.deepEqual(refused(dialect, cases.gallery).map((it) => it.name), ['notification']);
    assert.equal(cases.gallery.length, 7);
    assert.deepEqual(await faults(dialect, cases.gallery), []);
  });

  test(`${dialect} falls into no trap but those that the export lists`, async () => {
    assert.deepEqual(refused(dialect, cases.traps).map((it) => it.exports[dialect].refusal), []);
    const found = await faults(dialect, cases.traps);
    assert.deepEqual(found.filter((it) => !LOST.includes(it.name)), []);
    assert.deepEqual(found.map((it) => it.name), LOST.filter((it) => it.startsWith(dialect)));
  });

  test(`${dialect} gives each language, or says that it cannot choose a plural`, async () => {
    const refusals = refused(dialect, cases.translated);
    assert.deepEqual(refusals.map((it) => it.name), ['liquid', 'jinja'].includes(dialect) ? ['pl'] : ['en', 'pl']);
    refusals.forEach((it) => assert.match(it.exports[dialect].refusal, /`count` chooses .*plural form/));
    assert.deepEqual(await faults(dialect, cases.translated), []);
  });

  test(`${dialect} gives generated templates`, async (context) => {
    const refusals = refused(dialect, cases.generated).map((it) => it.exports[dialect].refusal);
    context.diagnostic(`${refusals.length} of ${cases.generated.length} refused ${[...new Set(refusals)].join('\n')}`);
    assert.ok(refusals.length <= cases.generated.length / 10);
    assert.deepEqual((await faults(dialect, cases.generated)).slice(0, 5), []);
  });
}

test('every sample fits its schema, and wrong data does not', () => {
  for (const { name, exports, samples } of [...cases.gallery, ...cases.traps, cases.generated[0]].filter((it) => it.exports.liquid.schema)) {
    const fits = new Ajv({ validateFormats: false }).compile(JSON.parse(exports.liquid.schema));
    samples.forEach(({ data }) => assert.ok(fits(data), `${name}: ${JSON.stringify(fits.errors)}`));
    assert.ok(!fits({}), name);
  }
});
