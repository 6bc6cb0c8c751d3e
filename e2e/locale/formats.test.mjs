// Every plural and format is what Node's `Intl` gives, but for the differences that are listed here.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

import { FORMATS } from './intl.mjs';

const ZONED = /^time (Long|ShortWithZone)/;

/** Where ICU4X 2.4, which has CLDR 49, differs from Node 20, which has 48. Each is tried on `format input`. */
const KNOWN = {
  ar: [ZONED],
  'ar-EG': [ZONED],
  bn: [/^percent/, /^time (Long|ShortWithZone).*UTC/],
  cs: [/^money.*INR/, /^date Short/, /^time (Long|ShortWithZone).*New_York/],
  cy: [/^date DayAndMonth/, /^time (Long|ShortWithZone).*London/],
  'de-CH': [/^money.*EUR/],
  en: [/^narrow.*CHF/, /^time (Long|ShortWithZone).*London/],
  'en-IN': [/^narrow.*CHF/, /^(time|both)/, /^date Medium.*UTC/],
  es: [/^money.*(GBP|JPY|INR|BRL|CAD)/, /^(time|both).*(Kolkata|London)/],
  fa: [/^date Full/],
  fr: [/^money.*JPY/, /^time (Long|ShortWithZone).*(New_York|UTC)/],
  he: [ZONED],
  hi: [/^(date Long|date Full|both Long)/],
  hu: [/^money.*(USD|EUR|GBP|INR|BRL|CAD)/, ZONED],
  ko: [/^(date Short|date Medium|time|both)/],
  pl: [/^money.*(USD|GBP|JPY|INR|CAD)/, /^date Short.*UTC/],
  'pt-BR': [ZONED],
  th: [/^(date Short|date Full|time Long)/],
};

const run = spawnSync(process.env.FORMATS, { encoding: 'utf8', maxBuffer: 1 << 28 });
const cases = JSON.parse(run.stdout).map((it) => {
  const wanted = FORMATS[it.format](it.tag, it.input);
  // V8 puts a plain space where CLDR has a narrow one in a time, and Ferrum lets no space in an amount break.
  const comparable = (text) => (Array.isArray(it.input) ? text.replaceAll('\u202f', ' ') : text.replaceAll(' ', '\u00a0'));
  return { ...it, wanted, agrees: comparable(wanted) === comparable(it.output) };
});

/** The numbers in a text, in any order, with no leading zeros or century. An offset may be a name instead. */
const figures = ({ format }, text) => (format.match(/^(date|time|both)/)
  ? text.replace(/EST$/, 'GMT-5').match(/\p{Nd}+/gu)?.map((it) => it.slice(-2).replace(/^0+/, '')).filter(Boolean).sort()
  : text.match(/\p{Nd}/gu));

test('formatting prints nothing, even in a debug build', () => assert.deepEqual([run.status, run.stderr], [0, '']));

for (const tag of new Set(cases.map((it) => it.tag))) {
  test(`${tag} is as Intl has it`, () => {
    const differing = cases.filter((it) => it.tag === tag && !it.agrees);
    const isKnown = (it) => KNOWN[tag]?.some((pattern) => pattern.test(`${it.format} ${it.input}`));
    assert.deepEqual(differing.filter((it) => !isKnown(it)), []);
    for (const it of differing) assert.deepEqual(figures(it, it.output), figures(it, it.wanted), JSON.stringify(it));
  });
}

test('nearly all agree, in enough languages', (context) => {
  const [agreeing, tags] = [cases.filter((it) => it.agrees).length, new Set(cases.map((it) => it.tag))];
  context.diagnostic(`${agreeing} of ${cases.length} agree, in ${tags.size} languages, with CLDR ${process.versions.cldr}`);
  assert.ok(tags.size >= 12 && ['pl', 'ar', 'hi', 'ja'].every((tag) => tags.has(tag)));
  assert.ok(agreeing > cases.length * 0.96);
});
