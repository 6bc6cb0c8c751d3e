// A crate from `cargo ferrum init`, outside the checkout.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url));
const { BUILT } = process.env;
if (!BUILT) throw new Error('BUILT is not set; run the tests with e2e/browser/run');

export class Scaffold {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'acme mail ')));
  #originals = new Map();

  async create() {
    assert.equal((await this.ferrum(['init', '.', '--path', CHECKOUT])).code, 0);
    // The versions that the checkout was tested with.
    fs.copyFileSync(path.join(CHECKOUT, 'Cargo.lock'), this.path('Cargo.lock'));
  }

  /** Starts cargo in it. `out` and `said` grow as it prints. */
  start(words, variables = {}) {
    const env = { ...process.env, PATH: `${BUILT}/debug${path.delimiter}${process.env.PATH}`, CARGO_TARGET_DIR: `${BUILT}/scaffold`, ...variables };
    delete env.CARGO_INCREMENTAL;
    const child = Object.assign(spawn('cargo', words, { cwd: this.folder, env }), { out: '', said: '' });
    child.stdout.setEncoding('utf8').on('data', (text) => (child.out += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (child.said += text));
    return child;
  }

  async cargo(words, input = '') {
    const child = this.start(words);
    child.stdin.end(input);
    const [code] = await once(child, 'close');
    return { code, out: child.out, said: child.said };
  }

  ferrum = (words, input) => this.cargo(['ferrum', ...(Array.isArray(words) ? words : words.split(' '))], input);
  path = (name) => path.join(this.folder, name);
  read = (name) => fs.readFileSync(this.path(name), 'utf8');
  remove = () => fs.rmSync(this.folder, { recursive: true });

  write(name, content) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  /** Saves the file as it was at first, with one replacement. */
  edit(name, old, replacement) {
    if (!this.#originals.has(name)) this.#originals.set(name, this.read(name));
    assert.ok(this.#originals.get(name).includes(old), `${name} lacks ${old}`);
    this.write(name, this.#originals.get(name).replace(old, replacement));
  }

  restore() {
    for (const [name, text] of this.#originals) this.write(name, text);
    this.#originals.clear();
  }
}

/** Waits for `test` to give something true, and returns that. */
export async function until(test, seconds = 90) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await new Promise((resolve) => setTimeout(resolve, 25))) {
    const result = await test();
    if (result) return result;
  }
  throw new Error(`never true: ${test}`);
}
