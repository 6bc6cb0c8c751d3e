import assert from 'node:assert/strict';
import fs from 'node:fs';
import { afterEach, test } from 'node:test';
import { ENGINES } from '../../templates/engines.mjs';
import { CHECKOUT, until } from './scaffold.mjs';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

export function commands(crate, smtp) {
  afterEach(() => {
    crate.restore();
    smtp.messages.length = 0;
  });

  test('the scaffold passes its tests, with no warning, and is formatted', async () => {
    const tested = await crate.cargo(['test']);
    assert.match(tested.out, /2 passed/, tested.out + tested.said);
    assert.doesNotMatch(tested.said, /warning/);
    assert.equal((await crate.cargo(['fmt', '--check'])).out, '');
  });

  test('list and render', async () => {
    assert.equal((await crate.ferrum('list')).out, 'welcome         default, on-trial\npassword-reset  default\n');
    assert.match((await crate.ferrum('render welcome')).out, /^<!DOCTYPE html><html.*Welcome, Ada!/s);
    assert.match((await crate.ferrum('render welcome.on-trial --text')).out, /^Acme\n\nWelcome, 山田 花子!/);
    assert.match((await crate.ferrum('render welcome --eml')).out, /^From: "Acme" <hello@example.com>\r\nTo: reader@/);
    const props = '{"name": "Größe",\r\n"url": "https://example.com"}';
    for (const saved of [props, `\ufeff${props}`, utf16(props), Buffer.from(props, 'latin1')]) {
      assert.match((await crate.ferrum('render welcome --text --data -', saved)).out, /Welcome, Größe!/);
    }
  });

  test('mistakes name their fix', async () => {
    const said = async (...given) => (await crate.ferrum(...given)).said;
    assert.equal(await said('render welcom'), 'error: no email is named "welcom"; did you mean `welcome`?\n');
    assert.equal(await said('render welcome.trial'), 'error: `welcome` has no sample `trial`; use one of default, on-trial\n');
    assert.match(await said('render welcome --data -', '{"name": 1}'), /`--data -`: the props of `welcome` are wrong at `name`/);
    const stray = '{"name": "Ada", "url": "https://example.com", "trialDays": 1}';
    assert.match(await said('render welcome --data -', stray), /no sample of `welcome` has "trialDays"/);
    assert.match(await said('check welcome'), /to check the crate's emails, name none/);
    const danishOrCzech = Buffer.from('{"name": "B\xf8e"}', 'latin1');
    assert.match(await said('render welcome --data -', danishOrCzech), /"Bøe" in windows-1252.*"Bře" in windows-1250/);
    crate.edit('Cargo.toml', 'from =', 'catalog = "renderer"\nfrom =');
    assert.match(await said('list'), /`renderer` is not a `pub fn\(\) -> Catalog`/);
    crate.restore();
    crate.edit('src/lib.rs', '"password-reset"', '"welcome"');
    assert.match(await said('list'), /more than one email is named `welcome`/);
  });

  test('what the crate prints stays out of the output, and a crash is reported', async () => {
    crate.edit('src/welcome.rs', '    html! {', 'print!("noise"); if trial_days.is_some() { std::process::exit(3) } html! {');
    const { out, said } = await crate.ferrum('render welcome --text');
    assert.deepEqual([out.slice(0, 4), said], ['Acme', 'noise\n']);
    assert.match((await crate.ferrum('check')).out, /error\[render\]: the crate crashed \(exit status: 3\).*in welcome.on-trial\n\n$/s);
  });

  test('export writes each template with its schema and samples, and says what it cannot', async () => {
    const { code, said } = await crate.ferrum('export --to liquid');
    assert.equal(code, 0, said);
    assert.match(said, /Loses src\/welcome.rs:\d+:\d+: URLs in the data are not checked.*Wrote 2 templates to dist\/liquid\n$/s);
    assert.deepEqual(fs.readdirSync(crate.path('dist/liquid')).filter((file) => file.startsWith('welcome')),
      ['welcome.default.data.json', 'welcome.html', 'welcome.on-trial.data.json', 'welcome.schema.json', 'welcome.subject.txt', 'welcome.txt']);
    assert.equal(crate.read('dist/liquid/welcome.subject.txt'), 'Welcome to Acme, {{ name }}');
    const job = { template: crate.read('dist/liquid/welcome.txt'), data: JSON.parse(crate.read('dist/liquid/welcome.on-trial.data.json')) };
    assert.equal(`${ENGINES.liquid.fill([job])[0]}\n`, (await crate.ferrum('render welcome.on-trial --text')).out);

    crate.edit('src/welcome.rs', '<Heading>"Welcome, " {name} "!"</Heading>', '<Markdown source={name} />');
    const refused = await crate.ferrum('export --to jinja --out exported');
    assert.match(refused.said, /error: `welcome`, for Jinja: src\/welcome.rs:\d+:\d+: cannot export: `name` /);
    assert.deepEqual([refused.code, fs.readdirSync(crate.path('exported')).filter((file) => file.endsWith('.html'))], [1, ['password-reset.html']]);
    fs.rmSync(crate.path('dist'), { recursive: true });
  });

  test('build writes each part and each schema, and watches', async () => {
    await crate.ferrum('build');
    assert.deepEqual(fs.readdirSync(crate.path('dist')).filter((file) => file.startsWith('welcome')),
      ['welcome.html', 'welcome.on-trial.html', 'welcome.on-trial.txt', 'welcome.schema.json', 'welcome.txt']);
    const { description, required } = JSON.parse(crate.read('dist/welcome.schema.json'));
    assert.deepEqual([description, required], ['Sent when someone signs up.', ['name', 'url']]);

    const watch = crate.start(['ferrum', 'build', '--watch', '--pretty', '--out', 'site']);
    try {
      await until(() => watch.said.includes('Watching'));
      crate.edit('src/layout.rs', 'Acme Ltd', 'Acme Inc');
      await until(() => watch.said.match(/Watching/g).length === 2);
      assert.match(crate.read('site/welcome.html'), /\n {2}<head>.*Acme Inc/s);
      await new Promise((resolve) => setTimeout(resolve, 1500));
      assert.equal(watch.said.match(/Watching/g).length, 2, 'its own output made it build again');
    } finally {
      watch.kill();
    }
  });

  test('check shows a fault of the layout once, at its tag', async () => {
    assert.equal((await crate.ferrum('check --strict')).code, 0);
    crate.edit('src/layout.rs', '<Hr />', '<Link href="http://example.com">"Shop"</Link>');
    const { code, out } = await crate.ferrum('check --strict');
    assert.equal(code, 2);
    assert.match(out, /^warning\[url-insecure\].*\n +--> src\/layout.rs:20:18\n.*\n20 \| +<Link href=.*\n.*\^{4}\n/);
    assert.match(out, /= note: in welcome.default, welcome.on-trial, password-reset.default\n\n$/);
    crate.edit('Cargo.toml', 'from =', 'lint = { allow = ["url-insecure"], marketing = ["welcome"] }\nfrom =');
    const found = async (flags) => JSON.parse((await crate.ferrum(`check --json${flags}`)).out).map(({ rule, samples }) => `${rule} ${samples.length}`);
    assert.deepEqual(await found(''), ['unsubscribe-missing 2']);
    assert.deepEqual(await found(' --deny url-insecure --allow unsubscribe-missing'), ['url-insecure 3']);
  });

  test('send to one address, with an image from the folder', async () => {
    crate.edit('src/layout.rs', '<Hr />', '<Image src="cid:logo.png" alt="Acme" width=120 />');
    const send = () => crate.ferrum(`send welcome --to ada@example.com --smtp ${smtp.url}`);
    assert.match((await send()).said, /"cid:logo.png", which is not among its parts; put that file in .*images\n/);
    crate.write('images/logo.png', fs.readFileSync(`${CHECKOUT}/examples/images/logo.png`));
    assert.equal((await send()).code, 0);
    assert.match(smtp.messages.join(), /Subject: Welcome to Acme, Ada\n.*Content-ID: <logo.png>/s);
  });

  test('send to a list from a spreadsheet, and again', async () => {
    const rows = ['Spring', 'E-mail;Name;URL;Trial days', 'a@example.com;007;https://example.com;14', 'gone@example.com;B;https://example.com;', 'c@example.com;C;https://example.com;two', 'A@example.com;D;;'];
    crate.write('list.csv', utf16(rows.join('\r\n')));
    const send = (flags) => crate.ferrum(`send welcome --list list.csv --journal sent.journal ${flags}`);
    assert.equal((await send('--dry-run')).out, '4 rows: 2 would be sent, 1 repeated, 1 failed\n');
    const { code, out, said } = await send(`--smtp ${smtp.url} --rate 50`);
    assert.deepEqual([code, out], [1, '4 rows: 1 sent, 1 repeated, 2 failed\n']);
    assert.match(said, /line 4 \(gone@example.com\): .* \(550 No such mailbox\)/);
    assert.match(said, /line 5 \(c@example.com\): .*`trial_days`: "two" is not a whole number/);
    crate.write('list.csv', [rows[1], rows[2], 'c@example.com;C;https://example.com;2'].join('\n'));
    assert.deepEqual(await send(`--smtp ${smtp.url}`), { code: 0, out: '2 rows: 1 sent, 1 sent before\n', said: '' });
    assert.deepEqual(smtp.messages.map((it) => it.match(/^Subject: (.*)/m)[1]), ['Welcome to Acme, 007', 'Welcome to Acme, C']);
  });
}
