// The linter's verdicts on contrast, against those of axe-core.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import axe from 'axe-core';
import { useBrowser } from './browser.mjs';

const { show } = useBrowser();
const read = (file) => fs.readFileSync(path.join(process.env.FIXTURES, file), 'utf8');

// In 117 and 118, translucent black text is on black inside an `opacity`. Nothing can be read, but
// axe-core lightens the text and passes it. In 164 and 167 an opacity of 0.55 is 140/255 to Ferrum,
// which moves one channel by one step, and the ratio from 4.52 to just under 4.5.
const KNOWN = { light: [117, 118, 164, 167], dark: [164, 167] };

for (const mode of ['light', 'dark']) {
  test(`contrast verdicts agree with axe-core in ${mode} mode`, async (t) => {
    const ours = JSON.parse(read('contrast.json')).map((verdict) => verdict[mode]);
    const page = await show(read('contrast.html'), { dark: mode === 'dark' });
    await page.evaluate(axe.source);
    const results = await page.evaluate(() => window.axe.run({ runOnly: ['color-contrast'] }));
    const theirs = [];
    for (const [kind, fails] of [['passes', false], ['violations', true], ['incomplete', true]]) {
      for (const { target, any } of results[kind].flatMap((rule) => rule.nodes)) {
        // axe-core leaves text of exactly its background's colour for a person to judge.
        if (kind === 'incomplete') assert.equal(any[0].data.messageKey, 'equalRatio', target[0]);
        theirs[Number(target[0].replace('#case-', ''))] = { fails, ...any[0].data };
      }
    }
    const failing = ours.filter(Boolean).length;
    t.diagnostic(`${ours.length} cases, of which ${failing} fail`);
    assert.ok(failing > ours.length / 4 && failing < (ours.length * 3) / 4);
    const differing = ours.flatMap((fails, index) => (fails === theirs[index].fails ? [] : [index]));
    assert.deepEqual(differing, KNOWN[mode], JSON.stringify(differing.map((index) => theirs[index])));
  });
}
