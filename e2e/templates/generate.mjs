// Templates put together at random, from a seed, in any engine's spelling.

const SHEET = `<style>
p { color: #333333; padding: 1px } td { padding: 2px } a { color: #0000aa } b { font-style: italic }
.x { background-color: #eeeeee } .x p, .x b { color: #aa0000 } .y { text-align: right } .y a { text-decoration: none }
td > p { font-size: 13px } li { font-weight: bold } tr > td.y { padding-left: 9px }
</style>`;
const TEXTS = ['Hello', ' ', '\n', '\n  ', 'a &amp; b', 'a=1&b=2', '1 < 2 > 0', '&nbsp;&times;', '"quoted" it\'s', 'é €5', '&#123;&#123; name }}', '<br>', '<!-- note -->'];

/** Numbers from 0 to 1, by a linear congruential generator. */
function numbers(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function generate(e, seed) {
  const random = numbers(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const either = (...makers) => pick(makers)();
  const some = (make) => Array.from({ length: 1 + Math.floor(random() * 3) }, make).join('');
  const trims = () => random() < 0.2;
  const text = () => pick(TEXTS);
  const maybe = (content, test = pick(['a', 'b'])) => {
    const [open, , close] = e.if(test, trims());
    return open + content + close;
  };
  const choice = (first, second, test = pick(['a', 'b'])) => {
    const [open, otherwise, close] = e.if(test, trims());
    return open + first + otherwise + second + close;
  };
  const block = (make) => either(
    () => maybe(make()),
    () => choice(make(), make()),
    () => e.each(trims()).join(make()),
    () => e.each(trims()).map((tag) => `<!-- ${tag} -->`).join(make()),
    () => e.comment.join(pick(['staff only', '<td class="x">', '<style>p { color: lime }</style>', '</table> & <b>'])),
  );
  const attributes = () => either(
    () => '', () => '', () => ' class="x"', () => ' class=y',
    () => ` title="${e.value('color')} &amp; ${e.quoted}"`,
    () => ` title='${choice('"a"', 'b&c')}'`,
    () => ` ${e.if('a')[0]}lang="en" translate${e.if('a', trims())[2]}`,
    () => `${e.if('b')[0]} style="color: purple"${e.if('b', trims())[2]}`,
    () => ` style="font-size: 20px; ${maybe(`color: ${e.value('color')}`)}"`,
  );
  const element = (name, content) => `<${name}${attributes()}>${content}</${name}>`;

  const phrase = (depth) => some(() => (depth <= 0 ? text() : either(
    text, text,
    () => e.value('name', trims()),
    () => element(pick(['b', 'span']), phrase(depth - 1)),
    () => `<a href="https://example.com/?a=${e.value('color')}&b=2">${text()}</a>`,
    () => block(() => phrase(depth - 1)),
    () => e.raw.join('{{ not & a tag }} <b>raw</b>'),
    () => e.measure('words'),
    () => e.show('markup'),
  )));
  const cells = (depth) => some(() => either(
    () => element('td', flow(depth - 1)),
    () => `<td>${phrase(1)}`,
    () => block(() => element('td', phrase(1))),
    () => `${choice('<td class="x">', '<td class="y">')}${flow(depth - 1)}</td>`,
    () => `<td>a</td>${maybe('</tr><tr>')}<td>b</td>`,
  ));
  const rows = (depth) => some(() => either(
    () => element('tr', cells(depth)),
    () => block(() => element('tr', cells(depth - 1))),
    () => maybe(pick(['<div>50% off</div>', 'stray text'])),
    () => '\n',
  ));
  const straddling = (depth) => {
    const test = pick(['a', 'b']);
    return either(
      () => `${maybe('<div class="x">', test)}${flow(depth - 1)}${maybe('</div>', test)}`,
      () => `${choice('<div class="x">', '<table class="y"><tr><td>', test)}${flow(depth - 1)}${choice('</div>', '</td></tr></table>', test)}`,
      () => `<div class="y">${phrase(1)}${maybe('</div><div class="x">')}${flow(depth - 1)}</div>`,
      () => `<ul>${e.each(trims()).join(`<li>${e.item}`)}</ul>`,
    );
  };
  const flow = (depth) => some(() => (depth <= 0 ? element('p', phrase(1)) : either(
    () => element('p', phrase(2)),
    () => element('div', flow(depth - 1)),
    () => element('table', rows(depth)),
    () => element('table', element('tbody', rows(depth))),
    () => block(() => flow(depth - 1)),
    () => straddling(depth),
    () => `<pre>${maybe('\n  kept  ')}\n${text()}</pre>`,
    () => `<!--[if mso]>${maybe('<table><tr><td>')}<![endif]-->`,
  )));

  const captures = e.capture('words').join(some(() => pick(TEXTS.filter((it) => !it.includes('<!--'))))) + pick(['', '\n']) + e.capture('markup').join('<b>Paid</b> <a href="https://example.com">now</a>');
  const head = [
    `<title>${choice('A &amp; B', e.value('name'))}</title>`,
    SHEET,
    pick(['', '', maybe('<meta name="x" content="y"><style>p { color: #ffffff } .y { font-size: 30px }</style>')]),
    pick(['', `<script type="application/ld+json">{"name": "${e.value('color')}", "b": "<b>"}</script>`]),
  ].join('\n');
  const body = flow(3);
  const page = `<html><head>${head}</head><body>${body}</body>${pick(['', maybe('<p>Late</p>')])}</html>`;
  return either(
    () => `${captures}<!DOCTYPE html>${page}`,
    () => `${captures}\n${page}`,
    () => `<!DOCTYPE html><html><head>${captures}${head}</head>${choice('<body class="x">', '<body>')}${body}</body></html>`,
    () => `${captures}${e.capture('page').join(`<!DOCTYPE html>${page}`)}${e.show('page')}`,
    () => `${captures}${maybe(`<!DOCTYPE html>${page}`)}`,
    () => `${captures}<div>${SHEET}${body}</div>`,
  );
}
