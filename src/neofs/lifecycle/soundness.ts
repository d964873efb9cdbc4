import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { isCoded } from '../containers/read.ts';
import { isMissing, isRemoved, unlessMissing, unlessStatus, VerificationError } from '../errors.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { EC_PART_INDEX } from '../objects/ec-attributes.ts';
import { draftHeader } from '../objects/form.ts';
import { headObject, headRaw, rootHeaderIn, type SplitPointers } from '../objects/head.ts';
import { prepareObject } from '../objects/prepare.ts';
import { splitLayout } from '../objects/split.ts';
import { followPointers } from '../objects/split-chain.ts';
import { haveSameSigner } from '../objects/verify.ts';
import { findEcParts } from '../search/ec-parts.ts';
import { presenceOf } from '../search/presence.ts';
import { equalTo, FIRST_PART_KEY, OWNER_KEY, PARENT_KEY, TYPE_KEY } from '../search/terms.ts';
import { widePages, type WideRow } from '../search/wide.ts';
import { OBJECT_NOT_FOUND } from '../status/names.ts';

/**
 * A node lists an object, and gives its header, as soon as one piece that carries the header is stored.
 * - `unlinked`: every part is there but the link is not, so it has no ranges, and a tombstone would leave its parts.
 * - `damaged`: some of it is on none of the nodes.
 * - `unreachable`: some of it was not found while nodes were silent.
 */
export type Soundness = 'sound' | 'unlinked' | 'damaged' | 'unreachable';

async function piecesWith(
  client: NeoFSClient,
  containerId: string,
  key: string,
  objectId: string,
  options?: Abortable,
): Promise<WideRow[]> {
  const attributes = [TYPE_KEY, FIRST_PART_KEY, OWNER_KEY, EC_PART_INDEX];
  const request = { containerId, filters: [equalTo(key, objectId)], attributes };
  const pieces: WideRow[] = [];
  for await (const { rows } of widePages(client, request, options))
    pieces.push(...rows.filter(({ values }) => !values.has(EC_PART_INDEX)));
  return pieces;
}

/** Undefined for an object that is not split. A raw Head tells only what one node holds, so a search fills in. */
async function pointersOf(
  client: NeoFSClient,
  root: ObjectAddress,
  options?: Abortable,
): Promise<SplitPointers | undefined> {
  const coded = await isCoded(client, root.containerId);
  const asking = headRaw(client, root, { ...options, raw: !coded });
  // While a node is away, a coded root without a link may be reported as not found.
  const answer = await (coded ? unlessStatus(asking, OBJECT_NOT_FOUND) : asking);
  const known = answer && 'split' in answer ? answer.split : undefined;
  if (!coded && (!known || known.link || known.splitId)) return known;
  const pieces = await piecesWith(client, root.containerId, PARENT_KEY, root.objectId, options);
  const ofType = (type: string): WideRow | undefined =>
    pieces.find(({ values }) => values.get(TYPE_KEY) === type);
  const last = ofType('REGULAR');
  if (pieces.length === 0) return known;
  return {
    link: ofType('LINK')?.objectId,
    lastPart: last?.objectId,
    firstPart: last?.values.get(FIRST_PART_KEY),
  };
}

/** Whether one stored piece can be read: a copy of it answers, or enough of its coded parts are listed. */
export async function canReadPiece(
  client: NeoFSClient,
  piece: ObjectAddress,
  options?: Abortable,
): Promise<boolean> {
  const groups = await findEcParts(client, piece, options);
  if (groups.length === 0) return (await unlessMissing(headObject(client, piece, options))) !== undefined;
  return groups.some(
    ({ rule, parts }) => parts.filter(({ objectId }) => objectId).length >= rule.dataPartNum,
  );
}

/** Asks for an object's link and each of its parts. For one that is stored whole, that is one Head. */
export async function soundnessOf(
  client: NeoFSClient,
  root: ObjectAddress,
  options?: Abortable,
): Promise<Soundness> {
  const { containerId } = root;
  try {
    const pointers = await pointersOf(client, root, options);
    if (!pointers && !(await isCoded(client, containerId))) return 'sound';
    const parts: { objectId: string }[] = pointers
      ? (await followPointers(client, root, pointers, options)).parts
      : [root];
    let isWhole = true;
    await forEachParallel(parts, async ({ objectId }) => {
      if (isWhole && !(await canReadPiece(client, { containerId, objectId }, options))) isWhole = false;
    });
    if (isWhole) return !pointers || pointers.link ? 'sound' : 'unlinked';
  } catch (error) {
    if (!isMissing(error)) throw error;
    if (isRemoved(error)) return 'damaged';
  }
  // Whether the search is complete is all that this can add: the root is listed by any one piece.
  return (await presenceOf(client, root, options)).isComplete ? 'damaged' : 'unreachable';
}

/** Writes the link that a split object lacks. Anyone who may upload can store a last part, so the root's key must have signed it. */
export async function writeLink(
  client: NeoFSClient,
  address: ObjectAddress,
  options?: Abortable,
): Promise<void> {
  const pointers = await pointersOf(client, address, options);
  // A link of split v1 is only a shortcut.
  if (!pointers || pointers.link || pointers.splitId) return;
  const [{ parts, source }, draft] = await Promise.all([
    followPointers(client, address, pointers, options),
    draftHeader(client, { containerId: address.containerId }, options),
  ]);
  const root = await rootHeaderIn(client, address, source);
  const sized = parts.map(({ objectId, size = 0 }) => ({ objectId, size }));
  const total = sized.reduce((sum, { size }) => sum + BigInt(size), 0n);
  if (!haveSameSigner(source, root) || total !== root.header.payloadLength)
    throw new VerificationError('link', 'Link check failed: these parts are not the file’s own.');
  const { header, payload } = splitLayout(client, draft).link(sized, root);
  await (await prepareObject(client, header, payload)).send(options);
}

/** The parts that a tombstone on this root would leave stored, which it does where the link is missing. */
export async function partsLeftBehind(
  client: NeoFSClient,
  root: ObjectAddress,
  options?: Abortable,
): Promise<string[]> {
  const pointers = client.capabilities.splitV2 && (await unlessMissing(pointersOf(client, root, options)));
  if (!pointers || pointers.link || !pointers.firstPart || !pointers.lastPart) return [];
  const { containerId } = root;
  const first = { containerId, objectId: pointers.firstPart };
  const [{ owner }, head, later] = await Promise.all([
    headObject(client, { containerId, objectId: pointers.lastPart }, options).then((last) =>
      rootHeaderIn(client, root, last),
    ),
    unlessMissing(headObject(client, first, options)),
    piecesWith(client, containerId, FIRST_PART_KEY, first.objectId, options),
  ]);
  // A forged last part could name any object as its first.
  const isFirstPart = head?.owner === owner && head.header.split && !head.header.split.first;
  const own = later.filter(({ values }) => values.get(OWNER_KEY) === owner);
  const ids = own.map(({ objectId }) => objectId);
  if (head && !isFirstPart) return [];
  return [...ids.filter((id) => id !== pointers.lastPart), ...(head ? [first.objectId] : [])];
}
