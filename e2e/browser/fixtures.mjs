// The emails that fixtures/main.rs wrote.

import fs from 'node:fs';
import path from 'node:path';

const root = process.env.FIXTURES;
if (!root) throw new Error('FIXTURES is not set; run the tests with e2e/browser/run');

/** The HTML of `group/name`, compact or pretty. */
export const fixture = (name, layout = 'compact') => fs.readFileSync(path.join(root, layout, `${name}.html`), 'utf8');

/** The names of a group's emails. */
export const fixturesIn = (group) =>
  fs.readdirSync(path.join(root, 'compact', group)).map((file) => `${group}/${path.basename(file, '.html')}`);
