// The messages that mail.rs wrote.

import fs from 'node:fs';
import path from 'node:path';
import { createRequire } from 'node:module';
import { folder } from './programs.mjs';

const PostalMime = createRequire(import.meta.url)('postal-mime');

async function read(file) {
  const { html, attachments } = await PostalMime.parse(fs.readFileSync(file), { attachmentEncoding: 'base64' });
  const embed = (it, { contentId, mimeType, content }) => it.replaceAll(`cid:${contentId.slice(1, -1)}`, `data:${mimeType};base64,${content}`);
  const logos = [...html.matchAll(/<img[^>]*light-only[^>]*>/g)].map(([image]) => image.match(/alt="([^"]*)"/)[1].replaceAll('&amp;', '&'));
  return { name: path.basename(file, '.eml'), file, html: attachments.reduce(embed, html), logos };
}

const mail = folder('mail');

/** Each has its `name`, its `file`, its `html` with the images in it, and the names of its `logos`. */
export const messages = await Promise.all(fs.readdirSync(mail).map((file) => read(path.join(mail, file))));

export const messageNamed = (name) => messages.find((message) => message.name === name);
