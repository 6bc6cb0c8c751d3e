// An engine that is run on the command's output gives what it gives on the input.

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launch, offlinePage } from '../browser/browser.mjs';
import { FLAGGED, KEPT } from './cases.mjs';
import { difference, inline, outlines } from './compare.mjs';
import { DATA, ENGINES } from './engines.mjs';
import { generate } from './generate.mjs';

const SEED = Number(process.env.SEED ?? 1);
const COUNT = Number(process.env.COUNT ?? 60);

let browser, page;
before(async () => {
  browser = await launch();
  page = await offlinePage(browser);
});
after(() => browser?.close());

/** For each template, the first difference under any of the data. */
async function differences(engine, templates, outputs) {
  const drawn = (all) => page.evaluate(outlines, engine.fill(all.flatMap((template) => DATA.map((data) => ({ template, data })))));
  const [expected, found] = [await drawn(templates), await drawn(outputs)];
  return templates.map((_, index) => DATA.map((data, set) => {
    const differs = difference(expected[index * DATA.length + set], found[index * DATA.length + set]);
    return differs && `with ${JSON.stringify(data)}\n${differs}`;
  }).find(Boolean));
}

/** Fails for any of the named templates that changes or draws a warning, and shows the shortest. */
async function assertKept(engine, named, flags) {
  const templates = named.map(([, template]) => template);
  const inlined = inline(templates, flags);
  const changed = await differences(engine, templates, inlined.map(({ output }) => output));
  const faults = named
    .map(([name, template], index) => ({ name, template, ...inlined[index], fault: changed[index] ?? inlined[index].warnings[0] }))
    .filter(({ fault }) => fault)
    .sort((one, other) => one.template.length - other.template.length);
  const [first] = faults;
  assert.ok(!first, first && `${faults.map(({ name }) => name).join(', ')}\n${first.fault}\n\n${first.template}\n\n${first.output}`);
  return inlined;
}

for (const [name, engine] of Object.entries(ENGINES)) {
  test(`${name}: written templates`, async () => {
    await assertKept(engine, Object.entries(KEPT).map(([title, make]) => [title, make(engine)]));
  });

  test(`${name}: ${COUNT} generated templates`, async () => {
    const seeds = Array.from({ length: COUNT }, (_, index) => SEED + index);
    const inlined = await assertKept(engine, seeds.map((seed) => [`seed ${seed}`, generate(engine, seed)]));
    const styled = inlined.filter(({ output }) => /style="[^"]*padding:[12]px/.test(output));
    assert.ok(styled.length > COUNT / 2, `only ${styled.length} had their sheet inlined`);
  });
}

test('what is not kept draws a warning, and a flag keeps it', async () => {
  for (const { engine, template, says, flags } of FLAGGED) {
    assert.ok(inline([template])[0].warnings.some((warning) => warning.includes(says)), `no warning for ${template}`);
    await assertKept(ENGINES[engine], [[says, template]], flags);
  }
});

test('the comparison sees content, attributes, styles and the doctype change', async () => {
  const template = '<!DOCTYPE html>{% if a %}<p title="a" style="color: red">a <b>b</b></p>{% endif %}';
  const edits = [['if a', 'if b'], ['"a"', '"b"'], ['red', 'blue'], ['a <b>', 'a<b>'], ['<!DOCTYPE html>', '']];
  const changed = await differences(ENGINES.liquid, edits.map(() => template), edits.map((edit) => template.replace(...edit)));
  assert.deepEqual(changed.map(Boolean), edits.map(() => true));
});
