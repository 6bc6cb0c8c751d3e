// Every computed style of a page, in a form that two spellings of one value share.

/** For each element, and each `::before` and `::after` that is drawn: a label, and its values. */
export const computedStyles = async (page) =>
  JSON.parse(await page.evaluate(() => {
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    const painted = new Map();
    const paint = (colour) => {
      if (!painted.has(colour)) {
        canvas.clearRect(0, 0, 1, 1);
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
        painted.set(colour, `rgba(${canvas.getImageData(0, 0, 1, 1).data})`);
      }
      return painted.get(colour);
    };
    // Logical properties only repeat the physical ones, and the origins repeat the size.
    const names = [...getComputedStyle(document.body)].filter((name) =>
      /^(align|background|border|bottom|box|caption|clear|color|column-gap|content|direction|display|flex|float|font|height|justify|left|letter|line-height|list|margin|max|min|opacity|outline|overflow|padding|position|right|row-gap|text|top|vertical|visibility|white|width|word)/.test(name)
      && !/inline|block|start|end/.test(name));

    const read = (element, part) => {
      const style = getComputedStyle(element, part);
      if (part && style.content === 'none') return [];
      const [start, end] = style.direction === 'rtl' ? ['right', 'left'] : ['left', 'right'];
      const value = (name) => style.getPropertyValue(name)
        .replace(/\b(rgba?|(ok)?l(ab|ch)|color)\([^()]*\)/g, paint)
        .replace(/^(inline-)?(start|end)$/, (_, __, side) => (side === 'start' ? start : end));
      const label = `<${element.localName}>${part ?? ''} "${element.textContent.trim().slice(0, 30)}"`;
      return [{ label, values: Object.fromEntries(names.map((name) => [name, value(name)])) }];
    };
    const elements = [document.body, ...document.body.querySelectorAll(':not(style)')];
    return JSON.stringify(elements.flatMap((it) => [null, '::before', '::after'].flatMap((part) => read(it, part))));
  }));

const NUMBER = /-?[\d.]+/g;

/** Colours are rounded to bytes, and lengths to a few decimals. */
function isSame(a, b) {
  if (a === b) return true;
  if (a.replace(NUMBER, '#') !== b.replace(NUMBER, '#')) return false;
  const [first, second] = [a, b].map((value) => value.match(NUMBER).map(Number));
  return first.every((number, index) => Math.abs(number - second[index]) <= (a.startsWith('rgba') ? 2 : 0.05));
}

/** The first few values of each element that differ, as lines of text. */
export function differences(wanted, got) {
  if (wanted.length !== got.length) return [`${wanted.length} elements became ${got.length}`];
  return wanted.flatMap(({ label, values }, index) => {
    const others = got[index].values;
    const names = Object.keys(values).filter((name) => !isSame(values[name], others[name]));
    const faults = names.slice(0, 4).map((name) => `${name} is ${others[name]}, not ${values[name]}`);
    return faults.length ? [`${label}: ${faults.join('; ')}`] : [];
  });
}
