// Compares two emails as Chromium draws them.

export const WIDTHS = [800, 375];
const MOST_HEIGHT_CHANGE = 0.1;

/** A page on which each image is a grey box, of the size that its URL says or else 1200 by 600. */
export async function greyPage(browser) {
  const page = await browser.newPage();
  await page.route('**/*', (route) => {
    if (route.request().resourceType() !== 'image') return route.abort();
    const url = route.request().url();
    const square = /ico-social|imgur/.test(url) ? [64, 64] : url.match(/placehold\.\w+\/(\d+)(?:\D|$)/)?.slice(1).flatMap((it) => [it, it]);
    const [width, height] = url.match(/(\d{2,4})x(\d{2,4})/)?.slice(1) ?? square ?? [1200, 600];
    const body = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="#a1a1aa"/></svg>`;
    return route.fulfill({ contentType: 'image/svg+xml', body });
  });
  return page;
}

/** Runs in the page. */
function survey() {
  const isSeen = (element, box) => {
    if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) || !box?.width || !box.height) return false;
    for (let outer = element; outer; outer = outer.parentElement) {
      if (getComputedStyle(outer).overflow === 'hidden' && outer.getBoundingClientRect().height < 2) return false;
    }
    return true;
  };
  const blockOf = (element) => (getComputedStyle(element).display.startsWith('inline') ? blockOf(element.parentElement) : element);
  const atoms = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (['IMG', 'VIDEO'].includes(node.nodeName) && isSeen(node, node.getBoundingClientRect())) {
      atoms.push({ image: node.getAttribute('poster') ?? node.getAttribute('src'), block: blockOf(node), box: node.getBoundingClientRect().toJSON() });
    }
    for (const word of node.nodeType === Node.TEXT_NODE ? node.data.matchAll(/[^\s\u200b-\u200d\ufeff]+/gu) : []) {
      const range = new Range();
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const box = range.getClientRects()[0];
      if (isSeen(node.parentElement, box)) atoms.push({ word: word[0], block: blockOf(node.parentElement), box: box.toJSON() });
    }
  }
  // A column starts where what comes next stands in another block, and not below what came before.
  const [columns, lines] = [[], new Map()];
  let place = 0;
  atoms.forEach((atom, index) => {
    const last = atoms[index - 1];
    const isBeside = last && last.block !== atom.block && atom.box.top < last.box.bottom - 8;
    if (isBeside && (atom.box.left >= last.box.right - 1 || atom.box.right <= last.box.left + 1 || atom.box.top < last.box.top - 8)) columns.push(place);
    lines.set(place, last && last.block === atom.block ? Math.abs(atom.box.top - last.box.top) < 16 : isBeside);
    place += atom.word?.length ?? 1;
  });
  const hasBox = (link) => [link, ...link.querySelectorAll('img, video')].some((it) => isSeen(it, it.getBoundingClientRect()));
  return {
    words: atoms.map((it) => it.word ?? '').join(''),
    images: atoms.filter((it) => it.image).map((it) => it.image).join(' '),
    // Inky 1 gives an item that has no link this one.
    links: [...document.querySelectorAll('a[href]:not([href=undefined])')].filter(hasBox).map((it) => it.getAttribute('href')).join(' '),
    columns,
    sideBySide: [...lines].filter((it) => it[1]).map((it) => it[0]),
    height: Math.round(document.documentElement.getBoundingClientRect().height),
  };
}

async function drawn(page, html, width) {
  await page.setViewportSize({ width, height: 10 });
  await page.setContent(html);
  return { ...(await page.evaluate(survey)), shot: async () => (await page.screenshot({ fullPage: true })).toString('base64') };
}

function firstDifference(theirs, ours) {
  let at = 0;
  while (at < theirs.length && theirs[at] === ours[at]) at += 1;
  const near = (text) => JSON.stringify(text.slice(Math.max(0, at - 20), at + 40));
  return `${near(theirs)} became ${near(ours)}`;
}

/** How `ours` differs from `theirs`, as lines of text. `save` gets a picture of both at each width. */
export async function differences(page, theirs, ours, save) {
  const [faults, shots] = [[], []];
  for (const width of WIDTHS) {
    const both = [];
    for (const html of [theirs, ours]) {
      both.push(await drawn(page, html, width));
      if (save) shots.push(await both.at(-1).shot());
    }
    const [before, after] = both;
    const changed = ['words', 'links', 'images'].filter((it) => before[it] !== after[it]);
    faults.push(...changed.map((it) => `${width} px, ${it}: ${firstDifference(before[it], after[it])}`));
    const moved = [[before, after], [after, before]].flatMap(([a, b]) => a.columns.filter((it) => !b.columns.includes(it) && !b.sideBySide.includes(it)));
    if (!changed.length && moved.length) faults.push(`${width} px, columns: ${before.columns.length} breaks became ${after.columns.length}`);
    if (Math.abs(after.height - before.height) > before.height * MOST_HEIGHT_CHANGE) {
      faults.push(`${width} px, height: ${before.height} became ${after.height}`);
    }
  }
  if (save) {
    await page.setViewportSize({ width: 2400, height: 10 });
    const images = shots.map((it) => `<img src="data:image/png;base64,${it}">`).join('');
    await page.setContent(`<body style="margin:0;display:flex;gap:12px;align-items:start;background:#f0f">${images}`);
    save(await page.screenshot({ fullPage: true }));
  }
  return faults;
}
