// The real engines, and how each spells what a template can do.

import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const Handlebars = require('handlebars');
const { Liquid } = require('liquidjs');
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const partials = {
  top: '<!DOCTYPE html><html><body><table><tr><td>',
  bottom: '</td></tr></table></body></html>',
  row: '<tr><td>A partial</td></tr>',
};

export const DATA = [
  { a: true, b: true, items: ['one', 'two', 'three'], name: 'Ada', color: '#123456' },
  { a: false, b: true, items: [], name: "O'Brien & Sons", color: 'teal' },
  { a: true, b: false, items: ['only'], name: '', color: 'red' },
  { a: false, b: false, items: ['x', 'y'], name: 'Zoë', color: 'blue' },
];

/** Liquid and Jinja share their delimiters. `t` says whether a tag trims the space around it. */
const statement = (code, t) => (t ? `{%- ${code} -%}` : `{% ${code} %}`);
const shared = {
  value: (name, t) => (t ? `{{- ${name} -}}` : `{{ ${name} }}`),
  if: (test, t) => [statement(`if ${test}`, t), statement('else', t), statement('endif', t)],
  each: (t) => [statement('for item in items', t), statement('endfor', t)],
  item: '{{ item }}',
  raw: ['{% raw %}', '{% endraw %}'],
  include: (name) => `{% include "${name}" %}`,
};
const mustache = (code, t) => (t ? `{{~${code}~}}` : `{{${code}}}`);

export const ENGINES = {
  liquid: {
    ...shared,
    comment: ['{% comment %}', '{% endcomment %}'],
    capture: (name) => [`{% capture ${name} %}`, '{% endcapture %}'],
    show: (name) => `{{ ${name} }}`,
    measure: (name) => `{{ ${name} | size }} {{ ${name} | url_encode }}`,
    quoted: '{{ name | append: "!" }}',
    fill(jobs) {
      const liquid = new Liquid({ templates: partials });
      return jobs.map(({ template, data }) => liquid.parseAndRenderSync(template, data));
    },
  },
  handlebars: {
    value: (name, t) => mustache(`@root.${name}`, t),
    if: (test, t) => [mustache(`#if @root.${test}`, t), mustache('else', t), mustache('/if', t)],
    each: (t) => [mustache('#each @root.items', t), mustache('/each', t)],
    item: '{{this}}',
    raw: ['{{{{raw}}}}', '{{{{/raw}}}}'],
    include: (name) => `{{> ${name}}}`,
    comment: ['{{!-- ', ' --}}'],
    capture: (name) => [`{{#*inline "${name}"}}`, '{{/inline}}'],
    show: (name) => `{{> ${name}}}`,
    measure: (name) => `{{> ${name}}}`,
    quoted: '{{{lookup @root "name"}}}',
    fill: (jobs) => jobs.map(({ template, data }) =>
      Handlebars.compile(template)(data, { partials, helpers: { raw: (options) => options.fn() } })),
  },
  jinja: {
    ...shared,
    comment: ['{# ', ' #}'],
    capture: (name) => [`{% set ${name} %}`, '{% endset %}'],
    show: (name) => `{{ ${name} }}`,
    measure: (name) => `{{ ${name} | length }} {{ ${name} | urlencode }}`,
    quoted: '{{ name ~ "!" }}',
    fill(jobs) {
      const input = JSON.stringify(jobs.map((job) => ({ partials, trims: !job.data.b, ...job })));
      return JSON.parse(execFileSync(path('../venv/bin/python'), ['-B', path('jinja.py')], { input, maxBuffer: 1 << 28 }));
    },
  },
};
