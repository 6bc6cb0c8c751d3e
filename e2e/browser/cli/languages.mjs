import assert from 'node:assert/strict';
import fs from 'node:fs';
import { before, test } from 'node:test';
import { launch } from '../browser.mjs';
import { CHECKOUT, until } from './scaffold.mjs';

const CRATE = `use ferrum_components::prelude::*;
use ferrum_render::Catalog;

ferrum_locale::locales!("locales", fallback = "en");

#[template(subject = t!(lang, "hello", name))]
#[derive(serde::Serialize, serde::Deserialize)]
fn Basket(lang: Lang, name: String, count: u32) -> Node {
    html! {
        <Email lang={lang} title={t!(lang, "hello", name)} preview={t!(lang, "items", count)}>
            <Heading>{t!(lang, "hello", name)}</Heading>
            <Text>{t!(lang, "items", count)} " Untranslated. " <Link href={t!(lang, "shop")}>"Our shop"</Link></Text>
        </Email>
    }
}

pub fn catalog() -> Catalog {
    Catalog::new().with_email("basket", [("default", Basket { lang: Lang::EN, name: "Ada".into(), count: 5 })])
}
`;

/** It replaces the scaffold's emails, and so comes last. */
export function languages(crate, smtp) {
  before(() => {
    crate.restore();
    crate.edit('Cargo.toml', '[dependencies]', `[dependencies]\nferrum-locale = { path = ${JSON.stringify(`${CHECKOUT}/ferrum-locale`)} }`);
    crate.write('src/lib.rs', CRATE);
    crate.write('locales/en.ftl', 'hello = Hello, { $name }\nitems = { $count ->\n [one] One item.\n *[other] { $count } items.\n}\nshop = https://example.com\n');
    crate.write('locales/de.ftl', 'hello = Hallo, { $name }\nshop = http://example.com/de\n');
    crate.write('locales/de-AT.ftl', 'hello = Servus, { $name }\n');
    crate.write('locales/pl.ftl', 'hello = Cześć, { $name }\nitems = { $count ->\n [one] Produkt.\n *[other] { $count } produktów.\n}\nshop = https://example.com/pl\n');
  });

  test('render takes a language, and says when it falls back', async () => {
    assert.match((await crate.ferrum('list')).out, /^basket {2}default {2}\(in en, de, de-AT, pl\)\n$/);
    assert.match((await crate.ferrum('render basket --text --lang pl_PL')).out, /^Cześć, Ada\n\n5 produktów\./);
    assert.match((await crate.ferrum('render basket --text --lang pseudo')).out, /^\[Ĥééļļóó, Ada\]/);
    const { out, said } = await crate.ferrum('render basket --text --lang fr');
    assert.match(out, /^Hello, Ada/);
    assert.match(said, /warning: `basket` lacks that language, so it is in the fallback; it has en, de, de-AT, pl/);
  });

  test('check lints every language, and lists what each lacks', async () => {
    const { code, out } = await crate.ferrum('check --json --strict');
    const found = JSON.parse(out).map(({ severity, rule, location, cause, samples }) => `${severity} ${rule} ${location.file}:${location.line} ${rule === 'translation' ? cause : samples}`);
    assert.deepEqual([code, ...found], [
      2,
      'warning translation locales/en.ftl:2 `items` is missing in `de`, `de-AT`, and falls back to `en`',
      'warning translation locales/pl.ftl:3 `items` lacks a plural form that `pl` has',
      'note translation locales/de.ftl:2 `de-AT` falls back to `de` for `shop`',
      'warning url-insecure src/lib.rs:12 basket.default (de),basket.default (de-AT)',
    ]);
  });

  test('build and export write a folder for each language', async () => {
    assert.match((await crate.ferrum('build')).said, /Wrote 1 sample of 1 email, in 4 languages, to dist/);
    assert.deepEqual(['', 'de-AT/', 'pl/'].map((folder) => crate.read(`dist/${folder}basket.txt`).split(',')[0]), ['Hello', 'Servus', 'Cześć']);
    crate.edit('locales/pl.ftl', '[one] Produkt.', '[few] Produkty.');
    const { code, said } = await crate.ferrum('export --to liquid');
    assert.match(said, /error: in `pl`: .*src\/lib.rs:\d+:\d+: cannot export: `count` chooses a plural form/);
    assert.deepEqual([code, fs.readdirSync(crate.path('dist/liquid'))], [1, ['de', 'de-AT', 'en']]);
    assert.equal(crate.read('dist/liquid/de/basket.subject.txt'), 'Hallo, {{ name }}');
  });

  test('each row of a list has its language, and the unknown ones are counted', async () => {
    crate.write('readers.csv', 'email,Lang,name,count\na@example.com,DE,Ada,1\nb@example.com,fr,Bo,2\nc@example.com,,Cy,3\n');
    const { out } = await crate.ferrum('send basket --list readers.csv --smtp file:sent');
    assert.equal(out, '3 rows: 3 sent (2 with an unknown language, in the fallback)\n');
    const subjects = fs.readdirSync(crate.path('sent')).map((file) => crate.read(`sent/${file}`).match(/^Subject: (.*)/m)[1]);
    assert.deepEqual(subjects.sort(), ['Hallo, Ada', 'Hello, Bo', 'Hello, Cy']);
  });

  test('cargo builds again when a file is added, edited or removed, and only then', async () => {
    const compiles = async () => (await crate.cargo(['check'])).said;
    await compiles();
    assert.doesNotMatch(await compiles(), /Checking/);
    crate.write('locales/fr.ftl', '\nhello = Salut, { $name\n');
    assert.match(await compiles(), /error: locales\/fr.ftl:2:23: a `}` is missing here/);
    crate.write('locales/fr.ftl', 'hello = Salut, { $name }\n');
    assert.doesNotMatch(await compiles(), /error/);
    crate.write('locales/fr.ftl', 'helo = Salut\n');
    assert.match(await compiles(), /error: locales\/fr.ftl:1:1: `helo` is not in the fallback/);
    fs.rmSync(crate.path('locales/fr.ftl'));
    assert.doesNotMatch(await compiles(), /error/);
    assert.doesNotMatch(await compiles(), /Checking/);
  });

  test('the preview switches language, and gains one that is added', async () => {
    const [server, browser] = [crate.start(['ferrum', 'serve', '--port', '0'], { FERRUM_SMTP_URL: smtp.url }), await launch()];
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(120_000);
      await page.goto((await until(() => server.out.match(/http:\S+/)))[0]);
      const shows = (text) => page.frameLocator('iframe').getByRole('heading', { name: text }).waitFor();
      await shows('Hello, Ada');
      await page.getByLabel('Language').selectOption({ label: 'Pseudo-language' });
      await shows('[Ĥééļļóó, Ada]');
      await page.frameLocator('iframe').getByText('Untranslated.').waitFor();
      crate.write('locales/ar.ftl', 'hello = مرحبًا يا { $name }\n');
      await page.getByLabel('Language').selectOption({ label: 'Arabic · ar' });
      await shows('مرحبًا يا Ada');
      assert.equal(await page.locator('#subject').textContent(), 'مرحبًا يا Ada');
      await page.locator('#subject').click();
      await page.keyboard.press('l');
      await shows('Hallo, Ada');
    } finally {
      server.kill();
      await browser.close();
    }
  });
}
