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
  ['png', undefined, 'other'],
  ['a.constructor', undefined, 'other'],
  ['a.', undefined, 'other'],
])('%j, stored as %j, is %s', (name, type, kind) => expect(kindOf(name, type)).toBe(kind));
