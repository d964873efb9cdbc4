import { type ReactNode, useState } from 'react';
import { OPERATIONS } from '../../neofs/acl/basic.ts';
import { type AccessSetup, everyoneIn, outcomeFor } from '../../neofs/acl/outcome.ts';
import { plainOperation, STRANGER } from '../../neofs/acl/rules.ts';
import { Action, type EACLRecord, Operation } from '../../neofs/gen/acl/types_pb.ts';
import { shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Table } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { conditionsOf, sentenceOf } from './rules/sentences.ts';
import { Verdict } from './rules/verdict.tsx';

const SUBJECTS_PER_PAGE = 6;

function reasonsFor(setup: AccessSetup, subject: string, operation: Operation): string[] {
  const { exceptions, rest } = outcomeFor(setup, subject, operation);
  const recordAt = (index: number): EACLRecord => setup.records[index] as EACLRecord;
  const last = {
    basic: `The basic ACL’s bit for ${subject === setup.owner ? 'the owner' : 'others'} is clear, and no rule or token can grant what it denies.`,
    final: 'The basic ACL allows it and is final, so no rule is read.',
    'no-match': 'The basic ACL allows it and no rule matches, which lets it through.',
  };
  return [
    ...exceptions.map(
      (index) =>
        `${recordAt(index).action === Action.ALLOW ? 'Allowed' : 'Denied'} when ${conditionsOf(recordAt(index))}, by rule ${index + 1}.`,
    ),
    `${exceptions.length > 0 ? 'Otherwise: ' : ''}${typeof rest === 'number' ? `Rule ${rest + 1} decides: ${sentenceOf(recordAt(rest))}` : last[rest]}`,
  ];
}

/** The effective result without a token, for each operation and each party. */
export function Matrix({ setup, rangeHash }: { setup: AccessSetup; rangeHash: boolean }): ReactNode {
  const [subjects, pager] = usePaged(everyoneIn(setup.owner, setup.records), SUBJECTS_PER_PAGE, 'accounts');
  const [chosen, setChosen] = useState({ subject: STRANGER, operation: Operation.GET });
  const operations = OPERATIONS.filter(({ operation }) => rangeHash || operation !== Operation.GETRANGEHASH);
  const nameOf = (subject: string): string =>
    subject === setup.owner ? 'Owner' : subject === STRANGER ? 'Strangers' : shortId(subject);
  return (
    <>
      <Table label="Effective access">
        <thead>
          <tr>
            <th>Operation</th>
            {subjects.map((subject) => (
              <th key={subject} title={subject === STRANGER ? undefined : subject}>
                {nameOf(subject)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {operations.map(({ operation, name, plain }) => (
            <tr key={operation}>
              <th scope="row" className="whitespace-nowrap first-letter:uppercase">
                {plain} <span className="text-xs font-normal text-muted max-sm:hidden">{name}</span>
              </th>
              {subjects.map((subject) => {
                const { verdict } = outcomeFor(setup, subject, operation);
                return (
                  <td key={subject} className="p-1!">
                    <button
                      type="button"
                      aria-label={`${nameOf(subject)}, ${plain}: ${verdict}`}
                      aria-pressed={chosen.subject === subject && chosen.operation === operation}
                      onClick={() => setChosen({ subject, operation })}
                      className="flex h-7 w-full items-center rounded-md border border-transparent px-2 hover:bg-canvas aria-pressed:border-edge"
                    >
                      <Verdict of={verdict} />
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
      <Notice tone="neutral" title={`${nameOf(chosen.subject)}: ${plainOperation(chosen.operation)}`}>
        {reasonsFor(setup, chosen.subject, chosen.operation).map((reason) => (
          <p key={reason}>{reason}</p>
        ))}
      </Notice>
    </>
  );
}
