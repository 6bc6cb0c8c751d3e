// Follows the server's builds, and keeps the page on the email that the address names.

import { startControls, view } from './controls.js';
import { showEmail } from './frame.js';
import { $, pathOf, showEmails, showError, showLanguages, showParts, showStatus } from './views.js';

let server = { status: { version: 0, emails: [] } };
/** The last render that worked. */
let rendered;
let latestRequest = 0;
/** The props that were typed, by sample. */
const edits = new Map();

/** The email and the sample that the address names, or else the first. */
function chosen() {
  const [, , name, sampleName] = location.pathname.split('/').map(decodeURIComponent);
  const email = server.status.emails.find((it) => !name || it.name === name);
  const sample = email?.samples.find((it) => !sampleName || it.name === sampleName);
  if (!email || (sampleName && !sample)) return undefined;
  const path = pathOf(email, sample);
  const { languages } = email;
  const language = [...(languages?.tags ?? []), languages?.pseudo].find((tag) => tag === view.language);
  return { name: email.name, path, props: edits.get(path) ?? sample?.props ?? '{}', languages, language };
}

async function ask(route, body) {
  const response = await fetch(`/api/${route}`, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

function redraw() {
  if (rendered) showEmail(rendered.email.html, view, { imageUrl: server.status.image_url, key: rendered.path, build: rendered.build });
}

async function refresh() {
  const [{ emails, error, version }, wanted, request] = [server.status, chosen(), ++latestRequest];
  showEmails(emails, wanted?.path);
  showLanguages(wanted?.languages, wanted?.language);
  if (!wanted) {
    const advice = emails.length ? 'Choose one from the list.' : 'Add one to the catalog, with `with_email`.';
    return error ? showError('The crate does not build', error) : showError('There is no such email', advice);
  }
  if ($('#props').value !== wanted.props) $('#props').value = wanted.props;
  $('#reset').disabled = !edits.has(wanted.path);

  const result = await ask('render', wanted).then((response) => response.json(), (failure) => ({ failure: failure.message }));
  if (request !== latestRequest) return;
  // JSON is wrong for most of the time that it is being typed, which is no cause to cover the email.
  const isTypo = result.failure?.startsWith('the props of') && (edits.has(wanted.path) || wanted.props === '{}');
  $('#props-error').textContent = isTypo ? result.failure : '';
  $('#props').ariaInvalid = Boolean(isTypo);
  if (error) showError('The crate does not build', error);
  else showError('The email does not render', isTypo ? undefined : result.failure);
  if (result.failure) return;
  rendered = { ...result, ...wanted, build: version };
  showParts(rendered);
  redraw();
}

async function follow() {
  for (let seen = 0; ; ) {
    try {
      server = await (await fetch(`/api/state/${seen}`)).json();
    } catch {
      seen = 0;
      showStatus('The server has stopped', 'error');
      await new Promise((resolve) => setTimeout(resolve, 1000));
      continue;
    }
    const { version, is_building: isBuilding, error, emails, package: name } = server.status;
    $('#package').textContent = name;
    showStatus(...(isBuilding ? ['Building…'] : error ? ['The build failed', 'error'] : ['Up to date', 'good']));
    if (version !== seen && (!isBuilding || (!rendered && emails.length))) refresh();
    seen = version;
  }
}

function download(blob, extension) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: `${rendered.name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function tell(text, tone = '') {
  Object.assign($('#sent'), { textContent: text, className: tone });
}

const shownEmail = () => ({ name: rendered.name, props: rendered.props, language: rendered.language });

$('#emails').addEventListener('click', (event) => {
  const link = event.target.closest('a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState(null, '', link.href);
  refresh();
});
addEventListener('popstate', refresh);

$('#props').addEventListener('input', () => {
  edits.set(chosen()?.path, $('#props').value);
  refresh();
});
$('#reset').addEventListener('click', () => {
  edits.delete(chosen()?.path);
  $('#props').focus();
  refresh();
});

$('#save-html').addEventListener('click', () => rendered && download(new Blob([rendered.email.html], { type: 'text/html' }), 'html'));
$('#save-eml').addEventListener('click', () =>
  rendered && ask('eml', shownEmail()).then(async (response) => download(await response.blob(), 'eml'), ({ message }) => showError('There is no message to download', message)));

const form = $('form');
$('#open-send').addEventListener('click', () => {
  form.from.value ||= server.from ?? '';
  form.to.value ||= localStorage.getItem('to') ?? '';
  tell(server.cannot_send ? `Cannot send: ${server.cannot_send}.` : '', 'error');
  $('#send').disabled = Boolean(server.cannot_send) || !rendered;
  $('dialog').showModal();
});
$('#close').addEventListener('click', () => $('dialog').close());
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const [from, to] = [form.from.value, form.to.value];
  localStorage.setItem('to', to);
  tell('Sending…');
  $('#send').disabled = true;
  await ask('send', { ...shownEmail(), from, to }).then(() => tell(`Sent to ${to}.`, 'good'), ({ message }) => tell(message, 'error'));
  $('#send').disabled = false;
  form.to.focus();
});

startControls((changes) => ('language' in changes ? refresh() : redraw()));
follow();
