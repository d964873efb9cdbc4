import { expect, test } from 'vitest';
import { shortcutKey } from './keys.ts';

test.each([
  ['Caps Lock', { key: 'N', code: 'KeyN' }, 'n'],
  ['Russian', { key: 'т', code: 'KeyN' }, 'n'],
  ['Russian with Caps Lock', { key: 'Ф', code: 'KeyA' }, 'a'],
  ['the Russian slash key', { key: '.', code: 'Slash' }, '/'],
  ['Arabic', { key: 'لا', code: 'KeyB' }, 'b'],
  ['French, by its own letters', { key: 'a', code: 'KeyQ' }, 'a'],
  ['a named key', { key: 'Enter', code: 'NumpadEnter' }, 'Enter'],
  ['a composition', { key: 'Enter', code: 'Enter', isComposing: true }, ''],
  ['Safari’s end of one', { key: 'Enter', code: 'Enter', keyCode: 229 }, ''],
])('%s', (_, press, key) => expect(shortcutKey(press)).toBe(key));
