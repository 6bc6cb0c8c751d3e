// What real clients and a real spam filter make of Ferrum's messages.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { faults } from './judge.mjs';
import { messageNamed, messages } from './messages.mjs';
import { folder } from './programs.mjs';
import { roundcube } from './roundcube.mjs';
import { thunderbird } from './thunderbird.mjs';
import { webkit } from './webkit.mjs';

const MODES = ['light', 'dark'].flatMap((scheme) =>
  [900, 375].map((width) => ({ name: `${scheme}, ${width} px`, isDark: scheme === 'dark', isNarrow: width < 480, width })));

/** Thunderbird removes every `@media` rule. */
const CLIENTS = [
  { name: 'Thunderbird', open: thunderbird, readsMedia: false },
  { name: 'Roundcube', open: roundcube, readsMedia: true },
  { name: 'WebKitGTK', open: webkit, readsMedia: true },
];

const textIn = (drawn, words) => drawn.texts.find(({ text }) => text === words);
const isPale = ({ color }) => color.match(/\d+/g).slice(0, 3).every((channel) => channel > 200);

/** What else holds for the messages whose words are known. */
const EXPECTED = {
  parts(drawn, { isDark, isNarrow }, { readsMedia }) {
    assert.deepEqual(drawn.buttons.map(({ text }) => text), ['Solid', 'Red', 'Pale', 'Orange', 'Black', 'Styled', 'Outline', 'Reversed']);
    assert.equal(textIn(drawn, 'First column').y < textIn(drawn, 'Second column').y, isNarrow, 'the columns stack only on a phone');
    const isPhone = isNarrow && readsMedia;
    assert.deepEqual([Boolean(textIn(drawn, 'For phones')), Boolean(textIn(drawn, 'For desks'))], [isPhone, !isPhone]);
    assert.equal(isPale(textIn(drawn, 'Every part of an email')), isDark, 'the heading follows the scheme');
    const [block, inline] = [textIn(drawn, 'cargo add ferrum'), textIn(drawn, 'some code')];
    assert.deepEqual([block.color, block.size], [inline.color, inline.size]);
  },
  imported(drawn, { isDark }, { readsMedia }) {
    assert.equal(Boolean(textIn(drawn, 'Dark rules apply')), isDark && readsMedia);
  },
};

const shots = folder('shots');

for (const client of CLIENTS) {
  describe(client.name, () => {
    let opened;
    before(async () => {
      opened = await client.open(messages);
    });
    after(() => opened?.close());

    for (const mode of MODES) {
      for (const message of messages) {
        test(`${message.name}, ${mode.name}`, async () => {
          const picture = await opened.draw(message, mode);
          fs.writeFileSync(path.join(folder(`shots/${message.name}`), `${client.name}, ${mode.name}.png`), picture.png);
          assert.ok(picture.drawn.texts.length > 0, 'the email is drawn');
          assert.deepEqual(faults(picture, mode, message.logos), []);
          EXPECTED[message.name]?.(picture.drawn, mode, client);
        });
      }
    }

    if (client.open === thunderbird) {
      test('as Simple HTML, there is one logo and one of each pair', async () => {
        const { drawn } = await opened.draw(messageNamed('parts'), { ...MODES[0], isSimple: true });
        assert.equal(textIn(drawn, 'Solid').color, textIn(drawn, 'a link').color, 'the CSS is gone');
        assert.equal(drawn.images.length, 1);
        assert.equal(textIn(drawn, 'For phones'), undefined);
      });
    }
  });
}

test('w3m names the logo once, and keeps figures to the right', () => {
  const text = execFileSync('w3m', ['-dump', '-T', 'text/html', '-I', 'UTF-8', '-O', 'UTF-8'], { input: messageNamed('parts').html, encoding: 'utf8' });
  assert.equal(text.match(/Acme logo/g).length, 1, text);
  const [short, long] = [/^.*\$4/m, /^.*\$1,204\.00/m].map((line) => text.match(line)[0].length);
  assert.equal(short, long, text);
});

test('SpamAssassin scores every message under 1', () => {
  const mbox = messages.map(({ file }) => `From hello@example.com Mon Jan  1 00:00:00 2024\n${fs.readFileSync(file, 'latin1').replaceAll('\r\n', '\n')}\n`);
  const home = folder('spamassassin', { mbox: Buffer.from(mbox.join('\n'), 'latin1') });
  const options = ['--local', '--nocreate-prefs', '--cf=use_bayes 0', '--cf=report_safe 0', '--mbox', path.join(home, 'mbox')];
  const marked = execFileSync('spamassassin', options, { env: { ...process.env, HOME: home }, encoding: 'latin1', maxBuffer: Infinity });
  const verdicts = marked.match(/^X-Spam-Status:.*(\n\s.*)*/gm);
  assert.equal(verdicts.length, messages.length);
  verdicts.forEach((verdict, index) => {
    assert.ok(Number(verdict.match(/score=(\S+)/)[1]) < 1, `${messages[index].name}: ${verdict}`);
    // This one scores nothing offline, and 0.7 where the network and Bayes are on.
    assert.doesNotMatch(verdict, /OBFUSCATING_COMMENT/);
    assert.doesNotMatch(messages[index].html, /\w(?:<![^>]*>)+\w/, messages[index].name);
  });
});

after(() => {
  for (const name of process.env.SHEETS ? fs.readdirSync(shots) : []) {
    const pictures = fs.readdirSync(path.join(shots, name)).map((file) => path.join(shots, name, file));
    const layout = ['-tile', '4x', '-geometry', '+8+8', '-gravity', 'north', '-background', '#888'];
    execFileSync('montage', ['-font', 'Liberation-Sans', '-label', '%t', ...pictures.flatMap((file) => ['(', file, '-resize', '50%', ')']), ...layout, path.join(process.env.SHEETS, `${name}.png`)]);
  }
});
