// What is wrong with a drawn email. Backgrounds are read from the screenshot, so whatever a client paints counts.

import { execFileSync } from 'node:child_process';

function luminance(color) {
  const [red, green, blue] = color.map((value) => value / 255).map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(...colors) {
  const [darker, lighter] = colors.map(luminance).sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

/** Returns a function that gives the colours in a box, each with its share, the commonest first. */
function colorsOf(png) {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const pixels = execFileSync('convert', ['png:-', '-depth', '8', 'rgb:-'], { input: png, maxBuffer: Infinity });
  return (box) => {
    const counts = new Map();
    let total = 0;
    for (let y = Math.max(0, Math.round(box.y)); y < Math.min(height, Math.round(box.y + box.height)); y += 1) {
      for (let x = Math.max(0, Math.round(box.x)); x < Math.min(width, Math.round(box.x + box.width)); x += 1) {
        const color = pixels.readUIntBE((y * width + x) * 3, 3);
        counts.set(color, (counts.get(color) ?? 0) + 1);
        total += 1;
      }
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([it, count]) => ({ color: [it >> 16, (it >> 8) & 255, it & 255], share: count / total }));
  };
}

function* illegibleText({ texts }, colorsIn) {
  for (const text of texts) {
    const ink = text.color.match(/[\d.]+/g).slice(0, 3).map(Number);
    const colors = colorsIn(text);
    // What is scrolled out of its box is not in the picture.
    if (colors.length === 0) continue;
    // Very heavy type may cover more than its ground does.
    const ground = (colors.slice(0, 2).find(({ color }) => String(color) !== String(ink)) ?? colors[0]).color;
    const needed = text.size >= 24 || (text.isBold && text.size >= 18.66) ? 3 : 4.5;
    const ratio = contrast(ink, ground);
    if (ratio < needed) yield `"${text.text.slice(0, 40)}" is ${text.color} on rgb(${ground}), ${ratio.toFixed(2)} to 1`;
  }
}

/** A fill or an outline colours the top edge, or the pixel above it. */
function* bareButtons({ buttons }, colorsIn) {
  for (const { text, x, y, width } of buttons) {
    const strip = (down) => colorsIn({ x: x + width / 2 - 2, y: y + down, width: 4, height: 1 })[0].color;
    if ([0.6, -1].every((down) => contrast(strip(down), strip(-3)) < 1.1)) yield `the button "${text}" has neither a fill nor an outline`;
  }
}

function* logoFaults({ images }, colorsIn, logos) {
  for (const image of images.filter((it) => !it.isLoaded)) yield `the image "${image.name}" did not load`;
  for (const name of logos) {
    const shown = images.filter((image) => image.name === name);
    if (shown.length !== 1) yield `the logo "${name}" is drawn ${shown.length} times`;
    for (const logo of shown) {
      // A coloured mark may show while the name beside it does not, so each third is judged.
      const ground = colorsIn({ ...logo, y: logo.y - 6, height: 2 })[0].color;
      const thirds = [0, 1, 2].map((index) => colorsIn({ ...logo, x: logo.x + (index * logo.width) / 3, width: logo.width / 3 }));
      const seen = thirds.filter((colors) => colors.filter(({ color }) => contrast(color, ground) >= 2).reduce((sum, it) => sum + it.share, 0) > 0.03);
      if (seen.length < 2) yield `the logo "${name}" is lost on rgb(${ground})`;
    }
  }
}

function* layoutFaults({ width, contentWidth, images, rows }, isNarrow) {
  for (const image of images.filter((it) => it.width > it.room + 1)) yield `the image at ${Math.round(image.y)} px sticks out of its cell`;
  if (contentWidth > width + 1) yield `the email is ${contentWidth} px wide in ${width} px`;
  for (const [first, second] of rows.filter((row) => row.length > 1)) {
    const isBeside = second.y < first.y + first.height - 1;
    if (!isNarrow && !isBeside) yield `the columns at ${Math.round(first.y)} px are stacked on a wide screen`;
  }
}

/** The faults, as sentences. `logos` names the images that have a dark form. */
export function faults({ drawn, png }, { isNarrow }, logos) {
  const colorsIn = colorsOf(png);
  return [...illegibleText(drawn, colorsIn), ...bareButtons(drawn, colorsIn), ...logoFaults(drawn, colorsIn, logos), ...layoutFaults(drawn, isNarrow)];
}
