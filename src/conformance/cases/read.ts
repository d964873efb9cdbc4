import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { badRequest, internal, ok, refused } from '../harness/answer.ts';
import { asOwner } from '../harness/asking.ts';
import { group, type Group, needing } from '../harness/case.ts';
import { privateContainer } from '../steps/containers.ts';
import { hello, unknownId, unknownIn } from '../steps/objects.ts';
import { getRange, getText, getWith } from '../steps/reading.ts';

const getting = (options: Parameters<typeof getWith>[2]) => asOwner(getWith, hello, options);

const range = (offset: bigint, length: bigint) => getting({ range: { offset, length } });

const ranging = (offset: bigint, length: bigint) => asOwner(getRange, hello, offset, length);

const unknownObject = unknownIn(privateContainer);

const OUT_OF_RANGE = refused(Status.OUT_OF_RANGE);

export const read: Group = group('read', [
  { name: 'Get', ask: asOwner(getText, hello), answer: ok('"hello world"') },
  { name: 'raw Get of a small object', ask: getting({ raw: true }), answer: ok('"hello world"') },
  {
    name: 'Get of an unknown object',
    ask: asOwner(getText, unknownObject),
    answer: refused(Status.OBJECT_NOT_FOUND),
  },
  {
    name: 'Head of an unknown object',
    ask: asOwner(headObject, unknownObject),
    answer: refused(Status.OBJECT_NOT_FOUND),
  },
  {
    name: 'Get from an unknown container',
    ask: ({ owner }) => getText(owner, { containerId: unknownId(), objectId: unknownId() }),
    answer: refused(Status.CONTAINER_NOT_FOUND),
  },
  ...needing('getWithRange', [
    { name: 'range 6:5 of "hello world"', ask: range(6n, 5n), answer: ok('"world"') },
    { name: 'range 0:0', ask: range(0n, 0n), answer: ok('"hello world"') },
    { name: 'range 6:6', ask: range(6n, 6n), answer: OUT_OF_RANGE },
    { name: 'range 6:0', ask: range(6n, 0n), answer: badRequest('zero range length') },
    {
      name: 'range that overflows 64 bits',
      ask: range(2n ** 64n - 1n, 2n),
      answer: badRequest('range overflow'),
    },
    { name: 'payload_only', ask: getting({ payloadOnly: true }), answer: ok('no init, "hello world"') },
    {
      name: 'payload_only with a range',
      ask: getting({ payloadOnly: true, range: { offset: 0n, length: 5n } }),
      answer: ok('no init, "hello"'),
    },
  ]),
  ...needing('extendedRange', [
    ...(
      [
        ['from 6 to 99', { firstPos: 6n, lastPos: 99n }, ok('"world"')],
        ['from 0 to 0', { firstPos: 0n, lastPos: 0n }, ok('"h"')],
        ['from 6', { firstPos: 6n }, ok('"world"')],
        ['of the last 3', { lastPos: 3n }, ok('"rld"')],
        ['of the last 99', { lastPos: 99n }, ok('"hello world"')],
        ['of the last 0', { lastPos: 0n }, OUT_OF_RANGE],
        ['from the end', { firstPos: 11n }, OUT_OF_RANGE],
        ['from 6 to 5', { firstPos: 6n, lastPos: 5n }, OUT_OF_RANGE],
      ] as const
    ).map(([span, extendedRange, answer]) => ({
      name: `extended range ${span}`,
      ask: getting({ extendedRange }),
      answer,
    })),
    {
      name: 'both kinds of range',
      ask: getting({ range: { offset: 0n, length: 1n }, extendedRange: { firstPos: 0n } }),
      answer: badRequest('mutually exclusive'),
    },
  ]),
  { name: 'GetRange 0:5', ask: ranging(0n, 5n), answer: ok('"hello"') },
  {
    name: 'GetRange 0:0',
    ask: ranging(0n, 0n),
    answer: ok('"hello world"'),
    frostfs: 'unknown',
    v44: internal('zero range length'),
  },
  { name: 'GetRange 6:6', ask: ranging(6n, 6n), answer: OUT_OF_RANGE },
]);
