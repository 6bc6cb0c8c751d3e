// Inlines templates with the command, and says how a browser's view of two pages differs.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Each template's output, and the warnings about it. */
export function inline(templates, flags = []) {
  if (!process.env.FERRUM) throw new Error('FERRUM is not set; run the tests with e2e/templates/run');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ferrum-templates-'));
  try {
    fs.mkdirSync(path.join(folder, 'in'));
    templates.forEach((template, index) => fs.writeFileSync(path.join(folder, `in/${index}.html`), template));
    const ran = spawnSync(path.resolve(process.env.FERRUM), ['inline', 'in', '--out', 'out', ...flags], { cwd: folder, encoding: 'utf8' });
    if (ran.status !== 0) throw new Error(`inline failed: ${ran.error ?? ran.stderr}`);
    return templates.map((_, index) => ({
      output: fs.readFileSync(path.join(folder, `out/${index}.html`), 'utf8'),
      warnings: ran.stderr.split('\n').filter((line) => line.includes(`in/${index}.html:`)),
    }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/**
 * Each page as lines: its mode, title and data, then every element of its body with its attributes
 * and computed styles, and every text. It runs in the browser, so it uses nothing outside itself.
 */
export function outlines(pages) {
  const PROPERTIES = ['color', 'background-color', 'font-weight', 'font-style', 'font-size', 'text-align', 'text-decoration-line', 'padding-top', 'padding-left', 'display'];
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.sandbox = 'allow-same-origin';
  const page = frame.contentDocument;
  const lines = (node, depth) => {
    if (node.nodeType === Node.TEXT_NODE) {
      const text = node.parentElement.closest('pre, textarea') ? node.data : node.data.replace(/[ \t\n]+/g, ' ');
      // Only between inline content can a space be seen.
      const isInline = (it) => it && (it.nodeType === Node.TEXT_NODE || frame.contentWindow.getComputedStyle(it).display === 'inline');
      const isEdge = (sibling) => !isInline(sibling) && !isInline(node.parentElement);
      const shown = text.replace(isEdge(node.previousSibling) ? /^ / : /^$/, '').replace(isEdge(node.nextSibling) ? /[ \n]+$/ : /^$/, '');
      return shown ? [`${depth} ${JSON.stringify(shown)}`] : [];
    }
    const attributes = [...node.attributes].filter(({ name }) => name !== 'style' && name !== 'class');
    const style = frame.contentWindow.getComputedStyle(node);
    const own = [depth, node.localName, ...attributes.map(({ name, value }) => `${name}=${JSON.stringify(value)}`).sort(), ...PROPERTIES.map((it) => style.getPropertyValue(it))];
    return [own.join(' '), ...[...node.childNodes].flatMap((child) => lines(child, depth + 1))];
  };
  const all = pages.map((html) => {
    page.open();
    page.write(html);
    page.close();
    const data = [...page.querySelectorAll('script[type="application/ld+json"]')].map((it) => it.text.replaceAll('\\u003c', '<'));
    const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_COMMENT);
    const unseen = [...page.body.querySelectorAll('script, meta, link')];
    while (walker.nextNode()) unseen.push(walker.currentNode);
    unseen.forEach((node) => node.remove());
    // The sheets keep their order, out of the way of the text around them.
    page.head.append(...page.body.querySelectorAll('style'));
    // A loop that runs no turn leaves the `<tbody>` that was written for its rows, which draws nothing.
    page.querySelectorAll('tbody').forEach((group) => group.childElementCount || group.remove());
    page.body.normalize();
    return [page.compatMode, page.title, ...data, ...lines(page.body, 0)];
  });
  frame.remove();
  return all;
}

/** The first line at which two outlines differ, if any. */
export function difference(before, after) {
  const at = [...before, null].findIndex((line, index) => line !== (after[index] ?? null));
  return at < 0 ? null : `before: ${before[at]}\nafter:  ${after[at]}`;
}
