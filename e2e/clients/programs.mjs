// Starts the clients and servers, each with a folder of its own.

import { spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const work = process.env.WORK;
if (!work) throw new Error('WORK is not set; run the tests with e2e/clients/run');

/** Tall enough for a whole email at a phone's width. */
export const SCREEN = { width: 1100, height: 5000 };

/** Makes a folder and its files. */
export function folder(name, files = {}) {
  const made = path.join(work, name);
  fs.mkdirSync(made, { recursive: true });
  for (const [file, content] of Object.entries(files)) fs.writeFileSync(path.join(made, file), content);
  return made;
}

/** Starts a program that nobody waits for. Its errors go to a file in its home. */
export function start(program, args, env = {}) {
  const home = folder(`home-${program}`);
  const log = fs.openSync(path.join(home, 'log'), 'a');
  const child = spawn(program, args, { stdio: ['ignore', log, log], detached: true, env: { ...process.env, HOME: home, ...env } });
  child.unref();
  return { stop: () => process.kill(-child.pid, 'SIGKILL'), log: () => fs.readFileSync(path.join(home, 'log'), 'utf8') };
}

/** Tries until `attempt` gives something, for a minute at most. */
export async function eventually(what, attempt) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(50)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A connection to `port`, once `program` listens there. */
export function connect(port, program) {
  const attempt = () => new Promise((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => resolve(socket)).on('error', () => resolve(null));
  });
  return eventually(`port ${port}`, attempt).catch((cause) => Promise.reject(new Error(program.log(), { cause })));
}

let displays = 0;

/** Starts an X server, and returns its `DISPLAY`. */
export async function display() {
  const port = 6070 + (displays += 1);
  const name = `:${port - 6000}`;
  const server = start('Xvfb', [name, '-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`, '-listen', 'tcp', '-nolisten', 'unix', '-nolock', '-noreset']);
  (await connect(port, server)).destroy();
  return name;
}
