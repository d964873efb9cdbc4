import { readFileSync } from 'node:fs';
import { fromBinary } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { ObjectSchema } from '../gen/object/types_pb.ts';
import { StorageGroupSchema } from '../gen/storagegroup/types_pb.ts';
import { refText } from '../messages/ids.ts';
import { judgeStorageGroup } from './storage-group.ts';

// Made by neofs-cli 0.44.2: a group of the two objects "hello " and "world".
const stored = (name) =>
  fromBinary(ObjectSchema, readFileSync(new URL(`fixtures/storage-${name}.bin`, import.meta.url)));
const group = fromBinary(StorageGroupSchema, stored('group').payload);
const members = ['hello', 'world'].map(stored).map(({ objectId, header }) => [refText(objectId), header]);

test('a real group matches its members', () => {
  expect(judgeStorageGroup(group, new Map(members))).toMatchObject({
    claimedSize: 11n,
    size: 'matches',
    hash: 'matches',
  });
});

test('a wrong size and a wrong order each show', () => {
  expect(judgeStorageGroup({ ...group, validationDataSize: 12n }, new Map(members))).toMatchObject({
    size: 'differs',
    hash: 'matches',
  });
  expect(
    judgeStorageGroup({ ...group, members: group.members.toReversed() }, new Map(members)),
  ).toMatchObject({ size: 'matches', hash: 'differs' });
});

test('with a member gone, nothing is claimed', () => {
  expect(judgeStorageGroup(group, new Map(members.slice(1)))).toMatchObject({
    members: [{ size: undefined }, { size: 5n }],
    size: 'unknown',
    hash: 'unknown',
  });
});
