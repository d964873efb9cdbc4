import type { JsonObject } from '@bufbuild/protobuf';
import type { Need, Needs } from '../collections/needs.ts';
import type { SeededRandom } from './seeded-random.ts';

/* What both nodes hold. Reads and writes go to separate containers, so no answer depends on an earlier call. */

export const ATTRIBUTE_VALUES: Record<string, string[]> = {
  FilePath: ['/a', '/a/b', '/a/b/c.txt', 'a/b', '/é', '/Я/x', '/😀', '/\uffff', '/a b'],
  Class: ['secret', 'open', 'Open', 'o'],
  Level: [
    '0',
    '5',
    '007',
    '7',
    '+3',
    '-2',
    '-0',
    '10',
    '1.5',
    'high',
    ' 4',
    String(2n ** 256n - 1n),
    String(2n ** 256n),
  ],
};
export const PAYLOADS = ['', 'x', 'hello world', 'abcdefghijklmnopqrstuvwxyz'];
const RANDOM_OBJECTS = 12;

export const READ_CONTAINERS = ['private', 'ruled'];
export const WRITE_CONTAINERS = ['inbox', 'sticky'];

const CONDITIONS = [
  ['OBJECT', 'Class', 'STRING_EQUAL', 'secret'],
  ['OBJECT', 'Class', 'STRING_NOT_EQUAL', 'open'],
  ['OBJECT', 'FilePath', 'NOT_PRESENT', ''],
  ['OBJECT', 'Level', 'NUM_GT', '5'],
  ['OBJECT', 'Level', 'NUM_LE', '3'],
  ['OBJECT', '$Object:payloadLength', 'NUM_GE', '11'],
  ['OBJECT', '$Object:objectType', 'STRING_EQUAL', 'LOCK'],
  ['OBJECT', '$Object:ownerID', 'STRING_EQUAL', '{{other}}'],
  ['REQUEST', 'Pass', 'STRING_EQUAL', 'yes'],
  ['REQUEST', 'Pass', 'NOT_PRESENT', ''],
].map(([headerType = '', key = '', matchType = '', value = '']) => ({ headerType, key, matchType, value }));

/** The owner is never named, since the owner must be able to build the dataset. */
const randomRules = (random: SeededRandom, operations: string[], count: number): JsonObject[] =>
  random.list(count, () => ({
    operation: random.pick(operations),
    action: random.pick(['DENY', 'DENY', 'ALLOW']),
    filters: random.list(random.pick([1, 1, 2]), () => random.pick(CONDITIONS)),
    targets: [random.pick<JsonObject>([{ role: 'OTHERS' }, { role: 'OTHERS' }, { keys: ['{{other}}'] }])],
  }));

export const randomAttributes = (random: SeededRandom): { key: string; value: string }[] =>
  Object.entries(ATTRIBUTE_VALUES)
    .filter(() => random.chance(70))
    .map(([key, values]) => ({ key, value: random.pick(values) }));

function objectsIn(container: string, random: SeededRandom, plain: number): [string, Need][] {
  const object = (name: string, changes: object = {}): [string, Need] => [
    `${container}_${name}`,
    {
      kind: 'object',
      in: container,
      attributes: [...randomAttributes(random), { key: 'Name', value: name }],
      payload: `text:${random.pick(PAYLOADS)}`,
      ...changes,
    },
  ];
  return [
    ...random.list(plain, (index) => object(String(index))),
    object('split', { payload: `text:${PAYLOADS.at(-1)}`, partSize: 10 }),
    object('removed', { state: 'removed' }),
    object('locked', { state: 'locked' }),
  ];
}

/** The variables for a container's objects that no tombstone can remove. */
export const lastingObjects = (container: string): string[] =>
  ['split_first', 'split_last', 'split_link', 'removed', 'removed_tombstone', 'locked', 'locked_lock'].map(
    (name) => `{{${container}_${name}}}`,
  );

export const readableObjects = (container: string): string[] => [
  ...lastingObjects(container),
  ...Array.from({ length: RANDOM_OBJECTS }, (_, index) => `{{${container}_${index}}}`),
  ...Array<string>(4).fill(`{{${container}_split}}`),
];

export function datasetOf(random: SeededRandom): Needs {
  const reads = ['GET', 'HEAD', 'GETRANGE', 'SEARCH'];
  const container = (basicACL: string, rules?: JsonObject[]): Need => ({
    kind: 'container',
    basicACL,
    attributes: [{ key: 'Name', value: 'comparison' }],
    rules,
  });
  return {
    private: container('private'),
    ruled: container('eacl-public-read', randomRules(random, reads, 10)),
    inbox: container('eacl-public-read-write', randomRules(random, ['PUT', 'DELETE'], 4)),
    sticky: container('0x3FBFBFFF'),
    ...Object.fromEntries([
      ...READ_CONTAINERS.flatMap((name) => objectsIn(name, random, RANDOM_OBJECTS)),
      ...WRITE_CONTAINERS.flatMap((name) => objectsIn(name, random, 0)),
    ]),
    ruled_pass: { kind: 'bearer', in: 'ruled', rules: randomRules(random, reads, 4) },
    ruled_ticket: { kind: 'bearer', in: 'ruled', rules: [], user: '{{other}}' },
    private_pass: { kind: 'bearer', in: 'private', rules: [] },
    inbox_pass: { kind: 'bearer', in: 'inbox', rules: randomRules(random, ['PUT'], 2) },
  };
}

export const BEARERS = [
  '{{ruled_pass}}',
  '{{ruled_pass}}',
  '{{ruled_ticket}}',
  '{{private_pass}}',
  '{{inbox_pass}}',
];

/** An ID that nothing has, the zero ID, and two of a wrong length. */
export const UNKNOWN_ID = '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi';
export const BAD_IDS = ['1'.repeat(32), '3yZe7d', `${UNKNOWN_ID}abc`];
