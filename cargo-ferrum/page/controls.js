// The tabs, the switches and the keyboard. What is chosen lasts for as long as the browser's tab.

import { $ } from './views.js';

const tabs = [...document.querySelectorAll('[role=tab]')];
const switches = [...document.querySelectorAll('[data-view]')];

export const view = { tab: 0, phone: false, dark: false, recolored: false, noImages: false, noStyle: false, props: true, language: '', ...JSON.parse(sessionStorage.getItem('view')) };

function draw() {
  tabs.forEach((tab, index) => {
    const isChosen = index === view.tab;
    Object.assign(tab, { ariaSelected: isChosen, tabIndex: isChosen ? 0 : -1 });
    document.getElementById(tab.getAttribute('aria-controls')).hidden = !isChosen;
  });
  for (const button of switches) button.ariaPressed = view[button.dataset.view];
  $('#editor').hidden = !view.props;
}

export function startControls(onChange) {
  const change = (changes) => {
    sessionStorage.setItem('view', JSON.stringify(Object.assign(view, changes)));
    draw();
    onChange(changes);
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => change({ tab: index }));
    tab.addEventListener('keydown', ({ key }) => {
      const next = tabs.at({ ArrowRight: (index + 1) % tabs.length, ArrowLeft: index - 1, Home: 0, End: -1 }[key] ?? index);
      next.focus();
      if (next !== tab) next.click();
    });
  });
  for (const button of switches) button.addEventListener('click', () => change({ [button.dataset.view]: !view[button.dataset.view] }));
  const languages = $('#language');
  languages.addEventListener('change', () => change({ language: languages.value }));

  document.addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (key === 'Escape') $('#props').blur();
    if (ctrlKey || metaKey || altKey || target.closest?.('textarea, select, dialog')) return;
    const links = [...document.querySelectorAll('#emails a')];
    const step = { j: 1, k: -1 }[key.toLowerCase()];
    if (step) links.at((links.findIndex((link) => link.ariaCurrent) + step) % links.length)?.click();
    if (key.toLowerCase() === 'l' && !languages.hidden) change({ language: languages.options[(languages.selectedIndex + 1) % languages.length].value });
    [...tabs, ...switches].find((button) => button.ariaKeyShortcuts === key.toLowerCase())?.click();
  });
  draw();
}
