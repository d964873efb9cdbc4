import { type DescMessage, isMessage, type MessageShape, toJson } from '@bufbuild/protobuf';
import { utf8 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { aclHex } from '../../neofs/acl/basic.ts';
import * as accounting from '../../neofs/gen/accounting/service_pb.ts';
import { type EACLTable, EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import * as container from '../../neofs/gen/container/service_pb.ts';
import { PlacementPolicySchema } from '../../neofs/gen/netmap/types_pb.ts';
import * as object from '../../neofs/gen/object/service_pb.ts';
import {
  type Header,
  MatchType,
  ObjectType,
  type SearchFilter,
  SearchFilterSchema,
} from '../../neofs/gen/object/types_pb.ts';
import type { Address } from '../../neofs/gen/refs/types_pb.ts';
import { CreateRequest_BodySchema } from '../../neofs/gen/session/service_pb.ts';
import { systemValue } from '../../neofs/messages/attributes.ts';
import { refText } from '../../neofs/messages/ids.ts';
import type { LoggedRequest } from './from-logged.ts';
import { FILE_VARIABLE } from './missing-payload.ts';
import { hasControlCodes, listItem } from './shell.ts';

/**
 * A flag's value: text, `true` for a switch, a file that the command must first write,
 * or an environment variable that must hold a file's path. Empty ones are left out.
 */
type FlagValue = string | boolean | undefined | { file: string; bytes: Uint8Array } | { variable: string };
/** In the order in which they are written. A flag with a list is repeated for each of its values. */
export type Flags = Record<string, FlagValue | string[]>;

export interface CliCall {
  words: string;
  flags: Flags;
  /** The command refuses to run under a generated key. */
  needsWallet?: boolean;
  note?: string;
}

const NETMAP_COMMANDS: Record<string, string> = {
  LocalNodeInfo: 'netmap nodeinfo',
  NetworkInfo: 'netmap netinfo',
  NetmapSnapshot: 'netmap snapshot',
};
const OPERATORS: Partial<Record<MatchType, string>> = {
  [MatchType.STRING_EQUAL]: 'EQ',
  [MatchType.STRING_NOT_EQUAL]: 'NE',
  [MatchType.COMMON_PREFIX]: 'COMMON_PREFIX',
  [MatchType.NUM_GT]: 'GT',
  [MatchType.NUM_GE]: 'GE',
  [MatchType.NUM_LT]: 'LT',
  [MatchType.NUM_LE]: 'LE',
};

const jsonText = <Desc extends DescMessage>(schema: Desc, message: MessageShape<Desc>): string =>
  JSON.stringify(toJson(schema, message));
const jsonFile = (file: string, text: string) => ({ file, bytes: utf8(text) });
const tableFile = (table?: EACLTable) => table && jsonFile('eacl.json', jsonText(EACLTableSchema, table));

const addressFlags = (address: Address | undefined): Flags => ({
  cid: refText(address?.containerId),
  oid: refText(address?.objectId),
});

export function pairItems(pairs: readonly { key: string; value: string }[]): string[] {
  const split = pairs.find(({ key }) => key.includes('='));
  if (split)
    throw new InputError(`neofs-cli cannot write the key “${split.key}”: it splits at the first “=”.`);
  return pairs.map(({ key, value }) => listItem(`${key}=${value}`));
}

/** A filter on the command line is split at spaces, and `--root` goes last; any other list goes in a file. */
function filterFlags(filters: readonly SearchFilter[]): Flags {
  const root = filters.at(-1)?.key === '$Object:ROOT';
  const written = (root ? filters.slice(0, -1) : filters).map(({ key, matchType, value }) =>
    matchType === MatchType.NOT_PRESENT ? [key, 'NOPRESENT'] : [key, OPERATORS[matchType] ?? '', value],
  );
  if (written.flat().every((word) => /^[^\s\u0085]+$/.test(word) && !hasControlCodes(word)))
    return { filters: written.map((words) => listItem(words.join(' '))), root };
  const json = `[${filters.map((filter) => jsonText(SearchFilterSchema, filter)).join(',')}]`;
  return { filters: jsonFile('filters.json', json) };
}

function putCall(header: Header, { payload }: LoggedRequest): CliCall {
  const cid = refText(header.containerId);
  const oid = systemValue(header.attributes, 'ASSOCIATE');
  const expiry = systemValue(header.attributes, 'EXPIRATION_EPOCH');
  if (header.objectType === ObjectType.TOMBSTONE && oid)
    return {
      words: 'object delete',
      flags: { cid, oid },
      note: 'neofs-cli has the node make the tombstone.',
    };
  if (header.objectType === ObjectType.LOCK && oid)
    return { words: 'object lock', flags: { cid, oid, 'expire-at': expiry } };
  if (header.objectType !== ObjectType.REGULAR || header.split)
    throw new InputError('neofs-cli puts whole files only, not a single part, link or list of members.');
  return {
    words: 'object put',
    flags: {
      cid,
      file: payload ? { file: 'payload', bytes: payload } : { variable: FILE_VARIABLE },
      attributes: pairItems(header.attributes),
      'disable-filename': true,
      'disable-timestamp': true,
      'no-progress': true,
    },
    note: payload
      ? 'neofs-cli has the node form the header, so the object gets another ID.'
      : `The log kept only the start of the payload. Set ${FILE_VARIABLE} to the path of the file first.`,
  };
}

function objectCall(request: LoggedRequest): CliCall | undefined {
  const { body } = request;
  if (isMessage(body, object.HeadRequest_BodySchema))
    return { words: 'object head', flags: { ...addressFlags(body.address), raw: body.raw } };
  if (isMessage(body, object.DeleteRequest_BodySchema))
    return { words: 'object delete', flags: addressFlags(body.address) };
  if (isMessage(body, object.GetRequest_BodySchema) || isMessage(body, object.GetRangeRequest_BodySchema)) {
    const { address, raw, range } = body;
    const flags = { ...addressFlags(address), raw, range: range && `${range.offset}:${range.length}` };
    if (!('payloadOnly' in body)) return { words: 'object range', flags };
    const open =
      body.extendedRange && `${body.extendedRange.firstPos ?? ''}:${body.extendedRange.lastPos ?? ''}`;
    return {
      words: 'object get',
      flags: { ...flags, 'extended-range': open, 'payload-only': body.payloadOnly, 'no-progress': true },
    };
  }
  if (isMessage(body, object.GetRangeHashRequest_BodySchema))
    throw new InputError('neofs-cli dropped its hash command when nodes dropped GetRangeHash.');
  if (
    isMessage(body, object.SearchRequest_BodySchema) ||
    isMessage(body, object.SearchV2Request_BodySchema)
  ) {
    const flags = { cid: refText(body.containerId), ...filterFlags(body.filters) };
    if (!('cursor' in body)) return { words: 'object search', flags };
    const page = {
      attributes: body.attributes.map(listItem),
      count: String(body.count),
      cursor: body.cursor,
    };
    return { words: 'object search', flags: { ...flags, ...page } };
  }
  const header = request.object?.header;
  return header && isMessage(body, object.PutRequest_BodySchema) ? putCall(header, request) : undefined;
}

function containerCall({ body }: LoggedRequest): CliCall | undefined {
  const change = (verb: string, flags: Flags) => ({ words: `container ${verb}`, flags, needsWallet: true });
  if (isMessage(body, container.GetRequest_BodySchema))
    return { words: 'container get', flags: { cid: refText(body.containerId) } };
  if (isMessage(body, container.GetExtendedACLRequest_BodySchema))
    return { words: 'container get-eacl', flags: { cid: refText(body.containerId) } };
  if (isMessage(body, container.ListRequest_BodySchema))
    return { words: 'container list', flags: { owner: refText(body.ownerId) } };
  if (isMessage(body, container.DeleteRequest_BodySchema))
    return change('delete', { cid: refText(body.containerId), force: true });
  if (isMessage(body, container.SetExtendedACLRequest_BodySchema))
    return change('set-eacl', {
      cid: refText(body.eacl?.containerId),
      table: tableFile(body.eacl),
      force: true,
    });
  if (
    isMessage(body, container.SetAttributeRequest_BodySchema) ||
    isMessage(body, container.RemoveAttributeRequest_BodySchema)
  ) {
    const value = body.parameters && 'value' in body.parameters ? body.parameters.value : undefined;
    const flags = {
      cid: refText(body.parameters?.containerId),
      attribute: body.parameters?.attribute,
      value,
    };
    return change(value === undefined ? 'remove-attribute' : 'set-attribute', flags);
  }
  if (!isMessage(body, container.PutRequest_BodySchema) || !body.container) return undefined;
  const { placementPolicy, basicAcl, attributes } = body.container;
  const creation = change('create', {
    policy: placementPolicy && jsonText(PlacementPolicySchema, placementPolicy),
    'basic-acl': aclHex(basicAcl),
    attributes: pairItems(attributes),
    eacl: tableFile(body.eacl && { ...body.eacl, containerId: undefined }),
    'disable-timestamp': true,
    force: true,
  });
  return { ...creation, note: 'neofs-cli picks a new nonce, so the container gets another ID.' };
}

/** The neofs-cli command that makes this request, without the flags for headers, key and node. */
export function cliCallOf(request: LoggedRequest): CliCall {
  const { method, body } = request;
  const netmap = NETMAP_COMMANDS[method.name];
  if (netmap) return { words: netmap, flags: {} };
  if (isMessage(body, accounting.BalanceRequest_BodySchema))
    return { words: 'accounting balance', flags: { owner: refText(body.ownerId) } };
  if (isMessage(body, CreateRequest_BodySchema))
    return {
      words: 'session create',
      flags: { 'expire-at': String(body.expiration), json: true, out: 'session-token.json' },
      note: 'It writes the token to session-token.json.',
      needsWallet: true,
    };
  const call = objectCall(request) ?? containerCall(request);
  if (!call) throw new InputError(`neofs-cli has no command that sends this ${method.name}.`);
  return call;
}
