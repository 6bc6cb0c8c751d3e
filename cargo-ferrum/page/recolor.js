// Thunderbird's dark theme, which ignores an email's own dark mode and takes colours away instead.
// The figures are those of ferrum-core's `Recoloring`.

const PALE = 200;
const LEAST_RATIO = 3.5;
const FAINT = 0.2;
const DEFAULTS = 'html{background:#18181b;color:#eeeef0}:where(a:any-link){color:#58c9ff}';

const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true });

/** The brightness, from 0 to 255, and the opacity. A keyword such as `inherit` has neither. */
function measured(color) {
  pen.clearRect(0, 0, 1, 1);
  pen.fillStyle = 'transparent';
  pen.fillStyle = color;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
  return { brightness: 0.2125 * red + 0.7154 * green + 0.0721 * blue, opacity: alpha / 255 };
}

function recolorStyle(style) {
  const [text, fill] = [measured(style.color), measured(style.backgroundColor)];
  const [darker, brighter] = [text.brightness, fill.brightness].sort((a, b) => a - b);
  const isFilled = fill.opacity > FAINT;
  const losesFill = isFilled && (fill.brightness > PALE || (style.color && (brighter + 0.05) / (darker + 0.05) < LEAST_RATIO));
  style.removeProperty('background-image');
  if (losesFill) style.removeProperty('background-color');
  if ((losesFill || !isFilled) && text.brightness <= PALE) style.removeProperty('color');
}

export function recolor(email) {
  for (const name of ['text', 'link', 'vlink']) email.body.removeAttribute(name);
  for (const name of ['color', 'background-color']) email.body.style.removeProperty(name);
  for (const element of email.querySelectorAll('[style], [bgcolor], [color]')) {
    for (const name of ['bgcolor', 'color']) element.removeAttribute(name);
    recolorStyle(element.style);
  }
  for (const element of email.querySelectorAll('style')) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(element.textContent);
    const rules = [...sheet.cssRules].filter((rule) => !(rule instanceof CSSMediaRule));
    rules.filter((rule) => rule instanceof CSSStyleRule).forEach((rule) => recolorStyle(rule.style));
    // The text is parsed as HTML again, where it must not end its element.
    element.textContent = rules.map((rule) => rule.cssText).join('').replaceAll('</', '<\\/');
  }
  email.head.insertAdjacentHTML('afterbegin', `<style>${DEFAULTS}</style>`);
}
