import { expect, test } from 'vitest';
import { pdfStart, readingOf, withStart } from './format.ts';

const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['a.docx', undefined, 'PK\x03\x04', 'docx'],
  ['a.docx', 'application/zip', 'PK\x03\x04', 'docx'],
  ['a.xlsm', undefined, 'PK\x03\x04', 'xlsx'],
  ['a.pptx', undefined, 'PK\x03\x04\0\0', 'slides'],
  ['a.zip', 'application/x-zip-compressed', 'PK\x03\x04', 'zip'],
  ['a.jar', undefined, 'PK\x03\x04', 'zip'],
  ['a.gz', undefined, '\x1f\x8b\x08\0\0\0', 'archive'],
  ['a.doc', undefined, '\xd0\xcf\x11\xe0\0\0\x01', 'document'],
  ['graph.dot', undefined, 'digraph {}', 'text'],
  ['scan', undefined, '\r\n%PDF-1.4', 'pdf'],
  ['notes', undefined, 'It starts with %PDF-', 'text'],
])('%s, stored as %s and starting %j, is shown as %s', (name, type, start, format) => {
  const reading = readingOf(name, type);
  expect((reading.inDoubt ? withStart(reading, name, bytes(start), Boolean(type)) : reading).format).toBe(
    format,
  );
});

test.each(['', '\r\n', '\xef\xbb\xbf', `HTTP/1.1 200 OK\r\n${'x'.repeat(2000)}`])(
  'a PDF is found after junk %#',
  (junk) => expect(pdfStart(bytes(`${junk}%PDF-1.7`))).toBe(junk.length),
);
