// Roundcube in Chromium, reading from Dovecot. Remote images stay blocked, as they are at first.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { launch } from '../browser/browser.mjs';
import { probe } from './probe.mjs';
import { SCREEN, connect, folder, start } from './programs.mjs';

const [IMAP, HTTP] = [1143, 8080];
const SITE = `http://127.0.0.1:${HTTP}/`;

/** The messages get the UIDs 1, 2 and so on. */
async function dovecot(messages) {
  const files = messages.map(({ file }, index) => [`${1000 + index}.mail:2,S`, fs.readFileSync(file)]);
  folder('maildir/cur', Object.fromEntries(files));
  const [maildir, state] = [folder('maildir'), folder('dovecot')];
  execFileSync('chown', ['-R', 'nobody', maildir]);
  folder('dovecot', {
    'dovecot.conf': `
      base_dir = ${state}/run
      state_dir = ${state}/state
      log_path = /dev/stderr
      protocols = imap
      listen = 127.0.0.1
      ssl = no
      mail_location = maildir:${maildir}
      passdb {
        driver = static
        args = password=secret
      }
      userdb {
        driver = static
        args = uid=nobody gid=nogroup home=${maildir}
      }
      service imap-login {
        inet_listener imap {
          port = ${IMAP}
        }
      }
    `,
  });
  (await connect(IMAP, start('dovecot', ['-F', '-c', `${state}/dovecot.conf`]))).destroy();
}

async function webmail() {
  const state = folder('roundcube');
  const settings = { db_dsnw: `sqlite:///${state}/db?mode=0600`, imap_host: `127.0.0.1:${IMAP}`, temp_dir: state, log_dir: state, skin: 'elastic', des_key: 'only-for-these-tests-24ch' };
  folder('roundcube', {
    'config.inc.php': `<?php $config = json_decode('${JSON.stringify(settings)}', true);`,
    'defaults.inc.php': fs.readFileSync('/etc/roundcube/defaults.inc.php'),
    'mimetypes.php': fs.readFileSync('/etc/roundcube/mimetypes.php'),
  });
  const options = ['-d', 'opcache.enable_cli=1', '-S', `127.0.0.1:${HTTP}`, '-t', '/var/lib/roundcube/public_html'];
  (await connect(HTTP, start('php', options, { ROUNDCUBE_CONFIG_DIR: state }))).destroy();
}

export async function roundcube(messages) {
  await Promise.all([dovecot(messages), webmail()]);
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(SITE);
  await page.fill('[name=_user]', 'ada');
  await page.fill('[name=_pass]', 'secret');
  await page.click('#rcmloginsubmit');
  await page.waitForSelector('#messagelist');
  return {
    async draw(message, { isDark, width }) {
      await page.setViewportSize({ width, height: SCREEN.height });
      await page.emulateMedia({ colorScheme: isDark ? 'dark' : 'light' });
      await page.goto(`${SITE}?_task=mail&_action=show&_mbox=INBOX&_extwin=1&_uid=${messages.indexOf(message) + 1}`);
      const email = page.locator('.message-htmlpart');
      return { drawn: await email.evaluate(probe), png: await email.screenshot() };
    },
    close: () => browser.close(),
  };
}
