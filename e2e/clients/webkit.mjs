// WebKitGTK, the engine of Apple Mail. It reads no MIME, so it gets the HTML part with its inline images.

import { execFileSync } from 'node:child_process';
import { probe } from './probe.mjs';
import { SCREEN, connect, display, eventually, start } from './programs.mjs';

const GROUND = 'rgb(255,0,255)';

/** Resolves when the email has been painted. */
async function drawInWebKit(measure, html, width, ground) {
  document.body.style.cssText = `margin: 2px; background: ${ground}`;
  const frame = Object.assign(document.createElement('iframe'), { srcdoc: html });
  frame.style.cssText = `display: block; border: 0; width: ${width}px; height: 4800px; background: Canvas; color-scheme: light dark`;
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.replaceChildren(frame);
  });
  const drawn = measure(frame.contentDocument.documentElement);
  frame.style.height = `${drawn.height}px`;
  await Promise.allSettled([...frame.contentDocument.images].map((image) => image.decode()));
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  return drawn;
}

/** The theme is fixed when the browser starts. */
async function browser(isDark) {
  const [port, DISPLAY] = [4444 + Number(isDark), await display()];
  const env = { DISPLAY, GTK_THEME: isDark ? 'Adwaita:dark' : 'Adwaita', WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' };
  const driver = start('WebKitWebDriver', [`--port=${port}`], env);
  (await connect(port, driver)).destroy();
  const send = async (route, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${route}`, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${route}: ${value.message}\n${driver.log()}`);
    return value;
  };
  const { sessionId } = await send('', { capabilities: {} });
  const onScreen = (program, args) => execFileSync(program, args, { env: { ...process.env, DISPLAY }, maxBuffer: Infinity });
  const run = (script, args = []) => send(`/${sessionId}/execute/sync`, { script, args });
  onScreen('xdotool', ['search', '--sync', '--onlyvisible', '--class', 'MiniBrowser', 'windowmove', '0', '0', 'windowsize', SCREEN.width, SCREEN.height]);
  await eventually('the window to grow', () => run('return innerHeight > 4800'));
  const top = SCREEN.height - await run('return innerHeight');
  return {
    async draw({ html }, { width }) {
      const drawn = await run(`return (${drawInWebKit})(${probe}, ...arguments)`, [html, width, GROUND]);
      // The driver's own screenshots can hang. The X server's lag behind, so two have to agree.
      const area = `${drawn.width}x${drawn.height}+2+${top + 2}`;
      const shoot = () => onScreen('import', ['-silent', '-window', 'root', '-crop', area, '+repage', '-strip', '-quality', '10', 'png24:-']);
      let png = shoot();
      await eventually('a steady picture', () => png.equals((png = shoot())));
      return { drawn, png };
    },
    stop: driver.stop,
  };
}

export async function webkit() {
  const [light, dark] = [await browser(false), await browser(true)];
  return {
    draw: (message, mode) => (mode.isDark ? dark : light).draw(message, mode),
    close: () => [light, dark].forEach((it) => it.stop()),
  };
}
