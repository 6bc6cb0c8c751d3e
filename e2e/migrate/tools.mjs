// What MJML's and Inky's own tools make of a file.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** The page that Foundation's own projects put around an email. */
const inPage = (body, head = '') => `<!DOCTYPE html><html><head><meta name="viewport" content="width=device-width">${head}</head>
<body><table class="body"><tr><td class="center" align="center" valign="top"><center>${body}</center></td></tr></table></body></html>`;

async function mjml(text, file) {
  const options = { filePath: file, ignoreIncludes: false, includePath: path.dirname(path.dirname(file)), validationLevel: 'skip' };
  return (await require('mjml')(text, options)).html;
}

function inky1(text) {
  const { Inky } = require('inky');
  const css = fs.readFileSync(require.resolve('foundation-emails/dist/foundation-emails.css'), 'utf8');
  return inPage(new Inky().releaseTheKraken(text), `<style>${css}</style>`);
}

/** Inky 2 is a Rust program that takes minutes to build, so `INKY` has to name it. */
function inky2(text, file) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'inky-'));
  try {
    const hasLayout = text.includes('<layout');
    const source = hasLayout ? file : path.join(folder, 'page.inky');
    if (!hasLayout) fs.writeFileSync(source, inPage(text));
    const project = path.resolve(source, '../../..');
    execFileSync(process.env.INKY, ['build', source, '-o', path.join(folder, 'page.html')], { cwd: project, stdio: 'ignore' });
    return fs.readFileSync(path.join(folder, 'page.html'), 'utf8');
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export const canDraw = (file) => !file.endsWith('.inky') || Boolean(process.env.INKY);

/** The HTML of a file, whose text may have been through an engine. */
export function drawnByItsTool(file, text = fs.readFileSync(file, 'utf8')) {
  if (file.endsWith('.mjml')) return mjml(text, path.resolve(file));
  if (file.endsWith('.inky')) return inky2(text, path.resolve(file));
  return /<(container|columns)\b/.test(text) ? inky1(text) : text;
}
