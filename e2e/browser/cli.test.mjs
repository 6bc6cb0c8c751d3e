// `cargo ferrum` on a new scaffold. The suites take turns with it, since each changes its files.

import { after, before, describe } from 'node:test';
import { commands } from './cli/commands.mjs';
import { languages } from './cli/languages.mjs';
import { preview } from './cli/preview.mjs';
import { Scaffold } from './cli/scaffold.mjs';
import { startSmtp } from './cli/smtp.mjs';

describe('cargo ferrum', () => {
  const [crate, smtp] = [new Scaffold(), {}];
  before(async () => {
    Object.assign(smtp, await startSmtp());
    await crate.create();
  });
  after(() => {
    smtp.close();
    crate.remove();
  });
  describe('commands', () => commands(crate, smtp));
  describe('preview', () => preview(crate, smtp));
  describe('languages', () => languages(crate, smtp));
});
