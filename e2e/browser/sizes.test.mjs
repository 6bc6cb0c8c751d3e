// Sizes, margins and colours as Chromium draws them. A section's content runs from 124 to 676 in a
// window of 800 px, and from 24 to 351 in one of 375 px.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { accessibilityFaults, boxes, useBrowser } from './browser.mjs';
import { fixture, fixturesIn } from './fixtures.mjs';

const { show } = useBrowser();

function near(actual, expected, what = '') {
  const [found, wanted] = [actual, expected].map((numbers) => [numbers].flat(2));
  const isNear = found.length === wanted.length && found.every((it, index) => Math.abs(it - wanted[index]) <= 1);
  assert.ok(isNear, `${what} ${JSON.stringify(actual)} is not within 1 px of ${JSON.stringify(expected)}`);
}

async function open(name, options) {
  const page = await show(fixture(`sizes/${name}`), options);
  const all = (selector) => boxes(page, selector);
  const style = (selector, property) => page.$$eval(selector, (found, name) => found.map((it) => getComputedStyle(it)[name]), property);
  return { page, all, style, one: async (selector) => (await all(selector))[0] };
}

const size = ({ width, height }) => [width, height];
const edges = ({ left, right }) => [left, right];
const centre = ({ left, right }) => (left + right) / 2;

test('nothing scrolls sideways', async () => {
  for (const name of fixturesIn('sizes')) {
    for (const [width, stripped] of [[320, false], [320, true], [375, false], [500, false]]) {
      const page = await show(fixture(name), { width, stripped });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, name);
    }
  }
});

for (const [width, start, end] of [[800, 124, 676], [375, 24, 351]]) {
  describe(`at ${width} px`, () => {
    test('an image has the size that it was given, however that came', async () => {
      const { one, all } = await open('images', { width });
      const sizes = { '#by-height': [150, 40], '#by-class': [64, 64], '#by-style': [60, 16], '#in-sentence': [48, 48] };
      for (const [id, wanted] of Object.entries(sizes)) near(size(await one(id)), wanted, id);
      const widths = { '#half': (end - start) / 2, '#capped': 120, '#own-line': end - start, '#on-phones': width < 480 ? 100 : 552 };
      for (const [id, wanted] of Object.entries(widths)) near((await one(id)).width, wanted, id);
      near(centre(await one('#capped')), width / 2);
      near((await all('#markdown img')).map((it) => it.width), [48, 48, end - start]);
      near((await one('#markdown li')).height, 48);
      for (const id of ['#framed', '#framed-by-class']) near(edges(await one(id)), [start - 24, end + 24], id);
      near(edges(await one('#padded')), [start - 19, end + 19]);
    });

    for (const name of ['boxes-by-style', 'boxes-by-class']) {
      test(`every box takes a width and margins: ${name}`, async () => {
        const { all } = await open(name, { width, stripped: true });
        const [found, marks] = [await all('[data-box]'), await all('[data-mark]')];
        assert.equal(found.length, 14);
        found.forEach((box, index) => {
          near(edges(box), [width / 2 - 100, width / 2 + 100], `box ${index}`);
          near([box.top - marks[2 * index].bottom, marks[2 * index + 1].top - box.bottom], [48, 48], `box ${index}`);
        });
      });
    }

    test('classes size and space the layout', async () => {
      const { one } = await open('classes', { width });
      const [left, right, isPhone] = [start + 24, end - 24, width < 480];
      near((await one('#padded')).top - (await one('#spaced')).bottom, isPhone ? 8 : 64);
      near(edges(await one('#quarter')), [left, isPhone ? right : left + 122]);
      near(edges(await one('#fluid')), [isPhone ? left : left + 138, right]);
      if (!isPhone) near((await one('#quarter')).bottom, (await one('#rest')).bottom);
      near(edges(await one('#half')), [left, width / 2]);
      near(edges(await one('#wide')), [Math.max(left, right - 480), right]);
      near([centre(await one('#centred')), (await one('#after')).top - (await one('#centred')).bottom], [width / 2, 64]);
      for (const id of ['#in-hero', '#in-band']) near((await one(id)).left, start - 24 + (isPhone ? 8 : 48), id);
      near([(await one('#hero')).height, (await one('#band')).height], [280, 24 + 2 * (isPhone ? 8 : 48)]);
    });
  });
}

test('an image stays in its sentence, and a thumbnail keeps its size beside long text', async () => {
  for (const width of [320, 800]) {
    const { all, one } = await open('in-text', { width });
    const icons = await all('[data-icon]');
    near([...icons.map((it) => it.width), (await one('#item')).height], [48, 16, 48]);
    near((await one('#after')).left, icons[1].right);
    near((await all('[data-thumbnail]')).map(size), Array(3).fill([64, 64]), `at ${width} px`);
    for (const table of await all('[data-table]')) near(table.width, Math.min(width, 600) - 48);
    assert.ok(width > 480 || (await one('#on-phones')).width <= 100);
  }
});

test('an item in the other direction has room for its marker beside its words', async () => {
  const { all, style } = await open('in-text');
  assert.deepEqual(await style('#mixed li', 'direction'), ['rtl', 'ltr']);
  near((await all('#mixed li')).map(edges), [[154, 646], [154, 676]]);
});

test('side margins centre a video, keep a sheet centred, and leave a list on the screen', async () => {
  for (const [width, sheet, list] of [[800, [100, 700], [154, 554]], [320, [40, 280], [54, 296]]]) {
    const { all, one } = await open('margins', { width });
    near(centre(await one('#video')), width / 2);
    near(edges(await one('#sheet')), sheet);
    near((await all('[data-list]')).map(edges), [list, list]);
  }
});

test('a short word never breaks, and stays inside its button and its column', async () => {
  for (const width of [320, 375, 800]) {
    const { page, one } = await open('tight', { width });
    const faults = await page.$$eval('[data-word]', (words) => words.flatMap((word) => {
      const [lines, button] = [word.getClientRects(), word.closest('a')?.getBoundingClientRect()];
      const fits = (inner, outer) => inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
      const isHeld = !button || (fits(lines[0], button) && (window.innerWidth === 320 || fits(button, word.closest('td').getBoundingClientRect())));
      return lines.length === 1 && isHeld ? [] : word.parentElement.outerHTML;
    }));
    assert.deepEqual(faults, [], `at ${width} px`);
    near((await one('#roomy')).width, 66);
  }
});

describe('equal_height', () => {
  const GROUPS = ['row', 'fixed', 'grid', 'two-up', 'painted'];

  test('cards end together, with their last children at the foot', async () => {
    const { all } = await open('equal');
    for (const group of GROUPS) {
      const [cards, feet] = [await all(`[data-group=${group}]`), await all(`[data-foot=${group}]`)];
      near(cards.map((it) => [it.top, it.bottom]), cards.map(() => [cards[1].top, cards[1].bottom]), group);
      near(feet.map((it) => it.bottom), feet.map(() => cards[1].bottom - (group === 'painted' ? 8 : 20)), group);
    }
  });

  test('the tallest card, and every width, is as it is without <style>', async () => {
    for (const width of [800, 375]) {
      for (const group of GROUPS) {
        const [styled, plain] = [false, true].map((stripped) => async () => (await open('equal', { width, stripped })).all(`[data-group=${group}]`));
        const [ours, theirs] = [await styled(), await plain()];
        near(ours.map(edges), theirs.map(edges), group);
        near(ours[1].height, theirs[1].height, group);
      }
    }
  });
});

test('a grid goes two-up on a phone, with no <style>', async () => {
  const expected = { 800: [[124, 300], [312, 488], [500, 676], [124, 300], [312, 488]], 375: [[24, 181], [193, 351], [24, 181], [193, 351], [24, 181]] };
  for (const [width, wanted] of Object.entries(expected)) {
    const { all, one } = await open('grids', { width: Number(width), stripped: true });
    const cells = await all('[data-cell]');
    near(cells.map(edges), wanted);
    near([cells[3].top - cells[0].bottom, (await one('#below')).top - cells[4].bottom], [12, 16]);
  }
});

test('columns take their stacked alignment just when they stack', async () => {
  for (const [width, isStacked] of [[375, true], [488, true], [489, false], [800, false]]) {
    const { one } = await open('grids', { width });
    const [logo, link, row] = [await one('#logo'), await one('#link'), await one('#below')];
    assert.equal(link.top > logo.bottom, isStacked);
    near(isStacked ? [centre(logo), centre(link)] : [logo.left, link.right], isStacked ? [width / 2, width / 2] : edges(row), `at ${width} px`);
  }
});

test('a group of buttons wraps with even gaps, and cells take their padding', async () => {
  const [first, second, third] = await (await open('grids', { width: 320 })).all('[data-grouped]');
  near([second.top, second.left - first.right, third.left, third.top - first.bottom], [first.top, 8, first.left, 8]);
  const { one } = await open('grids');
  near([(await one('#in-cell')).left, (await one('#cell')).height], [144, 29]);
});

test('blocks in a Text take its style', async () => {
  const { style } = await open('words');
  assert.deepEqual(await style('#muted p, #muted li', 'color'), Array(3).fill('rgb(91, 100, 114)'));
  assert.deepEqual(await style('#muted p, #muted li', 'fontSize'), Array(3).fill('13px'));
});

test('each block of Markdown runs in the direction of its words', async () => {
  const { page } = await open('words');
  const marks = await page.evaluate(() => {
    const [found, texts] = [[], document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)];
    while (texts.nextNode()) {
      const [node, range] = [texts.currentNode, new Range()];
      if (!node.data.endsWith('!')) continue;
      range.selectNode(node);
      const line = range.getBoundingClientRect();
      range.setStart(node, node.data.length - 1);
      found.push(`${line.left < 400 ? 'left' : 'right'} ${range.getBoundingClientRect().left - line.left < 1 ? '!…' : '…!'}`);
    }
    return found;
  });
  const [arabic, english] = ['right !…', 'left …!'];
  assert.deepEqual(marks, [arabic, english, arabic, arabic, english, arabic, english]);
});

for (const name of ['dark-classes', 'dark-classes-and-palette', 'dark-spans']) {
  test(`${name} can be read in both modes`, async () => {
    for (const dark of [false, true]) {
      const { page, style } = await open(name, { dark });
      assert.deepEqual(await accessibilityFaults(page), []);
      // axe-core leaves text of exactly its background's colour for a person to judge.
      assert.deepEqual((await page.evaluate(() => window.axe.run({ runOnly: ['color-contrast'] }))).incomplete, []);
      if (dark && name !== 'dark-spans') {
        assert.deepEqual(await style('body, #section', 'backgroundColor'), Array(2).fill('rgb(0, 0, 0)'));
        assert.deepEqual(await style('#section, #section h1, #section th', 'color'), Array(3).fill('rgb(255, 255, 255)'));
      }
    }
  });
}
