import { ObjectService, type SearchV2Request_Body } from '../../../src/neofs/gen/object/service_pb.ts';
import { MatchType } from '../../../src/neofs/gen/object/types_pb.ts';
import type { ContainerID } from '../../../src/neofs/gen/refs/types_pb.ts';
import { toBase58 } from '../../../src/neofs/messages/ids.ts';
import { type Filter, integerOf, MAX_PAGE_ROWS } from '../../../src/neofs/search/terms.ts';
import { type Call, type Handler, streaming, unary } from '../calls/handler.ts';
import { requiredId } from '../calls/references.ts';
import { badRequest, internal } from '../calls/refusal.ts';
import { authorize, malformedOn } from '../objects/access.ts';
import { ContainerView, nodesForTtl } from '../objects/container-view.ts';
import { type Fields, fieldValue, SPLIT_ID } from '../state/search-fields.ts';
import { askedNodes } from './asked-nodes.ts';
import { isFlag, isNumeric, isUnreachable, matches, withPlainFlags } from './matching.ts';
import { decodeCursor, leadOf, mergedCursor, scan, startOf } from './scan.ts';

const MAX_TERMS = 8;
const ADDRESS_KEYS = ['$Object:objectID', '$Object:containerID'];

async function viewFor(call: Call<{ containerId?: ContainerID }>): Promise<ContainerView> {
  const containerId = requiredId(call.body.containerId, 'container ID', malformedOn(call.node));
  await authorize(call, 'SEARCH', { containerId });
  return new ContainerView(call.node, containerId, nodesForTtl(call.node, call.meta.ttl));
}

function filterFault(filter: Filter): string | false {
  const { key, matchType, value } = filter;
  if (!key) return 'missing attribute';
  if (ADDRESS_KEYS.includes(key) || key === '$Object:homomorphicHash') return `prohibited attribute ${key}`;
  if (isFlag(filter) && matchType) return `non-zero matcher for attribute ${key}`;
  return isFlag(filter) && value !== '' && `value for attribute ${key} is prohibited`;
}

function checkLimits({ version, count, filters, attributes }: SearchV2Request_Body, ttl: number): void {
  if (version !== 1) throw internal('unsupported query version');
  if (count === 0) throw internal('zero count');
  if (count > MAX_PAGE_ROWS) throw internal(`count ${count} exceeds the limit ${MAX_PAGE_ROWS}`);
  if (filters.length > MAX_TERMS)
    throw internal(`number of filters ${filters.length} exceeds the limit ${MAX_TERMS}`);
  if (attributes.length > MAX_TERMS)
    throw internal(`number of attributes ${attributes.length} exceeds the limit ${MAX_TERMS}`);
  for (const [index, fault] of filters.map(filterFault).entries())
    if (fault) throw internal(`invalid filter #${index}: ${fault}`);
  if (attributes.includes('')) throw internal('empty attribute');
  for (const key of ADDRESS_KEYS) if (attributes.includes(key)) throw internal(`prohibited attribute ${key}`);
  if (attributes.length > 0 && attributes[0] !== filters[0]?.key)
    throw internal('primary attribute must be filtered 1st');
  if (ttl === 0) throw internal('zero TTL');
}

export const searchHandlers: Handler[] = [
  unary(ObjectService.method.searchV2, async (call) => {
    const { body, meta, node } = call;
    const { minor } = node.profile;
    const view = await viewFor(call);
    checkLimits(body, meta.ttl);
    const refuse = minor >= 23 ? badRequest : internal;
    const filters = withPlainFlags(body.filters);
    const lead = leadOf(filters);
    const after = body.cursor ? decodeCursor(body.cursor, lead, refuse) : lead && startOf(lead, refuse);
    const unreadable = filters.findIndex(
      (filter) => isNumeric(filter) && integerOf(filter.value) === undefined,
    );
    if (isUnreachable(filters, unreadable)) return {};
    if (unreadable >= 0 && minor >= 23)
      throw badRequest(`non-integer value in numeric filter number ${unreadable}`);
    // A node outside the container passes the search on. If nobody takes it, it answers OK with no body.
    if (!view.nodes) return undefined;
    const asked = meta.ttl < 2 ? view.nodes : askedNodes(node, view.containerId, filters);
    if (asked & ~view.nodes) call.markIncomplete('a node of the container cannot be reached');
    const scanLimit = minor >= 23 && filters.length > 0 ? node.conditions.scanLimit : Infinity;
    const query = { filters, after, count: body.count, scanLimit };
    const { hits, more, gaveUp } = scan(view, query, asked & view.nodes);
    if (gaveUp) node.conditions.searchesAtScanLimit++;
    // With a TTL of 1 a node takes the caller for another node, which needs the leading value to merge results.
    const isMerged = meta.ttl === 1 && minor >= 25 && body.filters[0]?.matchType !== MatchType.STRING_EQUAL;
    const keys =
      isMerged && body.attributes.length === 0 ? filters.slice(0, 1).map(({ key }) => key) : body.attributes;
    // A node fails to read an absent split ID as a UUID, and takes that for a fault of its disk.
    if (minor >= 25 && keys.includes(SPLIT_ID) && hits.some(({ fields }) => !fieldValue(fields, SPLIT_ID)))
      return {};
    const valuesOf = (fields: Fields): string[] =>
      keys.map((key, index) => {
        const value = fieldValue(fields, key) ?? '';
        return index === 0 && lead && isNumeric(lead) ? String(integerOf(value)) : value;
      });
    const last = more ? hits.at(-1) : undefined;
    const cursor = last && lead && meta.ttl !== 1 && minor >= 25 ? mergedCursor(last, lead) : last?.entry;
    return {
      result: hits.map(({ id, fields }) => ({ id: { value: id }, attributes: valuesOf(fields) })),
      cursor: cursor?.toString('base64'),
    };
  }),

  streaming(ObjectService.method.search, async function* (call) {
    const view = await viewFor(call);
    const filters = withPlainFlags(call.body.filters);
    const found = [...view.table.ids(view.container)].filter((id) => {
      const fields = view.live(id)?.fields;
      if (fields && filters.some(({ key }) => ADDRESS_KEYS.includes(key)))
        fields.push(['$Object:objectID', toBase58(id)], ['$Object:containerID', toBase58(view.container)]);
      return fields && filters.every((filter) => matches(filter, fields));
    });
    while (found.length > 0) yield { idList: found.splice(0, MAX_PAGE_ROWS).map((value) => ({ value })) };
  }),
];
