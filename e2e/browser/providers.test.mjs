// Real engines run our output, and have to give what Rust's own `if` and `for` give.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import { useBrowser } from './browser.mjs';

const { show } = useBrowser();
const { templates, samples } = JSON.parse(fs.readFileSync(path.join(process.env.FIXTURES, 'providers.json'), 'utf8'));

const ENGINES = {
  handlebars: (source, data) => Handlebars.compile(source)(data),
  liquid: (source, data) => new Liquid().parseAndRenderSync(source, data),
};

/** Each word, with its place and the colour of its row, and then the height of the email. */
async function drawing(html, width) {
  const page = await show(html, { width });
  return page.evaluate(() => {
    const [words, texts, range] = [[], document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), new Range()];
    while (texts.nextNode()) {
      const row = texts.currentNode.parentElement.closest('tr');
      for (const { 0: word, index } of texts.currentNode.data.matchAll(/\S+/g)) {
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        const { x, y } = range.getBoundingClientRect();
        words.push({ word, x, y, shade: row && getComputedStyle(row).backgroundColor });
      }
    }
    return [...words, { word: 'the end', x: 0, y: document.body.scrollHeight }];
  });
}

for (const [engine, run] of Object.entries(ENGINES)) {
  describe(engine, () => {
    for (const [name, template] of Object.entries(templates[engine])) {
      test(`${name}: the text is the same`, () => {
        for (const { data, emails } of samples) {
          // A table cannot know whether a row will follow its header.
          const expected = name === 'bare-table' && !data.items.length ? emails[name].text.replace('\n', `\n${'-'.repeat(16)}\n`) : emails[name].text;
          assert.equal(run(template.text, data).trimEnd(), expected);
        }
      });

      test(`${name}: every word is drawn in the same place`, async () => {
        for (const { data, emails } of samples) {
          for (const width of [800, 320]) {
            const [ours, expected] = [await drawing(run(template.html, data), width), await drawing(emails[name].html, width)];
            // A loop cannot know its last turn, so a list's last item keeps its 4 px below.
            const slack = name === 'list' ? 4 : 1;
            const isNear = (it, index) => Math.abs(it.x - expected[index].x) <= 1 && Math.abs(it.y - expected[index].y) <= slack;
            assert.deepEqual(ours.map((it) => [it.word, it.shade]), expected.map((it) => [it.word, it.shade]));
            assert.ok(ours.every(isNear), JSON.stringify({ data, width, ours, expected }));
          }
        }
      });
    }
  });
}
