// The email in its frame, as one kind of reader would see it.

import { recolor } from './recolor.js';

let frame = document.querySelector('iframe');
const ALWAYS = '(min-width:0px)';
const NEVER = '(max-width:0px)';
let shown;

/** `cid:` images, and those that will be hosted at `imageUrl`, come from the crate's folder. */
function withLocalImages(value, imageUrl) {
  const local = value.replace(/(^|url\(['"]?)cid:/gi, '$1/images/');
  return imageUrl ? local.replaceAll(imageUrl.replace(/\/?$/, '/'), '/images/') : local;
}

function adapted(html, { dark, recolored, noImages, noStyle }, imageUrl) {
  const email = new DOMParser().parseFromString(html, 'text/html');
  for (const sheet of email.querySelectorAll('style, link[rel~=stylesheet]')) {
    if (noStyle) sheet.remove();
    // Not every browser lets a frame's scheme differ from the system's.
    const forScheme = (_, scheme) => ((scheme === 'dark') === dark ? ALWAYS : NEVER);
    sheet.textContent = withLocalImages(sheet.textContent.replace(/\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/g, forScheme), imageUrl);
  }
  for (const name of ['src', 'srcset', 'background', 'style']) {
    for (const element of email.querySelectorAll(`[${name}]`)) element.setAttribute(name, withLocalImages(element.getAttribute(name), imageUrl));
  }
  if (recolored) recolor(email);
  const policy = noImages ? `<meta http-equiv="Content-Security-Policy" content="img-src 'none'">` : '';
  email.head.insertAdjacentHTML('afterbegin', `${policy}<base href="${location.origin}/" target="_blank">`);
  return `<!DOCTYPE html>${email.documentElement.outerHTML}`;
}

/** Keeps the place in the email for as long as `key` is the same. `build` makes its images load again. */
export function showEmail(html, view, { imageUrl, key, build }) {
  frame.parentElement.classList.toggle('phone', view.phone);
  const source = adapted(html, view, imageUrl);
  if (shown?.source === source && shown.build === build && shown.dark === view.dark) return;
  const top = shown?.key === key ? (shown.top ?? frame.contentWindow.scrollY) : 0;
  const next = (shown = { source, key, build, dark: view.dark, top });

  // Loading into the old frame would add to the history, and make Back undo an edit.
  const fresh = frame.cloneNode();
  fresh.srcdoc = source;
  fresh.style.colorScheme = view.dark || view.recolored ? 'dark' : 'light';
  fresh.addEventListener('load', () => {
    fresh.contentWindow.scrollTo(0, top);
    next.top = undefined;
    // The shortcuts work while the email has the focus too.
    fresh.contentDocument.addEventListener('keydown', (event) => document.dispatchEvent(new KeyboardEvent('keydown', event)));
  });
  frame.replaceWith(fresh);
  frame = fresh;
}
