// Written templates. Each function gives one in an engine's spelling.

const SHEET = '<style>p { color: #333333 } .x p, .x a { color: #aa0000 } td.y { padding: 7px } a { color: #0000aa }</style>';
const page = (body, head = '') => `<!DOCTYPE html><html><head>${SHEET}${head}</head><body>${body}</body></html>`;
const maybe = (e, content, test = 'a') => e.if(test)[0] + content + e.if(test)[2];
const choice = (e, first, second) => maybe(e, first + e.if('a')[1] + second);

/** These come through with no warning. */
export const KEPT = {
  'a capture before the doctype': (e) => e.capture('t').join('Paid') + page(`<p>${e.show('t')}</p>`, `<title>${e.show('t')}</title>`),
  'a capture around the document': (e) => e.capture('mail').join(page('<p>Hello</p>')) + e.show('mail'),
  'a capture that is styled where it is shown': (e) => e.capture('t').join('<a href="https://example.com">Pay</a>') + page(`<div class="x">${e.show('t')}</div>`),
  'a capture that is shown in two places': (e) => e.capture('t').join('<p>Pay</p>') + page(`<div class="x">${e.show('t')}</div>${e.show('t')}`),
  'characters in a capture': (e) => page(e.capture('q').join('a=1&b=2 &amp; &nbsp;"<3>"') + `<p>${e.measure('q')}</p>`),
  'a long line in a capture': (e) => page(e.capture('q').join('many words '.repeat(200)) + `<p>${e.measure('q')}</p>`),
  'content in a table and in no cell': (e) => page(`<table>${e.comment.join('staff only')}${maybe(e, '<div>50% off</div>')}<tr><td class="y">a</td></tr></table>`),
  'a loop of rows after a header': (e) => page(`<table>${maybe(e, '<thead><tr><th>Item</th></tr></thead>')}${e.each().join(`<tr><td class="y">${e.item}</td></tr>`)}</table>`),
  'a sheet in a condition': (e) => page('<p>Hello</p>', maybe(e, '<meta name="color-scheme" content="light"><style>p { color: #ffffff }</style>')),
  'a sheet in a loop': (e) => page(e.each().join('<b>a</b><style>b { color: #ff0000 }</style>') + '<b>b</b>'),
  'a sheet in a comment': (e) => page('<p>Hello</p>', e.comment.join('<style>p { color: #ffffff }</style>')),
  'a document in each branch': (e) => choice(e, page('<p>a</p>'), page('<p>b</p>', '<style>p { color: teal }</style>')),
  'a wrapper that only some readers get': (e) => page(`${maybe(e, '<div class="x">')}<p>Hello</p>${maybe(e, '</div>')}<p>After</p>`),
  'several start tags in each branch': (e) => page(`${choice(e, '<div class="x"><div>', '<table><tr><td>')}<p>Hello</p>${choice(e, '</div></div>', '</td></tr></table>')}`),
  'a media rule under a start tag in a branch': (e) => page(`${choice(e, '<div class="z">', '<div>')}<p>Hello</p></div>`, '<style>@media (min-width: 1px) { .z p { color: teal } }</style>'),
  'partials that open and close the page': (e) => `${e.include('top')}<b>Hello</b></td></tr>${e.include('row')}<tr><td>${e.include('bottom')}`,
  'quotes in an attribute': (e) => page(`<p title="${e.quoted}" lang='${choice(e, '"a"', 'b')}'>Hello</p>`),
  'a style among merge tags': (e) => page(`<p ${maybe(e, 'style="font-weight: bold"')}>Hello</p>`),
  'trimming at the end of a tag': (e) => page(`<p ${e.if('a')[0]}translate${e.if('a', true)[2]}>Hello</p>`),
  'trimming beside a comment': (e) => page(`<p>a <!-- note --> ${e.value('color', true)} <!-- note --> b</p>`),
  'a raw block': (e) => page(`<p>${e.raw.join('{{ a && b }} {% if %}')}</p>`),
  'an element that the data names': (e) => page(`<${choice(e, 'b', 'i')}>a</${choice(e, 'b', 'i')}> b`),
  'data for Gmail': (e) => page('<p>Hello</p>', `<script type="application/ld+json">{"a": "${e.value('color')}"${maybe(e, ', "b": "<b>"')} }</script>`),
};

/** Each of these draws a warning that says so much, and comes through with the flags. */
export const FLAGGED = [
  { engine: 'liquid', template: page('<p>{{ items | join: "<p>" }}</p>').replace(SHEET, ''), says: 'holds markup', flags: ['--trust-merge-tags'] },
  { engine: 'jinja', template: page('<p>{{ items | join("<br>") }}</p>'), says: 'holds markup', flags: ['--trust-merge-tags'] },
  { engine: 'handlebars', template: page('<a href="webcal://example.com/{{color}}.ics">Add</a>'), says: '--allow-scheme webcal', flags: ['--allow-scheme', 'webcal'] },
];
