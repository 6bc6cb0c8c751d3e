// Run from the root of the checkout, to which these paths are relative.

import js from '@eslint/js';
import globals from 'globals';

/** These are not linted. */
const FIRST_RELEASE = [
  'e2e/browser/{browser,cli.test,computed,contrast.test,emails.test,fixtures,layout.test,styles.test}.mjs',
  'e2e/browser/cli/{commands,preview,scaffold,smtp}.mjs',
  'cargo-ferrum/page/{controls,frame,main,views}.js',
  'ferrum-lint/scripts/support-table.mjs',
];

export default [
  { ignores: ['**/target/', '**/venv/', ...FIRST_RELEASE] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  // A test also holds functions that it runs in a browser.
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
];
