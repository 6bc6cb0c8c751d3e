import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launch } from '../browser/browser.mjs';
import { Scaffold } from '../browser/cli/scaffold.mjs';
import { ENGINES } from '../templates/engines.mjs';
import { differences, greyPage } from './judge.mjs';
import { canDraw, drawnByItsTool } from './tools.mjs';

const require = createRequire(import.meta.url);
const EMAILS = fileURLToPath(new URL('emails', import.meta.url));
const emailsIn = (folder) => fs.readdirSync(path.join(EMAILS, folder)).filter((it) => it.includes('.')).map((it) => path.join(EMAILS, folder, it));
const FIXED = ['mjml', 'inky1', 'inky2/src/emails', 'html'].flatMap(emailsIn);
const MODULES = ['mjml', 'inky1', 'inky2', 'html', 'templated'];
const moduleOf = (file) => path.relative(EMAILS, file).split(path.sep)[0];

/** Each fails if it stops differing, so that the list stays true. */
const DIFFERENT = {
  'font-tags.html': 'its doctype puts a browser in quirks mode, where lines of small text are lower',
  'property-listing.mjml': 'it has a carousel',
  'saas-invoice.mjml': 'MJML ignores a head that follows an included one, and Ferrum does not',
  'spring-sale.inky': "Inky's hero is wider than a phone, and Ferrum's is not",
};

const handlebars = require('handlebars').create();
handlebars.registerHelper('eq', (a, b) => a === b);
const FILL = {
  handlebars: (text, data) => handlebars.compile(text)(data),
  mustache: (text, data) => require('mustache').render(text, data),
  liquid: (template, data) => ENGINES.liquid.fill([{ template, data }])[0],
  jinja: (template, data) => ENGINES.jinja.fill([{ template, data }])[0],
};

const scaffold = new Scaffold();
let browser, page;

async function succeeds(words) {
  const { code, said } = await scaffold.cargo(words);
  assert.equal(code, 0, said);
  return said;
}

/** The crate has one catalog, so each module takes its turn. */
const serve = (module) => scaffold.write('src/lib.rs', `${MODULES.toSorted().map((it) => `pub mod ${it};\n`).join('')}\npub use ${module}::catalog;\n`);

before(async () => {
  browser = await launch();
  page = await greyPage(browser);
  await scaffold.create();
  fs.rmSync(scaffold.path('tests'), { recursive: true });
  for (const module of MODULES) {
    await succeeds(['ferrum', 'migrate', path.join(EMAILS, module), '--out', `src/${module}`, '--data', path.join(EMAILS, 'templated-data')]);
  }
  for (const module of MODULES) {
    serve(module);
    await succeeds(['ferrum', 'build', '--out', `dist/${module}`]);
  }
});

after(async () => {
  await browser?.close();
  scaffold.remove();
});

test('the code is formatted, and has no warning', async () => {
  await succeeds(['fmt', '--check']);
  await succeeds(['clippy', '--', '-D', 'warnings']);
});

test('MJML and Inky need no table of HTML', () => {
  for (const module of ['mjml', 'inky1', 'inky2']) {
    const files = fs.readdirSync(scaffold.path(`src/${module}`));
    assert.deepEqual(files.filter((it) => scaffold.read(`src/${module}/${it}`).includes('<table')), []);
  }
});

for (const file of FIXED) {
  const { name, base } = path.parse(file);
  const built = () => scaffold.read(`dist/${moduleOf(file)}/${name}.html`);

  test(`${base} is drawn as its own tool draws it`, { skip: !canDraw(file) && 'INKY is not set' }, async () => {
    const faults = await differences(page, await drawnByItsTool(file), built());
    if (base in DIFFERENT) assert.notDeepEqual(faults, [], DIFFERENT[base]);
    else assert.deepEqual(faults, []);
  });

  if (file.endsWith('.html')) continue;
  test(`${base} is the same at run time as in Rust`, async () => {
    const { out } = await scaffold.ferrum(['inline', file]);
    assert.deepEqual(await differences(page, out, built()), []);
  });
}

for (const file of emailsIn('templated')) {
  const { name } = path.parse(file);
  const dialect = name.split('-').at(-1);
  const data = JSON.parse(fs.readFileSync(path.join(EMAILS, 'templated-data', `${name}.json`), 'utf8'));

  test(`${name} is filled in as its engine does, and so is its export`, async () => {
    const theirs = await drawnByItsTool(file, FILL[dialect](fs.readFileSync(file, 'utf8'), data));
    const rendered = scaffold.read(`dist/templated/${name}.html`);
    assert.deepEqual(await differences(page, theirs, FILL[dialect](rendered, data)), []);
    await succeeds(['ferrum', 'export', name, '--to', dialect, '--out', 'exports']);
    const exported = fs.readdirSync(scaffold.path('exports')).find((it) => it.startsWith(`${name}.html`));
    assert.deepEqual(await differences(page, theirs, FILL[dialect](scaffold.read(`exports/${exported}`), data)), []);
  });
}
