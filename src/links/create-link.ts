import { INTERNAL_KEY } from '../files/entries.ts';
import { LINK_MARK } from '../files/listing/has-links.ts';
import { RECORD_MARK } from '../files/listing/linked.ts';
import { randomBytes, toBase64 } from '../lib/bytes.ts';
import { InputError } from '../lib/input.ts';
import { objectFilter, rulesFor } from '../neofs/acl/rules.ts';
import { readRules, shareRules } from '../neofs/acl/share.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import {
  Action,
  type BearerToken,
  BearerTokenSchema,
  type EACLRecord,
  MatchType,
  Operation,
} from '../neofs/gen/acl/types_pb.ts';
import { stable } from '../neofs/messages/encoding.ts';
import { draftHeader } from '../neofs/objects/form.ts';
import { prepareObject } from '../neofs/objects/prepare.ts';
import { issueBearer } from '../neofs/tokens/bearer.ts';
import type { TokenIssuer } from '../neofs/tokens/session.ts';
import { linkPath, SECRET_BYTES } from './address.ts';
import { encodeStored, type LinkContent } from './content.ts';
import type { Source } from './gather.ts';
import { linkAttributes } from './link-object.ts';
import { coveredBy, putRecord } from './record.ts';
import { isPassword, type PasswordOptions, seal } from './seal.ts';

export interface LinkTerms {
  containerId: string;
  lastEpoch: bigint;
  /** The one account that may use it; anyone when unset. */
  user?: string;
}

export interface NewLink extends LinkTerms, PasswordOptions {
  content: LinkContent;
  /** What was chosen, for the record of a link to files. */
  sources?: readonly Source[];
}

/** A guest may not store what the owner's list would hide. No one matcher means "present", so it takes two rules. */
const nothingHidden = (): EACLRecord[] =>
  [MatchType.STRING_EQUAL, MatchType.STRING_NOT_EQUAL].flatMap((matchType) =>
    rulesFor(Action.DENY, [Operation.PUT], undefined, [objectFilter(INTERNAL_KEY, matchType, LINK_MARK)]),
  );

/** No rule on a GetRange sees attributes, so that call is denied wherever a Get can read a range. */
const noRecords = (getWithRange: unknown): EACLRecord[] => [
  ...rulesFor(Action.DENY, [Operation.GET, Operation.HEAD], undefined, [
    objectFilter(INTERNAL_KEY, MatchType.STRING_EQUAL, RECORD_MARK),
  ]),
  ...rulesFor(Action.DENY, getWithRange ? [Operation.GETRANGE] : []),
];

export function rulesOf({ capabilities }: NeoFSClient, content: LinkContent): EACLRecord[] {
  if (content.kind === 'container') return [...noRecords(capabilities.getWithRange), ...shareRules(content)];
  if (content.kind === 'upload') return [...nothingHidden(), ...shareRules(content)];
  if (content.files.length === 0) throw new InputError('There are no files to share.');
  // The token travels with every call, and is a third shorter where a Get can read a range.
  const ranges = capabilities.getWithRange ? [] : [Operation.GETRANGE];
  const objectIds = [...new Set(content.files.map(({ objectId }) => objectId))];
  return readRules(objectIds, [Operation.GET, Operation.HEAD, ...ranges]);
}

export function linkToken(
  client: NeoFSClient,
  issuer: TokenIssuer,
  { containerId, lastEpoch, user }: LinkTerms,
  records: readonly EACLRecord[],
): Promise<BearerToken> {
  // It starts at 0, since the recipient's node may be an epoch behind this one.
  const lifetime = { iat: 0n, nbf: 0n, exp: lastEpoch };
  return issueBearer(client, issuer, { containerId, records, lifetime, user });
}

/**
 * Makes a short link. The issuer, who must own the container, signs twice, and nothing is stored until both are signed.
 * `path` follows the URL of a NeoFS Explorer; `objectId` is what `withdrawLink` takes.
 */
export async function createLink(
  client: NeoFSClient,
  issuer: TokenIssuer,
  link: NewLink,
  options?: Abortable,
): Promise<{ path: string; objectId: string }> {
  const { containerId, content, lastEpoch } = link;
  const records = rulesOf(client, content);
  const draft = await draftHeader(
    client,
    { containerId, attributes: linkAttributes(client, lastEpoch) },
    options,
  );
  const token = toBase64(stable(BearerTokenSchema, await linkToken(client, issuer, link, records)));
  const secret = randomBytes(SECRET_BYTES);
  const object = await prepareObject(
    client,
    draft,
    await seal(encodeStored({ token, content }), secret, link),
  );
  options?.signal?.throwIfAborted();
  const { objectId } = object;
  const opener = await linkToken(client, issuer, link, readRules([objectId], [Operation.GET]));
  const hasPassword = isPassword(link.password);
  const record = { ...coveredBy(content, link.sources), hasPassword, isForOneAccount: Boolean(link.user) };
  // The record comes first, so that no move on another device finds a link without one.
  await putRecord(client, { containerId, id: objectId, lastEpoch }, record, options);
  await object.send(options);
  return { path: linkPath({ containerId, objectId, secret, hasPassword, opener }), objectId };
}
