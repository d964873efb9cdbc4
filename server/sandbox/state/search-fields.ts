import { fromHex, toHex } from '../../../src/lib/bytes.ts';
import { tryOrUndefined } from '../../../src/lib/input.ts';
import { type Header, ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { fromBase58, refText } from '../../../src/neofs/messages/ids.ts';
import { integerOf, MAX_MAGNITUDE } from '../../../src/neofs/search/terms.ts';

export const ROOT = '$Object:ROOT';
export const PHYSICAL = '$Object:PHY';
export const PARENT = '$Object:split.parent';
export const FIRST = '$Object:split.first';
export const SPLIT_ID = '$Object:split.splitID';
export const FLAG_VALUE = '1';

export const PAYLOAD_HASH = '$Object:payloadHash';
export const ASSOCIATE = '__NEOFS__ASSOCIATE';

const readBase58 = (text: string): Uint8Array => fromBase58(text, 'value');

function readUuid(text: string): Uint8Array {
  const bytes = fromHex(text.replaceAll('-', ''));
  if (bytes.length !== 16) throw new Error('invalid UUID length');
  return bytes;
}

/** The keys whose values a node keeps as bytes, and so sorts by their bytes. */
const READERS = new Map([
  ['$Object:ownerID', readBase58],
  [PARENT, readBase58],
  [FIRST, readBase58],
  [ASSOCIATE, readBase58],
  [PAYLOAD_HASH, fromHex],
  ['$Object:homomorphicHash', fromHex],
  [SPLIT_ID, readUuid],
]);
const ZERO = Buffer.of(0);

/** What a search can see of an object: its attributes, and its header under `$Object:` keys. */
export type Fields = [key: string, value: string][];

export const uuidText = (bytes: Uint8Array): string =>
  toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

export function fieldsOf(header: Header, physical: boolean): Fields {
  const { version, split, objectType, payloadHash, homomorphicHash } = header;
  const own: Record<string, string | false | undefined> = {
    '$Object:version': `v${version?.major ?? 0}.${version?.minor ?? 0}`,
    '$Object:ownerID': refText(header.ownerId),
    '$Object:objectType': ObjectType[objectType],
    '$Object:creationEpoch': String(header.creationEpoch),
    '$Object:payloadLength': String(header.payloadLength),
    [PAYLOAD_HASH]: payloadHash && toHex(payloadHash.sum),
    '$Object:homomorphicHash': homomorphicHash && toHex(homomorphicHash.sum),
    [PARENT]: refText(split?.parent),
    [FIRST]: refText(split?.first),
    [SPLIT_ID]: split && uuidText(split.splitId),
    [ROOT]: !split && objectType === ObjectType.REGULAR && FLAG_VALUE,
    [PHYSICAL]: physical && FLAG_VALUE,
  };
  return [
    ...Object.entries(own).filter((entry): entry is Fields[number] => Boolean(entry[1])),
    ...header.attributes
      .filter(({ key }) => !Object.hasOwn(own, key))
      .map(({ key, value }): Fields[number] => [key, value]),
  ];
}

export const fieldValue = (fields: Fields, key: string): string | undefined =>
  fields.find(([each]) => each === key)?.[1];

/** A sign byte and 32 more, which sort as the numbers do. */
export const integerBytes = (value: bigint): Buffer =>
  Buffer.from(
    (value < 0n ? '00' : '01') + (value < 0n ? MAX_MAGNITUDE + value : value).toString(16).padStart(64, '0'),
    'hex',
  );

export const keyStem = (key: string): Buffer => Buffer.concat([Buffer.from(key), ZERO]);

/** A value as a node keeps it. It throws for text that is not of the key's form. */
export const readValue = (key: string, value: string): Uint8Array => (READERS.get(key) ?? Buffer.from)(value);

export const textBytes = (key: string, value: string): Uint8Array =>
  tryOrUndefined(() => readValue(key, value)) ?? Buffer.from(value);

/** The entries of one field in the two indexes. A cursor is such an entry. */
export function indexEntries(
  [key, value]: Fields[number],
  id: Uint8Array,
): { text: Buffer; integer?: Buffer } {
  const isFlag = key === ROOT || key === PHYSICAL;
  const integer = isFlag ? undefined : integerOf(value);
  return {
    text: Buffer.concat([keyStem(key), textBytes(key, value), ZERO, id]),
    integer: integer === undefined ? undefined : Buffer.concat([keyStem(key), integerBytes(integer), id]),
  };
}
