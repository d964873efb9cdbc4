import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../neofs/testing/samples.ts';
import { firstInOrder } from '../order.ts';
import { parseSearch } from './filters.ts';
import { fold, Rank, wordMatcher } from './words.ts';

const rank = (query, name, folder = '') => wordMatcher(parseSearch(query).words)(fold(name), fold(folder));

test.each([
  ['Big Invoice March.pdf', Rank.whole],
  ['"big invoice march"', Rank.whole],
  ['big', Rank.start],
  ['ＢＩＧ\u00a0march', Rank.start],
  ['voice', Rank.inName],
  ['*.PDF', Rank.start],
  ['invoice*.pdf', Rank.inName],
  ['taxes invoice', Rank.inPath],
  ['/taxes/2026/big', Rank.inPath],
  ['*.pd', undefined],
  ['march*big', undefined],
  ['invoice april', undefined],
])('%s', (query, expected) => expect(rank(query, 'Big Invoice March.pdf', 'Taxes/2026/')).toBe(expected));

test.each([
  ['resume', 're\u0301sume\u0301.txt'],
  ['RÉSUMÉ', 'resume.txt'],
  ['отчет', 'ОТЧЁТ'],
  ['strasse', 'Straße'],
  ['lodz', 'Łódź'],
  ['istanbul', 'İstanbul'],
  ['οδος', 'ΟΔΌΣ 1'],
  ["ann's", 'Ann’s'],
  ['ガイド', 'ｶﾞｲﾄﾞ'],
  ['한글', '한글'.normalize('NFD')],
])('%s finds %s', (query, name) => expect(rank(query, name)).toBeDefined());

test('any part of a name finds it, in any Unicode form', () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'grapheme' }), { minLength: 3 }), (parts) => {
      const name = fold(parts.join('').normalize('NFD'));
      return parts[1].includes('*') || wordMatcher([parts[1].normalize('NFC')])(name, '') !== undefined;
    }),
    SEEDED,
  ));

test('the first of a list are those that a full sort gives', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { size: 'medium' }),
      fc.integer({ min: 1, max: 20 }),
      (items, count) => {
        expect(firstInOrder(items, count, (a, b) => a - b)).toEqual(
          items.toSorted((a, b) => a - b).slice(0, count),
        );
      },
    ),
    SEEDED,
  ));
