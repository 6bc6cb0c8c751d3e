// Measures how many emails come out as their own tool draws them.
//
// usage: node e2e/migrate/compare.mjs OURS FILE...
//
// OURS is the folder that `cargo ferrum build` or `cargo ferrum inline` wrote for those files. With
// SHOTS, a picture of each pair goes in that folder.

import fs from 'node:fs';
import path from 'node:path';
import { launch } from '../browser/browser.mjs';
import { differences, greyPage } from './judge.mjs';
import { drawnByItsTool } from './tools.mjs';

const [ours, ...files] = process.argv.slice(2);
if (process.env.SHOTS) fs.mkdirSync(process.env.SHOTS, { recursive: true });
const browser = await launch();
const page = await greyPage(browser);
let [passed, compared] = [0, 0];
for (const file of files) {
  const { name } = path.parse(file);
  const built = [`${name}.html`, `${name}.default.html`, `${name}/default.html`].map((it) => path.join(ours, it)).find(fs.existsSync);
  const save = process.env.SHOTS && ((png) => fs.writeFileSync(path.join(process.env.SHOTS, `${name}.png`), png));
  const theirs = await Promise.resolve().then(() => drawnByItsTool(file)).catch(() => null);
  if (theirs === null) {
    console.log(`${file} is left out, since its own tool refuses it`);
    continue;
  }
  compared += 1;
  const faults = built ? await differences(page, theirs, fs.readFileSync(built, 'utf8'), save) : ['it was not built'];
  passed += faults.length === 0;
  if (faults.length) console.log(`${file}\n  ${faults.join('\n  ')}`);
}
await browser.close();
console.log(`${passed} of ${compared} are the same`);
