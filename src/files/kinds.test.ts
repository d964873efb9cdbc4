import { mimes } from 'mrmime';
import { expect, test } from 'vitest';
import { kindOf } from './kinds.ts';

test('a file with no stated type is of the kind that the type of its extension gives', () => {
  const differing = Object.entries(mimes).filter(
    ([extension, type]) => kindOf(`a.${extension}`) !== kindOf(`a.${extension}`, type),
  );
  expect(differing).toEqual([]);
});

test.each([
  ['Photo.JPG', undefined, 'image'],
  ['photo.jpg ', '', 'image'],
  ['photo.jpg', 'Application/Octet-Stream; x=1', 'image'],
  ['photo.jpg', 'application/pdf', 'pdf'],
  ['backup.tar.gz', undefined, 'archive'],
  ['Letter.DOCX', undefined, 'document'],
  ['letter.docx', 'application/zip', 'document'],
  ['letter', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document', 'document'],
  ['letter', 'application/vnd.oasis.opendocument.text', 'document'],
  ['sums.xlsx', undefined, 'spreadsheet'],
  ['sums', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'spreadsheet'],
  ['sums.csv', 'application/vnd.ms-excel', 'csv'],
  ['talk.pptx', undefined, 'slides'],
  ['talk', 'application/vnd.openxmlformats-officedocument.presentationml.presentation', 'slides'],
  ['talk', 'application/vnd.oasis.opendocument.presentation', 'slides'],
  ['backup.7z', undefined, 'archive'],
  ['backup.rar', 'application/vnd.rar', 'archive'],
  ['png', undefined, 'other'],
  ['a.constructor', undefined, 'other'],
  ['a.', undefined, 'other'],
])('%j, stored as %j, is %s', (name, type, kind) => expect(kindOf(name, type)).toBe(kind));
