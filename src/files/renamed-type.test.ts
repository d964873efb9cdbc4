import { expect, test } from 'vitest';
import { renamedType } from './renamed-type.ts';

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';

test.each([
  ['text/plain', 'photo.txt', 'photo.png', 'image/png'],
  ['Text/Plain; charset=utf-8', 'PHOTO.TXT', 'photo.PNG', 'image/png'],
  ['text/plain; charset=koi8-r', 'a.txt', 'a.html', 'text/html; charset=koi8-r'],
  ['text/plain; charset=koi8-r', 'a.txt', 'a.bak', 'text/plain; charset=koi8-r'],
  ['text/plain', 'README', 'README.md', 'text/markdown'],
  ['application/octet-stream', 'a.png', 'a.pdf', 'application/pdf'],
  ['image/png', 'a.png', 'a.bak', 'application/octet-stream'],
  ['image/png', 'a.png', 'a.constructor', 'application/octet-stream'],
  ['application/x-zip-compressed', 'a.zip', 'a.docx', DOCX],
  [DOCX, 'a.docx', 'a.zip', 'application/zip'],
  ['application/vnd.ms-excel', 'a.csv', 'a.txt', 'text/plain'],
])('%s on %s, renamed to %s, becomes %s', (type, before, after, expected) => {
  expect(renamedType(type, before, after)).toBe(expected);
});

test.each([
  ['application/json', 'a.txt', 'a.png'],
  ['text/plain', 'source.html', 'source.svg'],
  ['image/png', 'photo', 'photo.jpg'],
  ['application/octet-stream', 'a.png', 'b.PNG'],
  ['image/png', 'a.png', 'a'],
  ['image/png', 'a.png', '.txt'],
])('%s on %s, renamed to %s, stays', (type, before, after) => {
  expect(renamedType(type, before, after)).toBe(type);
});
