import type { ReactNode } from 'react';
import { OPERATIONS } from '../neofs/acl/basic.ts';
import { Action, type EACLRecord, Operation } from '../neofs/gen/acl/types_pb.ts';
import type { SessionScope } from '../neofs/tokens/scope.ts';
import { type TokenTerms, VERB_WORDS } from '../neofs/tokens/terms.ts';
import { CopyId } from './copy.tsx';
import { formatCount, formatDate, formatNumber } from './format.ts';
import { Facts } from './page.tsx';

const MOST_SHOWN = 16;
const list = new Intl.ListFormat('en');

function Ids({ ids, what }: { ids: readonly string[]; what: string }): ReactNode {
  return (
    <span className="flex flex-wrap gap-x-3">
      {ids.slice(0, MOST_SHOWN).map((id, index) => (
        <CopyId key={index} value={id} what={what} />
      ))}
      {ids.length > MOST_SHOWN && `and ${formatNumber(ids.length - MOST_SHOWN)} more`}
    </span>
  );
}

function Scope({ words, containerId }: Pick<SessionScope, 'containerId'> & { words: string }): ReactNode {
  return (
    <p className="first-letter:uppercase">
      {words || 'nothing'}, in{' '}
      {containerId === undefined ? (
        <strong className="font-semibold">every container</strong>
      ) : (
        <>
          container <CopyId value={containerId} what="container ID" />
        </>
      )}
    </p>
  );
}

/** Names what is allowed at all; denials can only narrow that. */
function bearerWords(records: readonly EACLRecord[]): string {
  const operations = (keep: (record: EACLRecord) => boolean): Operation[] => [
    ...new Set(records.filter(keep).map(({ operation }) => operation)),
  ];
  const allowed = operations(({ action }) => action === Action.ALLOW);
  const closed = operations(({ action, filters }) => action === Action.DENY && filters.length === 0);
  const words = allowed.map((operation) => Operation[operation] ?? `operation ${operation}`);
  const limited = records.every(({ action, filters }) => action !== Action.ALLOW || filters.length > 0);
  const rest = closed.length >= OPERATIONS.length ? '' : ', plus whatever its rules do not deny';
  return `${list.format(words) || 'nothing'}${limited && words.length > 0 ? ' on certain files only' : ''}${rest}`;
}

function Until({ terms: { kind, lifetime } }: { terms: TokenTerms }): ReactNode {
  if (kind !== 'Session v2') return `The end of epoch ${formatNumber(lifetime.exp)}`;
  return lifetime.exp <= 1n ? 'Already expired, on purpose' : formatDate(Number(lifetime.exp) * 1000);
}

/** What a token grants, to whom and until when, in plain words. */
export function TokenTermsView({ terms }: { terms: TokenTerms }): ReactNode {
  const { kind, issuer, holders, scopes, objectIds = [], records, delegable } = terms;
  return (
    <Facts
      rows={[
        ['Token', records ? `${kind}, with ${formatCount(records.length, 'access rule')}` : kind],
        issuer && ['From', <CopyId value={issuer} what="issuer" />],
        ['To', holders.length > 0 ? <Ids ids={holders} what="holder" /> : 'Anyone who has the token'],
        [
          'Allows',
          <div className="space-y-1">
            {scopes.slice(0, MOST_SHOWN).map(({ containerId, verbs }, index) => (
              <Scope
                key={index}
                containerId={containerId}
                words={
                  records
                    ? bearerWords(records)
                    : list.format(verbs.map((verb) => VERB_WORDS[verb] ?? `verb ${verb}`))
                }
              />
            ))}
            {scopes.length > MOST_SHOWN &&
              `And more, in ${formatCount(scopes.length - MOST_SHOWN, 'container')}`}
          </div>,
        ],
        objectIds.length > 0 && ['Only for', <Ids ids={objectIds} what="object ID" />],
        ['Until', <Until terms={terms} />],
        delegable !== undefined && ['Delegation', delegable ? 'May be passed on' : 'Cannot be passed on'],
      ]}
    />
  );
}
