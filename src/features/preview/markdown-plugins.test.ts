import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import ReactMarkdown from 'react-markdown';
import { expect, test } from 'vitest';
import { pluginsFor } from './markdown-plugins.ts';

const html = (text: string) =>
  renderToStaticMarkup(createElement(ReactMarkdown, pluginsFor(text), text)).replaceAll('\n', '');

test.each([
  ['---\ntitle: A\n---\nText', '<p>Text</p>'],
  ['+++\ntitle = "A"\n+++\nText', '<p>Text</p>'],
  ['---\n\nNot a key\n\n---', '<hr/><p>Not a key</p><hr/>'],
  ['a<br>b<BR />c', '<p>a<br/>b<br/>c</p>'],
  ['<!-- one\n\ntwo -->\n\na<!-- three -->b', '<p>ab</p>'],
  ['`<br>` H<sub>2</sub>O', '<p><code>&lt;br&gt;</code> H<sub>2</sub>O</p>'],
  ['<details><summary>a</summary>b</details>', '<details><summary>a</summary>b</details>'],
  [
    'a<script>b</script><style>c</style><iframe src="/"></iframe><b onclick="d" style="e">f</b>',
    '<p>a<b>f</b></p>',
  ],
])('%j', (text, expected) => expect(html(text).replaceAll(' dir="ltr"', '')).toBe(expected));

test.each([
  ['- שלום, זה קובץ PDF חדש.\n- Hello', 'li rtl, li ltr'],
  ['1. שלום\n\n2. Hello', 'li rtl, p rtl, li ltr, p ltr'],
  ['# 2025 تقرير\n\n> `npm` שלום', 'h1 rtl, blockquote rtl, p rtl, code ltr'],
  ['| a | ב |\n|-|-|\n| ג | d |', 'table ltr, th ltr, th rtl, td rtl, td ltr'],
])('the directions in %j', (text, expected) => {
  const found = [...html(text).matchAll(/<(\w+) dir="(\w+)"/g)].map(([, tag, dir]) => `${tag} ${dir}`);
  expect(found.join(', ')).toBe(expected);
});
