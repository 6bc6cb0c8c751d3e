/** Where things are in a drawn email, from the corner of `root`. It runs in the client, so it uses nothing outside itself. */
export function probe(root) {
  const document = root.ownerDocument;
  const style = (element) => document.defaultView.getComputedStyle(element);
  const origin = root.getBoundingClientRect();
  const box = ({ left, top, width, height }) => ({ x: left - origin.left, y: top - origin.top, width, height });
  const boxOf = (element) => box(element.getBoundingClientRect());
  const shown = (selector) => [...root.querySelectorAll(selector)].filter((element) => element.getBoundingClientRect().width > 0);

  const texts = [];
  for (const holder of shown('*')) {
    for (const node of [...holder.childNodes].filter((it) => it.nodeType === 3 && /[\p{L}\p{N}]/u.test(it.data))) {
      const range = document.createRange();
      range.selectNodeContents(node);
      const line = [...range.getClientRects()].sort((a, b) => b.width - a.width)[0];
      const { color, fontSize, fontWeight } = style(holder);
      if (line) texts.push({ text: node.data.trim(), color, size: parseFloat(fontSize), isBold: fontWeight >= 700, ...box(line) });
    }
  }
  const isColumn = (element) => element.localName === 'div' && style(element).display === 'inline-block';
  return {
    width: root.clientWidth,
    height: Math.ceil(origin.height),
    contentWidth: root.scrollWidth,
    texts,
    images: shown('img').map((image) => ({
      name: image.alt || image.title, isLoaded: image.naturalWidth > 1, room: image.closest('td, body').clientWidth, ...boxOf(image),
    })),
    buttons: shown('a').filter((link) => style(link).display !== 'inline' && parseFloat(style(link).paddingTop) > 0)
      .map((link) => ({ text: link.textContent.trim(), ...boxOf(link) })),
    rows: [...new Set(shown('div').filter(isColumn).map((column) => column.parentElement))]
      .map((row) => [...row.children].filter(isColumn).map(boxOf)),
  };
}
