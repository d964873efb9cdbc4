import { hasBit, STICKY_BIT } from '../../neofs/acl/basic.ts';
import { NODE_RIGHTS } from '../../neofs/acl/decide.ts';
import {
  type Answer,
  answerFor,
  type EffectiveSetup,
  type Leak,
  LINK_HOLDER,
  namedAccounts,
  NODES,
} from '../../neofs/acl/effective.ts';
import { READS, STRANGER } from '../../neofs/acl/rules.ts';
import { Action, type EACLRecord, Operation } from '../../neofs/gen/acl/types_pb.ts';
import { formatNumber } from '../format.ts';
import { conditionsOf, sentenceOf } from './rule-words.ts';

const MAX_EXCEPTIONS = 3;

export const LEAK_WORDS: Record<Leak, string> = {
  ranges: 'A file that may not be downloaded can still be read by ranges.',
  hashes: 'A file that may not be downloaded can still be worked out from the hashes of its ranges.',
  parts: 'The rule misses the parts of a large file, which can still be downloaded one by one.',
  search: 'Listing still shows the names and attributes of files whose details are denied.',
  download: 'A download still shows the details that are denied.',
  tombstone: 'A rule about deleting cannot see the file itself, so its condition protects no file.',
};

/** Each for the owner, and then for any other reader. */
const CLOSED = {
  alone: ['Only you have access.', 'Only the owner has access.'],
  links: [
    'Only you and people with a link have access.',
    'Only the owner and people with a link have access.',
  ],
  named: [
    'Only you and the named accounts have access.',
    'Only the owner and the named accounts have access.',
  ],
  both: [
    'Only you, the named accounts and people with a link have access.',
    'Only the owner, the named accounts and people with a link have access.',
  ],
} as const;

function closedHeadline(setup: EffectiveSetup, mine: boolean): string {
  const has = (party: string): boolean =>
    [...READS, Operation.PUT, Operation.DELETE].some(
      (operation) => answerFor(setup, party, operation).verdict !== 'no',
    );
  if (!has(setup.owner)) return 'Strangers have no access, and neither has the owner.';
  const grants = setup.records.filter(({ action }) => action === Action.ALLOW);
  const named = namedAccounts(grants, setup.owner).some(has);
  return CLOSED[has(LINK_HOLDER) ? (named ? 'both' : 'links') : named ? 'named' : 'alone'][mine ? 0 : 1];
}

/** The answer in a sentence or two. It tells what strangers really get, so a way around a denial counts. */
export function headlineOf(setup: EffectiveSetup, mine = false): string {
  const reach = (...operations: Operation[]): 'all' | 'some' | 'none' => {
    const answers = operations.map((operation) => answerFor(setup, STRANGER, operation));
    if (answers.some(({ verdict, leak }) => verdict === 'yes' || verdict === 'own' || leak === 'tombstone'))
      return 'all';
    return answers.every(({ verdict }) => verdict === 'no') ? 'none' : 'some';
  };
  const read = reach(Operation.GET, Operation.GETRANGE, ...(setup.rangeHash ? [Operation.GETRANGEHASH] : []));
  const look = reach(Operation.HEAD, Operation.SEARCH);
  const upload = reach(Operation.PUT);
  const remove = reach(Operation.DELETE);
  if ([read, look, upload, remove].every((each) => each === 'none')) return closedHeadline(setup, mine);
  if ([read, upload, remove].every((each) => each === 'all'))
    return 'Anyone can read, upload and delete files.';
  if (read === 'all' && upload === 'none' && remove === 'none')
    return 'Anyone can read the files, but not change them.';
  const unread = {
    all: 'Anyone can see names and details, but not read the files.',
    some: 'Anyone can see some names and details, but not read the files.',
    none: 'Strangers cannot read the files.',
  };
  return [
    {
      all: 'Anyone can read the files.',
      some: 'Anyone can read files where a rule allows.',
      none: unread[look],
    }[read],
    { all: 'Anyone can upload.', some: 'Anyone can upload where a rule allows.', none: '' }[upload],
    { all: 'Anyone can delete.', some: 'Anyone can delete where a rule allows.', none: '' }[remove],
  ]
    .filter(Boolean)
    .join(' ');
}

/** Why this is the answer. */
export function reasonsFor(
  { records, basicAcl }: EffectiveSetup,
  party: string,
  operation: Operation,
  { verdict, outcome }: Answer,
): string[] {
  if (party === NODES) {
    if (NODE_RIGHTS.includes(operation))
      return ['The nodes that keep the files may always do this. Nothing is encrypted.'];
    return [
      verdict === 'yes'
        ? 'The basic ACL allows it, and rules do not apply to nodes.'
        : 'The basic ACL denies it to nodes.',
    ];
  }
  const sticky =
    operation === Operation.PUT && verdict !== 'no' && hasBit(basicAcl, STICKY_BIT)
      ? ['The sticky bit is set, so an upload must belong to whoever sends it.']
      : [];
  if (!outcome)
    return [
      'A link holds a token from the owner, whose rules replace the container’s. It can grant this.',
      ...sticky,
    ];
  const { exceptions, rest } = outcome;
  const recordAt = (index: number): EACLRecord => records[index] as EACLRecord;
  const more = exceptions.length - MAX_EXCEPTIONS;
  const ends = {
    basic: 'The basic ACL denies it, and no rule or link can grant what it denies.',
    final: 'The basic ACL allows it and is final, so no rule is read.',
    'no-match':
      exceptions.length > 0 ? 'Otherwise it is allowed.' : 'The basic ACL allows it, and no rule denies it.',
  };
  const ruled = (index: number): string =>
    exceptions.length > 0
      ? `Otherwise rule ${index + 1} decides: ${sentenceOf(recordAt(index))}`
      : `Rule ${index + 1} decides: ${sentenceOf(recordAt(index))}`;
  const isUnheard = party === LINK_HOLDER && verdict !== 'yes' && verdict !== 'own' && rest !== 'basic';
  return [
    ...(isUnheard ? ['The basic ACL has nodes ignore tokens for this.'] : []),
    ...exceptions
      .slice(0, MAX_EXCEPTIONS)
      .map((index) =>
        recordAt(index).action === Action.ALLOW
          ? `Rule ${index + 1} allows it when ${conditionsOf(recordAt(index))}.`
          : `Rule ${index + 1} denies it when ${conditionsOf(recordAt(index))}.`,
      ),
    ...(more > 0 ? [`Further rules with conditions follow (${formatNumber(more)}).`] : []),
    typeof rest === 'number' ? ruled(rest) : ends[rest],
    ...sticky,
  ];
}
