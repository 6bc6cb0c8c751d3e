#!/usr/bin/env node
// Writes src/support/table.rs from Can I email's data, in the npm package `caniemail`.
// usage: node scripts/support-table.mjs [VERSION]

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

// In the order of `Client`. A client lacks a feature if the newest test on any of its platforms fails.
const CLIENTS = [
  ['gmail', 'desktop-webmail', 'ios', 'android'],
  ['outlook', 'windows'],
  ['outlook', 'outlook-com'],
  ['apple-mail', 'macos', 'ios'],
  ['yahoo', 'desktop-webmail', 'ios', 'android'],
  ['outlook', 'ios', 'android'],
  ['aol', 'desktop-webmail', 'ios', 'android'],
  ['thunderbird', 'macos'],
  ['samsung-email', 'android'],
  ['protonmail', 'desktop-webmail', 'ios', 'android'],
  ['fastmail', 'desktop-webmail'],
];

// In the order of `Kind`.
const KINDS = ['Property', 'Display', 'Function', 'Unit', 'AtRule', 'Media', 'Pseudo', 'Element', 'Image'];

const sides = (family) => ['inline', 'block'].flatMap((axis) => ['start', 'end'].map((end) => `${family}-${axis}-${end}`));

// The features whose slugs do not spell their names. Those with no names are not looked for.
const NAMES = {
  'css-at-media-device-pixel-ratio': ['Media', '-webkit-device-pixel-ratio', '-webkit-max-device-pixel-ratio', '-webkit-min-device-pixel-ratio'],
  'css-at-media-hover': ['Media', 'hover', 'any-hover'],
  'css-animation': ['Property', 'animation', 'animation-name'],
  'css-block-inline-size': [],
  'css-border-inline-block': ['Property', 'border-inline', 'border-block'],
  'css-border-inline-block-individual': ['Property', ...sides('border')],
  'css-border-inline-block-longhand': [],
  'css-border-radius-logical': [],
  'css-column-layout-properties': ['Property', 'columns'],
  'css-comments': [],
  'css-conic-gradient': ['Function', 'conic-gradient'],
  'css-display-flex': ['Display', 'flex', 'inline-flex'],
  'css-display-grid': ['Display', 'grid', 'inline-grid'],
  'css-gap': ['Property', 'gap', 'column-gap', 'row-gap'],
  'css-grid-template': ['Property', 'grid-template', 'grid-template-areas', 'grid-template-columns', 'grid-template-rows'],
  'css-important': [],
  'css-inert-attribute': [],
  'css-intrinsic-size': [],
  'css-left-right-top-bottom': ['Property', 'left', 'right', 'top', 'bottom'],
  'css-linear-gradient': ['Function', 'linear-gradient'],
  'css-margin-block-start-end': [],
  'css-margin-inline-block': ['Property', 'margin-inline', 'margin-block'],
  'css-margin-inline-start-end': ['Property', ...sides('margin')],
  'css-modern-color': ['Function', 'lab', 'lch', 'oklab', 'oklch'],
  'css-nesting': [],
  'css-padding-block-start-end': [],
  'css-padding-inline-block': ['Property', 'padding-inline', 'padding-block'],
  'css-padding-inline-start-end': ['Property', ...sides('padding')],
  'css-radial-gradient': ['Function', 'radial-gradient'],
  'css-rgb': [],
  'css-rgba': [],
  'css-scroll-snap': ['Property', 'scroll-snap-type'],
  'css-sytem-ui': [],
  'css-transition': ['Property', 'transition', 'transition-property'],
  'css-unit-calc': ['Function', 'calc'],
  'css-unit-initial': [],
  'css-variables': ['Function', 'var'],
};
const ELEMENTS = 'audio dialog form link marquee meter picture progress select svg textarea video'.split(' ');
const PREFIXES = [
  ['css-at-media-', 'Media'], ['css-at-', 'AtRule'], ['css-function-', 'Function'], ['css-unit-', 'Unit'],
  ['css-pseudo-class-', 'Pseudo'], ['css-pseudo-element-', 'Pseudo'], ['css-selector-', null], ['css-display-', null],
  ['css-', 'Property'], ['html-', 'Element'], ['image-', 'Image'],
];

function namesOf(slug) {
  if (slug in NAMES) return NAMES[slug];
  const [prefix, kind] = PREFIXES.find(([prefix]) => slug.startsWith(prefix)) ?? [];
  const name = slug.slice(prefix?.length);
  return kind && (kind !== 'Element' || ELEMENTS.includes(name)) ? [kind, name] : [];
}

function fails(tests = {}) {
  const newest = Object.keys(tests).sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1);
  return tests[newest]?.startsWith('n') ?? false;
}

function download(version) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'caniemail-'));
  try {
    const archive = execFileSync('npm', ['pack', '--silent', `caniemail@${version}`], { cwd: folder, encoding: 'utf8' }).trim();
    return JSON.parse(execFileSync('tar', ['xzOf', archive, 'package/data/caniemail.json'], { cwd: folder, maxBuffer: 1e8 }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const version = process.argv[2] ?? '2.0.2';
const { data, last_update_date: date } = download(version);
const rows = data.flatMap(({ slug, stats }) => {
  const [kind, ...names] = namesOf(slug);
  const lacking = CLIENTS.map(([family, ...platforms]) => Number(platforms.some((it) => fails(stats[family]?.[it]))));
  return lacking.includes(1) ? names.map((name) => ({ kind, name, bits: lacking.toReversed().join('') })) : [];
});
rows.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || (a.name < b.name ? -1 : 1));

fs.writeFileSync(new URL('../src/support/table.rs', import.meta.url), `\
//! Facts from Can I email (<https://www.caniemail.com>), as of ${date.slice(0, 10)}, by way of the npm
//! package \`caniemail\` ${version}. Written by \`scripts/support-table.mjs\`; do not edit.

use super::Kind::{self, *};

/// Each feature with the clients that lack it, the first \`Client\` in the lowest bit. Sorted.
pub(super) static LACKING: &[(Kind, &str, u16)] = &[
${rows.map(({ kind, name, bits }) => `    (${kind}, "${name}", 0b${bits}),`).join('\n')}
];
`);
console.log(`${rows.length} features, as of ${date}`);
