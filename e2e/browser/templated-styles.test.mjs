// A real engine gives the same look from an inlined template as from its source, with any data and
// inside the markup that clients add. TEMPLATE_SEEDS sets the number of generated templates.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import { useBrowser } from './browser.mjs';
import { computedStyles, differences } from './computed.mjs';
import { randomTemplate } from './random-template.mjs';

const { show } = useBrowser();

const ENGINES = {
  hbs: (source, data) => Handlebars.compile(source)(data),
  liquid: (source, data) => new Liquid().parseAndRenderSync(source, data),
};

const POST = '<h2>Title</h2><p class="note"><a href="#">Link</a> <b>bold</b></p><div class="on"><section id="main"></section></div>';
const rows = (...flags) => flags.map((marked) => ({ marked }));

/** Data, and where it is read. */
const READINGS = [
  { width: 800, data: { rows: rows(), kind: 'c', classes: '', url: '', body: '', attributes: '' } },
  { width: 800, inClient: true, data: { rows: rows(true), a: true, kind: 'a', classes: 'on tag-b', url: 'https://example.com', body: POST, attributes: 'class="on"' } },
  { width: 400, data: { rows: rows(false, true, false), b: true, kind: 'b', classes: 'note', url: '#', body: POST, attributes: 'style="color:#0f0"' } },
  { width: 400, inClient: true, data: { rows: rows(true, false), a: true, b: true, kind: 'a', classes: 'tag-a', url: '#', body: 'Text', attributes: 'colspan="2"' } },
];

/** Runs in the page: what Gmail, Outlook.com, Samsung's mail and Apple Mail add, all at once. */
function addClientMarkup() {
  const root = document.documentElement;
  document.body.before(document.createElement('u'));
  Object.assign(root, { id: 'MessageViewBody', className: 'ExternalClass' });
  root.dataset.ogsc = '';
  for (const date of [...document.querySelectorAll('p')].filter((it) => it.textContent.endsWith('1 May'))) {
    date.innerHTML = date.innerHTML.replace('1 May', '<a x-apple-data-detectors>$&</a>');
  }
}

async function look(template, engine, { data, width, inClient, stripped }) {
  const page = await show(ENGINES[engine](template, data), { width, stripped });
  if (inClient) await page.evaluate(addClientMarkup);
  return computedStyles(page);
}

async function compare(source, inlined, engine) {
  const faults = [];
  for (const [index, reading] of READINGS.entries()) {
    const found = differences(await look(source, engine, reading), await look(inlined, engine, reading));
    faults.push(...found.map((fault) => `reading ${index}: ${fault}`));
  }
  return faults;
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'templated-'));
after(() => fs.rmSync(folder, { recursive: true }));
const [sources, outputs] = ['sources', 'outputs'].map((name) => path.join(folder, name));
fs.cpSync(new URL('templated-cases', import.meta.url), sources, { recursive: true });
for (let seed = 0; seed < Number(process.env.TEMPLATE_SEEDS ?? 40); seed++) {
  const engine = seed % 2 ? 'liquid' : 'hbs';
  fs.writeFileSync(path.join(sources, `seed-${seed}.${engine}.html`), randomTemplate(seed, engine));
}
const command = path.join(process.env.BUILT, 'debug/cargo-ferrum');
const run = spawnSync(command, ['ferrum', 'inline', sources, '--out', outputs], { encoding: 'utf8' });
const read = (name) => [sources, outputs].map((it) => fs.readFileSync(path.join(it, name), 'utf8'));

test('every template is inlined with no warning', () => {
  assert.equal(run.status, 0, run.stderr);
  assert.doesNotMatch(run.stderr, /warning/);
});

for (const name of fs.readdirSync(sources)) {
  test(name, async () => {
    const [source, inlined] = read(name);
    const faults = await compare(source, inlined, name.split('.')[1]);
    assert.ok(!faults.length, [...faults.slice(0, 6), source, inlined].join('\n'));
  });
}

test('the attributes alone give what `@media screen` does', async () => {
  const [source, inlined] = read('screen.hbs.html');
  const stripped = await look(inlined, 'hbs', { ...READINGS[0], stripped: true });
  assert.deepEqual(differences(await look(source, 'hbs', READINGS[0]), stripped), []);
});

test('the comparison finds a rule that was inlined into every row, and one that beats too much', async () => {
  const page = (css, style) => `<!DOCTYPE html><style>${css}</style><body id="body">{{#each rows}}<p style="${style}">Row</p>{{/each}}`;
  const [first, gmail] = ['p:first-child{color:red}', 'u+#body p{color:red}'];
  assert.match((await compare(page(first, ''), page('', 'color:red'), 'hbs'))[0], /^reading 2/);
  const forced = gmail.replace('red', 'red!important');
  assert.match((await compare(page(gmail, 'color:blue'), page(forced, 'color:blue'), 'hbs'))[0], /^reading 1/);
});
