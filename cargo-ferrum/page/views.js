// Draws what the server gave. Everything from there is set as text.

export const $ = (selector) => document.querySelector(selector);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const pathOf = (email, sample) => ['/emails', ...[email, sample].filter(Boolean).map((it) => encodeURIComponent(it.name))].join('/');

export function showEmails(emails, current) {
  const link = (label, path) => element('a', { href: path, ariaCurrent: path === current ? 'page' : null }, label);
  const item = (email) => {
    if (email.samples.length < 2) return element('li', {}, link(email.name, pathOf(email, email.samples[0])));
    const samples = email.samples.map((sample) => element('li', {}, link(sample.name, pathOf(email, sample))));
    return element('li', {}, element('span', {}, email.name), element('ul', { ariaLabel: email.name }, ...samples));
  };
  const hadFocus = $('#emails').contains(document.activeElement);
  $('#emails').replaceChildren(...emails.map(item));
  if (hadFocus) $('#emails [aria-current]')?.focus();
}

/** The switch is there only for an email that has languages. */
export function showLanguages(languages, current) {
  const names = new Intl.DisplayNames(['en'], { type: 'language', languageDisplay: 'standard' });
  const choices = languages ? [['', 'As in the props'], ...languages.tags.map((tag) => [tag, `${names.of(tag)} · ${tag}`]), [languages.pseudo, 'Pseudo-language']] : [];
  $('#language').replaceChildren(...choices.map(([value, label]) => element('option', { value, selected: value === current }, label)));
  $('#language').hidden = !languages;
}

export function showStatus(text, tone = '') {
  Object.assign($('#status'), { textContent: text, className: tone });
}

export function showError(title, details) {
  $('#overlay').hidden = !details;
  $('#overlay h2').textContent = title;
  $('#overlay pre').textContent = details ?? '';
}

export function showParts({ email, pretty }) {
  const bytes = new Blob([email.html]).size;
  document.title = `${email.subject ?? 'No subject'} · Ferrum`;
  $('#subject').textContent = email.subject ?? '(no subject)';
  $('#preview').textContent = email.preview;
  $('#size').textContent = `${(bytes / 1000).toFixed(1)} KB of Gmail’s 102`;
  $('#meter').value = bytes;
  $('#html').replaceChildren(highlighted(pretty));
  $('#text').textContent = email.text;
  Object.assign($('#count'), { textContent: email.findings.length, className: email.findings[0]?.severity ?? 'good' });
  $('#lint').replaceChildren(...(email.findings.length ? email.findings.map(finding) : [element('p', {}, 'The linter finds nothing.')]));
}

function highlighted(html) {
  const spans = new DocumentFragment();
  for (const [piece, comment, tag, value] of html.matchAll(/(<!--\[[^\]]*\]>|<!\[endif\]-->)|(<\/?[\w:]+|\/?>)|(?<==)("[^"]*")|[^<>"/]+|./gs)) {
    const kind = (comment && 'comment') || (tag && 'tag') || (value && 'value');
    spans.append(kind ? element('span', { className: kind }, piece) : piece);
  }
  return spans;
}

function finding({ severity, rule, message, location, other_locations: others }) {
  const words = message.split('`').map((part, index) => (index % 2 ? element('code', {}, part) : part));
  const places = [location, ...others].filter(Boolean).map(({ file, line, column }) => element('code', { className: 'place' }, `${file}:${line}:${column}`));
  return element('article', { className: severity }, element('b', {}, severity), ' ', element('code', {}, rule), element('p', {}, ...words), ...places);
}
