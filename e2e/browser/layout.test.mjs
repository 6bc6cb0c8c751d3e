// Where things stand, in pixels. The content of the sheet runs from 124 to 676 in a window of
// 800 px, and from 24 to 296 in one of 320 px.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { boxes, useBrowser } from './browser.mjs';
import { fixture } from './fixtures.mjs';

const { show } = useBrowser();

function near(actual, expected) {
  const [found, wanted] = [actual, expected].map((numbers) => [numbers].flat(2));
  const isNear = found.length === wanted.length && found.every((it, index) => Math.abs(it - wanted[index]) <= 1);
  assert.ok(isNear, `${JSON.stringify(actual)} is not within 1 px of ${JSON.stringify(expected)}`);
}

const edges = (all) => all.map(({ left, right }) => [left, right]);
const middle = ({ top, bottom }) => (top + bottom) / 2;

for (const stripped of [false, true]) {
  for (const rtl of [false, true]) {
    /** Draws a layout, and returns a function that finds boxes, mirrored back if it is right to left. */
    async function open(name, width) {
      const page = await show(fixture(`layouts/${name}${rtl ? '-rtl' : ''}`), { width, stripped });
      const mirrored = (box) => ({ ...box, left: width - box.right, right: width - box.left });
      return async (selector) => (await boxes(page, selector)).map((box) => (rtl ? mirrored(box) : box));
    }

    describe(`${rtl ? 'right to left' : 'left to right'}, <style> ${stripped ? 'stripped' : 'kept'}`, () => {
      test('columns stand side by side at 800 px', async () => {
        const find = await open('columns', 800);
        const expected = {
          '.equal': [[124, 392], [408, 676]],
          '.sized': [[124, 244], [274, 397], [427, 676]],
          '.tight': [0, 1, 2, 3, 4, 5, 6].map((index) => [index, index + 1].map((edge) => 124 + (edge * 552) / 7)),
          '.inner': [[124, 254], [262, 392]],
          '.outer': [[124, 392], [408, 676]],
          '.reversed': [[408, 676], [124, 392]],
          '.fixed': [[124, 188], [204, 676]],
        };
        for (const [selector, wanted] of Object.entries(expected)) {
          const columns = await find(selector);
          near(edges(columns), wanted);
          near(columns.map(({ top }) => top), columns.map(() => columns[0].top));
        }
        near((await find('.reversed-text'))[0].left, 408);
      });

      test('columns align to the middle and the bottom', async () => {
        const find = await open('columns', 800);
        const [[tall, centred], [tallToo, low]] = [await find('.aligned'), await find('.low')];
        near([tall.height, centred.height], [100, 24]);
        near([middle(centred), low.bottom], [middle(tall), tallToo.bottom]);
      });

      test('columns stack in order at 320 px, fill the width and keep their gutters', async () => {
        const find = await open('columns', 320);
        const gutters = { '.equal': 16, '.sized': 30, '.tight': 0, '.outer': 16, '.reversed': 16, '.grid': 12 };
        for (const [selector, gutter] of Object.entries(gutters)) {
          const columns = await find(selector);
          assert.ok(columns.length > 1);
          near(edges(columns), columns.map(() => [24, 296]));
          near(columns.slice(1).map(({ top }) => top), columns.slice(0, -1).map(({ bottom }) => bottom + gutter));
        }
      });

      test('a row is side by side or stacked, never half of each', async () => {
        for (const width of [360, 414, 480, 489, 490, 520, 599]) {
          const columns = await (await open('columns', width))('.sized');
          const lines = new Set(columns.map(({ top }) => top)).size;
          assert.equal(lines, width < 489 ? 3 : 1, `at ${width} px`);
          near([columns[0].left, columns[2].right], [24, width - 24]);
        }
      });

      test('rows that do not stack, and those that still fit, stay side by side at 320 px', async () => {
        const find = await open('columns', 320);
        near(edges(await find('.fixed')), [[24, 88], [104, 296]]);
        near(edges(await find('.inner')), [[24, 156], [164, 296]]);
        const [first, second, third, fourth] = await find('.fixed-grid');
        near([second.top, third.top, third.right], [first.top, first.top, 296]);
        near(edges([fourth]), edges([first]));
      });

      test('a grid fills rows of equal cells', async () => {
        const find = await open('columns', 800);
        for (const cells of [await find('.grid'), await find('.fixed-grid')]) {
          near(edges(cells), [[124, 300], [312, 488], [500, 676], [124, 300]]);
          near([cells[2].top, cells[3].top], [cells[0].top, cells[0].bottom + 12]);
        }
      });

      for (const [width, start, end] of [[800, 124, 676], [320, 24, 296]]) {
        test(`blocks take their places at ${width} px`, async () => {
          const find = await open('blocks', width);
          const one = async (selector) => (await find(selector))[0];
          for (const filling of ['.measure', '.wide-button', '.fluid', '.large']) near(edges(await find(filling)), [start, end]);
          for (const leading of ['.start', '.button', '.small', '.cell']) near((await one(leading)).left, start);
          near((await one('.end')).right, end);
          near(edges(await find('.list')), [start + 30, end]);
          near((await one('.quoted')).left, start + 19);
          near([(await one('.small')).width, (await one('.small')).height], [120, 32]);
          near([(await one('.button')).height, (await one('.spacer')).height], [44, 5]);
          near(edges(await find('.markdown img')), edges(await find('.holder')));
          // One line of text, and three of code, with their padding.
          near([(await one('.cell')).height, (await one('.code')).height], [45, 3 * 21 + 32]);
        });
      }
    });
  }

  describe(`<style> ${stripped ? 'stripped' : 'kept'}`, () => {
    test('sheets are centred, and a band bleeds to the window', async () => {
      const page = await show(fixture('layouts/page'), { stripped });
      const expected = { '.bleed': [0, 800], '.in-bleed': [124, 676], '.hero': [100, 700], '.section': [100, 700], '.narrow': [200, 600] };
      for (const [selector, wanted] of Object.entries(expected)) near(edges(await boxes(page, selector)), wanted);
      const [hero, words] = await boxes(page, '.hero, .in-hero');
      near([hero.height, middle(words)], [300, middle(hero)]);
    });

    test('each screen shows its own content', async () => {
      const read = async (width) => (await (await show(fixture('layouts/visibility'), { width, stripped })).innerText('body')).trim().split(/\n+/);
      const desktop = ['desktop', 'others', 'Click here'];
      assert.deepEqual(await read(800), desktop);
      assert.deepEqual(await read(320), stripped ? desktop : ['phone', 'others', 'Tap here']);
    });

    test('exactly one logo shows, and the sheet turns dark with it', async () => {
      for (const dark of [false, true]) {
        const page = await show(fixture('layouts/visibility'), { dark, stripped });
        const logos = await page.$$eval('.logo', (all) => all.filter((it) => it.checkVisibility()).map((it) => it.src.split('/').pop()));
        const sheet = await page.$eval('[style*="max-width:600px"]', (it) => getComputedStyle(it).backgroundColor);
        assert.deepEqual([logos, sheet], dark && !stripped ? [['logo-dark.png'], 'rgb(26, 31, 41)'] : [['logo.png'], 'rgb(255, 255, 255)']);
      }
    });
  });
}

test('a button is clickable to its corners', async () => {
  const page = await show(fixture('layouts/blocks'));
  const [{ left, right, top, bottom }] = await boxes(page, '.button');
  const corners = [[left + 4, top + 4], [right - 4, top + 4], [left + 4, bottom - 4], [right - 4, bottom - 4]];
  const hit = await page.evaluate((points) => points.map((point) => document.elementFromPoint(...point).href), corners);
  assert.deepEqual(hit, corners.map(() => 'https://example.com/'));
});
