import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import { after, before, beforeEach, test } from 'node:test';
import axe from 'axe-core';
import { launch } from '../browser.mjs';
import { CHECKOUT, until } from './scaffold.mjs';

export function preview(crate, smtp) {
  let server, origin, browser, page;
  const outside = [];
  const email = () => page.frameLocator('iframe');
  const shows = (text) => email().getByText(text).waitFor();
  const textOf = (selector, wanted) => until(async () => wanted.test(await page.locator(selector).textContent()));
  const inEmail = (selector, read) => email().locator(selector).evaluate(read).catch(() => undefined);

  before(async () => {
    crate.write('images/logo.png', fs.readFileSync(`${CHECKOUT}/examples/images/logo.png`));
    server = crate.start(['ferrum', 'serve', '--port', '0'], { FERRUM_SMTP_URL: smtp.url });
    [origin] = await until(() => server.out.match(/http:\S+/));
    browser = await launch();
    page = await browser.newPage({ viewport: { width: 1280, height: 380 } });
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => outside.push(error.message));
    await page.route((url) => url.origin !== origin, (route) => outside.push(route.request().url()) && route.abort());
  });
  beforeEach(async () => {
    crate.restore();
    await page.goto(origin);
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await shows('Your account is ready. It takes');
    await until(async () => (await page.locator('#status').textContent()) === 'Up to date' && page.locator('#overlay').isHidden());
  });
  after(async () => {
    server?.kill();
    await browser?.close();
    assert.deepEqual(outside, [], 'the page failed, or asked for something from elsewhere');
  });

  test('each sample has its own address, and shows as in an inbox', async () => {
    assert.deepEqual(await page.locator('#subject, #preview').allTextContents(), ['Welcome to Acme, Ada', 'Your account is ready']);
    assert.match(await page.locator('#size').textContent(), /^\d\.\d KB of Gmail’s 102$/);
    await page.getByRole('link', { name: 'on-trial' }).click();
    await shows('free for 14 days');
    assert.equal(page.url(), `${origin}/emails/welcome/on-trial`);
    await page.goBack();
    await shows('Welcome, Ada!');
    await page.goto(`${origin}/emails/password-reset`);
    await shows('once, for 30 minutes');
    await page.goto(`${origin}/emails/none`);
    await textOf('#overlay h2', /no such email/);
  });

  test('the keyboard reaches every view', async () => {
    const background = (wanted) => until(async () => (await inEmail('body', (it) => getComputedStyle(it).backgroundColor)) === wanted);
    await page.keyboard.press('m');
    await until(async () => (await inEmail('html', () => innerWidth)) === 375);
    await page.keyboard.press('d');
    await background('rgb(15, 18, 24)');
    await page.keyboard.press('r');
    await background('rgba(0, 0, 0, 0)');
    assert.equal(await inEmail('h1', (it) => getComputedStyle(it).color), 'rgb(238, 238, 240)');
    assert.equal(await inEmail('a[style*=padding]', (it) => getComputedStyle(it).backgroundColor), 'rgb(15, 118, 110)');
    await page.keyboard.press('r');
    await background('rgb(15, 18, 24)');
    await page.keyboard.press('s');
    await background('rgb(243, 244, 246)');
    await page.keyboard.press('j');
    await shows('free for 14 days');
    await page.keyboard.press('2');
    assert.match(await page.locator('#html').innerText(), /^<!DOCTYPE html>\n<html.*14 days/s);
    await page.getByRole('tab', { name: 'HTML' }).press('ArrowRight');
    assert.match(await page.locator('#text').innerText(), /^Acme\n\nWelcome/);
    assert.equal(await page.getByRole('tab', { selected: true }).textContent(), 'Text');
  });

  test('the page meets WCAG AA in both schemes', async () => {
    await page.evaluate(axe.source);
    for (const [colorScheme, tab] of [['dark', '2'], ['dark', '4'], ['light', '2'], ['light', '1']]) {
      await page.emulateMedia({ colorScheme });
      await page.keyboard.press(tab);
      const { violations } = await page.evaluate(() => window.axe.run({ runOnly: ['wcag2a', 'wcag2aa'], iframes: false }));
      assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)), []);
    }
  });

  test('props render as they are typed, and are what is saved and sent', async () => {
    await page.locator('#props').fill('{"name": "<b>Bo", "url": "http://localhost"}');
    await shows('Welcome, <b>Bo!');
    await page.keyboard.press('Escape');
    await page.keyboard.press('4');
    assert.match(await page.locator('#lint').innerText(), /error url-local.*src\/welcome.rs:25:14/s);
    for (const [kind, content] of [['.html', /^<!DOCTYPE.*&lt;b&gt;Bo/s], ['.eml', /Subject: Welcome to Acme, <b>Bo\r\n/]]) {
      const [saved] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: kind }).click()]);
      assert.equal(saved.suggestedFilename(), `welcome${kind}`);
      assert.match(fs.readFileSync(await saved.path(), 'utf8'), content);
    }
    await page.getByRole('button', { name: 'Send a test' }).press('Enter');
    await page.keyboard.type('ada@example.com\n');
    await textOf('#sent', /^Sent to/);
    assert.match(smtp.messages.at(-1), /^To: ada@example.com\nSubject: Welcome to Acme, <b>Bo$/m);
    await page.keyboard.press('Escape');

    await page.locator('#props').fill('{"name": 1}');
    await textOf('#props-error', /wrong at `name`/);
    await page.getByRole('button', { name: 'Reset' }).click();
    await textOf('#subject', /Ada$/);
  });

  test('saving Rust, Markdown or CSS reloads in place', async (t) => {
    await page.evaluate(() => (window.isSamePage = true));
    await inEmail('html', () => scrollTo(0, 60));
    const start = Date.now();
    crate.edit('src/welcome.rs', 'two minutes', 'three minutes');
    await shows('three minutes');
    t.diagnostic(`from saving to seeing: ${Date.now() - start} ms`);
    await until(async () => (await inEmail('html', () => scrollY)) === 60);

    crate.write('notes/a.md', '*First* note');
    crate.write('notes/a.css', 'em{top:1px}');
    crate.edit('src/layout.rs', '<Hr />', '<Markdown source={include_str!("../notes/a.md")} /><style>{std::fs::read_to_string("notes/a.css").unwrap()}</style>');
    await shows('First note');
    crate.write('notes/a.md', '*Second* note');
    await shows('Second note');
    crate.write('notes/a.css', 'em{top:2px}');
    await until(async () => (await inEmail('em', (it) => getComputedStyle(it).top)) === '2px');
    assert.ok(await page.evaluate(() => window.isSamePage));
  });

  test('a compile error or a panic covers the last good render, and the server lives on', async () => {
    for (const [file, old, broken, said] of [
      ['src/welcome.rs', ' href={url}', '', /`href`.*src\/welcome.rs:25/s],
      ['src/welcome.rs', '    html! {', 'None::<u8>.expect("no name"); html! {', /panicked at src\/welcome.rs:18.*no name/s],
      ['src/lib.rs', '    Catalog::new()', 'None::<u8>.expect("no catalog"); Catalog::new()', /no catalog/],
      ['Cargo.toml', '[package]', '[package', /Cargo.toml/],
    ]) {
      crate.edit(file, old, broken);
      await textOf('#overlay pre', said);
      assert.ok((await page.locator('#overlay').isVisible()) && (await email().getByText('Welcome, Ada!').isVisible()));
      crate.restore();
      await page.locator('#overlay').waitFor({ state: 'hidden' });
    }
  });

  test('local images show unless they are off, and no script of the email runs', async () => {
    const script = '{Node::dangerously_unescaped("<script>top.hasRun = true</script><img alt src=/none onerror=top.hasRun=true>")}';
    crate.edit('src/layout.rs', '<Hr />', `<Image src="cid:logo.png" alt="Acme" width=120 />${script}`);
    const width = () => inEmail('[alt=Acme]', (it) => it.complete && it.naturalWidth);
    await until(width);
    await page.keyboard.press('i');
    await until(async () => (await width()) === 0);
    assert.equal(await page.evaluate(() => window.hasRun), undefined);
    assert.doesNotMatch(await page.locator('iframe').getAttribute('sandbox'), /scripts/);
  });

  test('only its own page is answered, and only with images from their folder', async () => {
    const status = (path, headers = {}, body) => new Promise((resolve, reject) => {
      http.request(origin, { path, headers, method: body ? 'POST' : 'GET' }, (response) => resolve(response.resume().statusCode)).on('error', reject).end(body);
    });
    crate.write('outside.png', 'x');
    crate.write('images/notes.txt', 'x');
    fs.symlinkSync(crate.path('outside.png'), crate.path('images/link.png'));
    assert.equal(await status('/images/logo.png'), 200);
    for (const path of ['../outside.png', '..%2Foutside.png', encodeURIComponent(crate.path('outside.png')), 'link.png', 'notes.txt']) {
      assert.equal(await status(`/images/${path}`), 404, path);
    }
    const [json, sent] = [{ 'Content-Type': 'application/json' }, smtp.messages.length];
    const body = JSON.stringify({ name: 'password-reset', props: '{"url": "https://example.com", "minutes": 1}', from: 'a@example.com', to: 'b@example.com' });
    for (const headers of [{ Host: 'example.com' }, { Host: 'localhost.example.com:80' }, { Origin: 'https://example.com' }, { Origin: 'null' }, { Origin: 'http://127.0.0.1:1' }]) {
      assert.equal(await status('/api/send', { ...json, ...headers }, body), 403, JSON.stringify(headers));
    }
    assert.equal(await status('/api/send', { 'Content-Type': 'text/plain' }, body), 415);
    assert.equal(await status('/api/send', { ...json, Origin: origin }, body), 200);
    assert.equal(smtp.messages.length, sent + 1);
  });
}
