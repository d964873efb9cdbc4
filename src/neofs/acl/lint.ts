import { tryInput } from '../../lib/input.ts';
import type { Capabilities } from '../capabilities.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  HeaderType,
  MatchType,
  Operation,
} from '../gen/acl/types_pb.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { idBytes, ownerBytes } from '../messages/ids.ts';
import { allows, OPERATIONS } from './basic.ts';
import { contradiction, impliesAll, isBlind, liveFilters, needsHeader } from './conditions.ts';
import { type AccessSetup, outcomeFor } from './outcome.ts';
import { refusalOf } from './refusals.ts';
import { oddConditions } from './rule-text.ts';
import {
  CONTAINER_ID,
  HEADER_FIELDS,
  listOf,
  OBJECT_ID,
  OBJECT_TYPE,
  plainOperation,
  STRANGER,
  subjectsOf,
  takesIn,
} from './rules.ts';

export interface Finding {
  /** Only `refused` stops a table from being saved. */
  kind: 'refused' | 'odd' | 'never' | 'shadowed' | 'overridden' | 'leak' | 'tombstone' | 'lockout';
  index: number;
  text: string;
}

export interface LintSetup extends AccessSetup {
  /** The records are a bearer token's. */
  bearer?: boolean;
  capabilities?: Pick<Capabilities, 'numericMatchers' | 'rangeHash'>;
}

const VALUE_CHECKS = new Map<string, (value: string) => boolean>([
  [OBJECT_ID, (value) => !tryInput(() => idBytes(value)).problem],
  [CONTAINER_ID, (value) => !tryInput(() => idBytes(value)).problem],
  ['$Object:ownerID', (value) => !tryInput(() => ownerBytes(value)).problem],
  [OBJECT_TYPE, (value) => /^[A-Z_]+$/.test(value) && value in ObjectType],
  ['$Object:payloadHash', (value) => /^SHA256:[0-9a-f]{64}$/.test(value)],
]);

function whyFilterFails(operation: Operation, filter: EACLRecord_Filter): string | undefined {
  const { headerType, key, matchType, value } = filter;
  if (matchType === MatchType.NOT_PRESENT) return undefined;
  if (!matchType || !MatchType[matchType]) return `the condition on ${key} has no known comparison`;
  if (headerType !== HeaderType.OBJECT)
    return headerType === HeaderType.REQUEST
      ? undefined
      : `${key} is looked for in neither the object nor the request`;
  if (isBlind(operation, filter))
    return operation === Operation.SEARCH
      ? 'a search is checked without looking at any object'
      : `a range request shows a rule only the two IDs, and not ${key}`;
  if (/^\$Object:/i.test(key) && !HEADER_FIELDS.has(key)) return `objects have no field ${key}`;
  if (matchType === MatchType.STRING_EQUAL && VALUE_CHECKS.get(key)?.(value) === false)
    return `no ${HEADER_FIELDS.get(key)} is written as “${value}”`;
  return undefined;
}

function whyNever(record: EACLRecord, subjects: readonly string[]): string | undefined {
  if (!OPERATIONS.some(({ operation }) => operation === record.operation)) return 'it names no operation';
  if (subjects.length === 0) return 'it names nobody';
  const clash = contradiction(record.filters);
  return (
    record.filters.map((filter) => whyFilterFails(record.operation, filter)).find(Boolean) ??
    (clash && `its conditions on ${clash.key} contradict each other`)
  );
}

interface Reach {
  operation: Operation;
  subjects: string[];
  filters: EACLRecord_Filter[] | undefined;
}

const reachOf = (record: EACLRecord, owner: string): Reach => ({
  operation: record.operation,
  subjects: subjectsOf(record, owner),
  filters: liveFilters(record),
});

/** The earlier records that together match every request that this one does; none if some request can reach it. */
function shadowsOf(
  earlier: readonly Reach[],
  { operation, subjects, filters = [] }: Reach,
  owner: string,
): number[] {
  const found = subjects.map((subject) =>
    earlier.findIndex(
      (each) =>
        each.operation === operation &&
        takesIn(each.subjects, subject, owner) &&
        each.filters &&
        impliesAll(filters, each.filters),
    ),
  );
  return found.includes(-1) ? [] : [...new Set(found)].sort((a, b) => a - b);
}

/** Adds each record at the end, or else just before the first one that would keep it from ever applying. */
export function withRules(
  records: readonly EACLRecord[],
  added: readonly EACLRecord[],
  owner: string,
): EACLRecord[] {
  const reaches = records.map((record) => reachOf(record, owner));
  const places = added.flatMap((record) => shadowsOf(reaches, reachOf(record, owner), owner));
  return records.toSpliced(Math.min(records.length, ...places), 0, ...added);
}

function whyOverridden(
  { basicAcl, owner, bearer }: LintSetup,
  { action, operation }: EACLRecord,
  subjects: string[],
): string | undefined {
  if (action !== Action.ALLOW) return undefined;
  const plain = plainOperation(operation);
  const closed = subjects.find((each) => !allows(basicAcl, operation, each === owner ? 'owner' : 'others'));
  if (closed)
    return `The basic ACL does not let ${closed === owner ? 'the owner' : 'others'} ${plain}, and no rule can grant what it denies.`;
  return bearer && !allows(basicAcl, operation, 'bearer')
    ? `The basic ACL has a node ignore tokens when it is asked to ${plain}.`
    : undefined;
}

function leakOf(
  setup: LintSetup,
  { operation, filters }: EACLRecord,
  subjects: string[],
): string | undefined {
  if ((operation !== Operation.GET && operation !== Operation.HEAD) || !filters.some(needsHeader))
    return undefined;
  const isOpen = (other: Operation): boolean =>
    subjects.some((subject) => outcomeFor(setup, subject, other).restAllowed);
  const ways = [
    ...(isOpen(Operation.GETRANGE) ? ['a range request (GetRange) still reads the content'] : []),
    ...(isOpen(Operation.SEARCH) ? ['a search still shows the names and attributes'] : []),
  ];
  return ways.length > 0
    ? `This hides nothing: ${listOf(ways)}. Deny ${ways.length > 1 ? 'those' : 'that'} with no condition.`
    : undefined;
}

type Remark = [kind: Finding['kind'], text: string | undefined];

function findingsOf(setup: LintSetup, reaches: Reach[], index: number): Remark[] {
  const { owner, records, basicAcl, bearer, capabilities } = setup;
  const record = records[index] as EACLRecord;
  const reach = reaches[index] as Reach;
  const refusal = refusalOf(record, capabilities);
  if (refusal) return [['refused', refusal]];
  const never = whyNever(record, reach.subjects);
  if (never) return [['never', `This rule can never match: ${never}.`]];
  const shadows = shadowsOf(reaches.slice(0, index), reach, owner).map((each) => `rule ${each + 1}`);
  if (shadows.length > 0) {
    const decide = shadows.length > 1 ? 'decide' : 'decides';
    return [['shadowed', `This rule is never reached: ${listOf(shadows)} always ${decide} first.`]];
  }
  const remarks: Remark[] = [['overridden', whyOverridden(setup, record, reach.subjects)]];
  if (record.operation === Operation.DELETE && record.filters.some(needsHeader)) {
    const text = 'A deletion shows a rule the tombstone, and not the attributes of the file that it deletes.';
    remarks.push(['tombstone', text]);
  }
  if (record.action === Action.ALLOW) return remarks;
  remarks.push(['leak', leakOf(setup, record, reach.subjects)]);
  if (!bearer && reach.subjects.includes(owner) && allows(basicAcl, record.operation, 'owner')) {
    const what = plainOperation(record.operation) + (reach.filters?.length ? ' where it matches' : '');
    remarks.push(['lockout', `This locks the owner out: they cannot ${what} until the rule is removed.`]);
  }
  return remarks;
}

/** What is wrong or surprising in each record. */
export function lintRules(setup: LintSetup): Finding[] {
  const reaches = setup.records.map((record) => reachOf(record, setup.owner));
  return setup.records.flatMap((record, index) => {
    const remarks: Remark[] = [['odd', oddConditions([record])[0]], ...findingsOf(setup, reaches, index)];
    return remarks.flatMap(([kind, text]) => (text ? { kind, index, text } : []));
  });
}

/** The operations that strangers get only because no record matches. */
export const openEnds = (setup: LintSetup): Operation[] =>
  OPERATIONS.map(({ operation }) => operation).filter(
    (operation) =>
      (operation !== Operation.GETRANGEHASH || setup.capabilities?.rangeHash) &&
      (!setup.bearer || allows(setup.basicAcl, operation, 'bearer')) &&
      outcomeFor(setup, STRANGER, operation).rest === 'no-match',
  );
