// Thunderbird, driven through Marionette. What runs in it uses its internal APIs.

/* global Services */

import { pathToFileURL } from 'node:url';
import { probe } from './probe.mjs';
import { connect, display, folder, start } from './programs.mjs';

const PREFERENCES = {
  'mail.provider.suppress_dialog_on_startup': true,
  'mail.shell.checkDefaultClient': false,
  'mailnews.start_page.enabled': false,
  'mail.inline_attachments': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  // With no account, a dialog asks for one.
  'mail.accountmanager.accounts': 'account1',
  'mail.accountmanager.localfoldersserver': 'server1',
  'mail.account.account1.server': 'server1',
  'mail.server.server1.hostname': 'Local Folders',
  'mail.server.server1.type': 'none',
  'mail.server.server1.userName': 'nobody',
};

/** Marionette's messages are JSON, each after its length and a colon. */
async function* messagesOf(socket) {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket) {
    pending = Buffer.concat([pending, chunk]);
    for (let colon; (colon = pending.indexOf(':')) >= 0;) {
      const end = colon + 1 + Number(pending.subarray(0, colon));
      if (pending.length < end) break;
      yield JSON.parse(pending.subarray(colon + 1, end));
      pending = pending.subarray(end);
    }
  }
}

async function drawInThunderbird(measure, url, { isDark, width, isSimple }) {
  Services.prefs.setIntPref('ui.systemUsesDarkTheme', Number(isDark));
  Services.prefs.setIntPref('mailnews.display.html_as', isSimple ? 3 : 0);
  const main = Services.wm.getMostRecentWindow('mail:3pane');
  const until = async (test) => {
    while (!test()) await new Promise((resolve) => main.setTimeout(resolve, 25));
  };
  await until(() => main.matchMedia('(prefers-color-scheme: dark)').matches === isDark);
  const tabs = main.document.getElementById('tabmail');
  const tab = tabs.openTab('mailMessageTab', { messageURI: `${url}?type=application/x-message-display` });
  const pane = () => tabs.currentAboutMessage?.document.getElementById('messagepane');
  await until(() => tabs.currentAboutMessage?.msgLoaded && pane()?.contentDocument?.readyState === 'complete' && pane().contentDocument.querySelector('.moz-text-html'));
  pane().style.cssText = `width: ${width}px; min-width: 0; max-width: ${width}px`;
  pane().getBoundingClientRect();
  const root = pane().contentDocument.documentElement;
  const drawn = measure(root);
  const canvas = main.document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas');
  Object.assign(canvas, { width: drawn.width, height: drawn.height });
  const area = new main.DOMRect(0, 0, drawn.width, drawn.height);
  canvas.getContext('2d').drawImage(await pane().browsingContext.currentWindowGlobal.drawSnapshot(area, 1, 'magenta'), 0, 0);
  tabs.closeTab(tab);
  return { drawn, png: canvas.toDataURL().split(',')[1] };
}

export async function thunderbird() {
  const userJs = Object.entries(PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join('');
  const options = ['--profile', folder('profile', { 'user.js': userJs }), '--no-remote', '--marionette', '--remote-allow-system-access'];
  const program = start('thunderbird', options, { DISPLAY: await display() });
  const socket = await connect(2828, program);
  const messages = messagesOf(socket);
  await messages.next();
  const send = async (command, parameters) => {
    const json = JSON.stringify([0, 1, command, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  };
  await send('WebDriver:NewSession', { timeouts: { script: 60_000 } });
  await send('Marionette:SetContext', { value: 'chrome' });
  await send('WebDriver:SetWindowRect', { width: 1050, height: 600 });
  return {
    async draw(message, mode) {
      const script = `return (${drawInThunderbird})(${probe}, ...arguments)`;
      const { drawn, png } = await send('WebDriver:ExecuteScript', { script, args: [pathToFileURL(message.file), mode], sandbox: 'system' });
      return { drawn, png: Buffer.from(png, 'base64') };
    },
    close() {
      socket.destroy();
      program.stop();
    },
  };
}
