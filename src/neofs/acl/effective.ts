import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  HeaderType,
  MatchType,
  Operation,
} from '../gen/acl/types_pb.ts';
import { allows, hasBit, isGrantable, STICKY_BIT } from './basic.ts';
import { liveFilters } from './conditions.ts';
import { NODE_RIGHTS } from './decide.ts';
import { type AccessSetup, type Outcome, outcomeFor } from './outcome.ts';
import { OBJECT_ID, PAYLOAD_LENGTH, STRANGER, subjectsOf } from './rules.ts';

/* Who can do what, once the basic ACL, its flags and the rules are taken together. */

/** Someone who holds a bearer token, and whom no rule of the container names. */
export const LINK_HOLDER = 'link-holder';
export const NODES = 'nodes';

/**
 * A way around a denial. `ranges`, `hashes` and `parts` give a file's content, `search` and `download` give its
 * header, and `tombstone` deletes it.
 */
export type Leak = 'ranges' | 'hashes' | 'parts' | 'search' | 'download' | 'tombstone';

export interface Answer {
  /** `sometimes`: it depends on more than the file. `own`: only objects that the sender owns. `if-granted`: as the token says. */
  verdict: 'yes' | 'no' | 'some-files' | 'sometimes' | 'own' | 'if-granted';
  /** Unset where none of the container's rules is read. */
  outcome?: Outcome;
  leak?: Leak;
}

const filtersOf = ({ records }: AccessSetup, indexes: readonly number[]): EACLRecord_Filter[] =>
  indexes.flatMap((index) => liveFilters(records[index] as EACLRecord) ?? []);

const readsObject = ({ headerType }: EACLRecord_Filter): boolean => headerType === HeaderType.OBJECT;
const readsAttribute = (filter: EACLRecord_Filter): boolean =>
  readsObject(filter) && !/^(\$Object:|__NEOFS__)/.test(filter.key);

/** Whether a filter that picks out a split file misses its middle parts, which have their own IDs and sizes, and no attributes. */
const missesParts = (filter: EACLRecord_Filter): boolean =>
  filter.matchType !== MatchType.NOT_PRESENT &&
  (readsAttribute(filter) || [OBJECT_ID, PAYLOAD_LENGTH].includes(filter.key));

function leakOf(
  setup: EffectiveSetup,
  subject: string,
  operation: Operation,
  own: Outcome,
): Leak | undefined {
  if (own.verdict === 'allowed') return undefined;
  const conditions = (outcome: Outcome): string => JSON.stringify(filtersOf(setup, outcome.exceptions));
  const isWider = (other: Operation): boolean => {
    const outcome = outcomeFor(setup, subject, other);
    if (outcome.verdict !== 'depends') return outcome.restAllowed;
    return own.verdict === 'denied' || (outcome.restAllowed && conditions(outcome) !== conditions(own));
  };
  const filters = filtersOf(setup, own.exceptions);
  if (operation === Operation.GET) {
    if (isWider(Operation.GETRANGE)) return 'ranges';
    if (setup.rangeHash && isWider(Operation.GETRANGEHASH)) return 'hashes';
    if (own.restAllowed && filters.some(missesParts)) return 'parts';
  }
  if (operation === Operation.HEAD) {
    if (isWider(Operation.SEARCH)) return 'search';
    if (isWider(Operation.GET)) return 'download';
  }
  // The sender writes the tombstone that a rule sees, and it has an ID of its own.
  const isEvaded = (filter: EACLRecord_Filter): boolean =>
    readsAttribute(filter) || (own.restAllowed && filter.key === OBJECT_ID);
  return operation === Operation.DELETE && filters.some(isEvaded) ? 'tombstone' : undefined;
}

export interface EffectiveSetup extends AccessSetup {
  /** The network still answers GetRangeHash. */
  rangeHash?: boolean;
}

/** A basic ACL by itself, as for a container that is yet to be made. */
export const withoutRules = (basicAcl: number): EffectiveSetup => ({ basicAcl, owner: 'owner', records: [] });

/** `party` is an address, `STRANGER`, `LINK_HOLDER` or `NODES`. */
export function answerFor(setup: EffectiveSetup, party: string, operation: Operation): Answer {
  const { basicAcl } = setup;
  if (party === NODES)
    return {
      verdict: NODE_RIGHTS.includes(operation) || allows(basicAcl, operation, 'nodes') ? 'yes' : 'no',
    };
  const subject = party === LINK_HOLDER ? STRANGER : party;
  const outcome = outcomeFor(setup, subject, operation);
  if (outcome.verdict === 'allowed') {
    const isSticky = operation === Operation.PUT && hasBit(basicAcl, STICKY_BIT);
    return { verdict: isSticky ? 'own' : 'yes', outcome };
  }
  if (party === LINK_HOLDER && isGrantable(basicAcl, operation)) return { verdict: 'if-granted' };
  const leak = leakOf(setup, subject, operation, outcome);
  if (outcome.verdict === 'denied') return { verdict: 'no', outcome, leak };
  const isByFile = operation !== Operation.DELETE && filtersOf(setup, outcome.exceptions).every(readsObject);
  return { verdict: isByFile ? 'some-files' : 'sometimes', outcome, leak };
}

/** The accounts that these records name, by address or by key, apart from the owner. */
export const namedAccounts = (records: readonly EACLRecord[], owner: string): string[] =>
  [...new Set(records.flatMap((record) => subjectsOf(record, owner)))].filter(
    (subject) => subject !== owner && subject !== STRANGER,
  );

/** The rules that take away what a set bit gives. `whole`: from every request of a sender whom no rule names. */
export interface Override {
  whole: boolean;
  rules: number[];
}

export function overrideOf(
  setup: AccessSetup,
  operation: Operation,
  role: 'owner' | 'others',
): Override | undefined {
  const { owner, records } = setup;
  const denialsOf = (subject: string): Override => {
    const { verdict, exceptions, rest } = outcomeFor(setup, subject, operation);
    const deciding = typeof rest === 'number' ? [...exceptions, rest] : exceptions;
    return {
      whole: verdict === 'denied',
      rules: deciding.filter((index) => records[index]?.action !== Action.ALLOW),
    };
  };
  const general = denialsOf(role === 'owner' ? owner : STRANGER);
  if (general.rules.length > 0) return general;
  if (role === 'owner') return undefined;
  const denials = records.filter((each) => each.operation === operation && each.action !== Action.ALLOW);
  const barred = namedAccounts(denials, owner).find((account) => denialsOf(account).rules.length > 0);
  return barred ? { ...denialsOf(barred), whole: false } : undefined;
}
