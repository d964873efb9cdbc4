import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Plan, Tally } from '../../files/planning/plan.ts';
import type { Action } from '../../queue/transfer.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { planOffers, type ReviewQuestion } from '../../shared/transfers/questions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';

const REFUSALS_PER_PAGE = 6;

const BUTTONS: Record<Action, string> = {
  upload: 'Upload',
  create: 'Create',
  save: 'Save',
  download: 'Download',
  rename: 'Rename',
  move: 'Move',
  copy: 'Copy',
  edit: 'Change',
  lock: 'Lock',
  trash: 'Move to trash',
  restore: 'Restore',
  delete: 'Delete for good',
  undo: 'Undo',
  discard: 'Discard',
  check: 'Check',
  mend: 'Mend',
};

function whatGoes({ files, olderVersions, bytes }: Tally): string {
  const counts = [
    files > 0 && formatCount(files, 'file'),
    olderVersions > 0 && formatCount(olderVersions, files > 0 ? 'older version' : 'version'),
  ];
  const named = counts.filter(Boolean).join(' and ');
  return named ? `${named} (${formatSize(bytes)})` : 'an empty folder';
}

function Refusals({ refusals, steps }: Plan): ReactNode {
  const [shown, pager] = usePaged(refusals, REFUSALS_PER_PAGE, 'files');
  return (
    <>
      <p className="font-medium">
        {steps.length === 0
          ? 'Nothing was changed.'
          : `${formatCount(refusals.length, 'file is', 'files are')} left out.`}
      </p>
      <ul aria-label="Left out" className="card divide-y">
        {shown.map(({ name, reason }, index) => (
          <li key={index} className="px-3 py-1.5 wrap-anywhere">
            <VisibleText text={name} />
            <span className="block text-xs text-muted">{reason}</span>
          </li>
        ))}
      </ul>
      {pager}
    </>
  );
}

/** Shows what a plan deletes, leaves out or warns of, before anything is done. */
export function ReviewDialog({
  change: { action, subject },
  plan,
  answer,
  cancel,
}: ReviewQuestion): ReactNode {
  const { steps, refusals, cautions, summary, destroys } = plan;
  const name = `“${visibleText(subject)}”`;
  const offer = planOffers.get(plan);
  const [isAccepted, setAccepted] = useState(false);
  const accepting = useMutation({ mutationFn: async () => offer?.accept() });
  const goAhead = (): void =>
    isAccepted ? accepting.mutate(undefined, { onSuccess: () => answer() }) : answer();
  const titles: Partial<Record<Action, string>> = {
    delete: `Delete ${name} for good`,
    trash: `Move ${name} to the trash`,
  };
  return (
    <Dialog
      title={titles[action] ?? `${BUTTONS[action]} ${name}`}
      onClose={cancel}
      footer={
        <>
          <Button data-autofocus onClick={cancel}>
            {steps.length > 0 ? 'Cancel' : 'Close'}
          </Button>
          {steps.length > 0 && (
            <Button variant={destroys ? 'danger' : 'primary'} busy={accepting.isPending} onClick={goAhead}>
              {BUTTONS[action]}
            </Button>
          )}
        </>
      }
    >
      {destroys && (
        <p>
          This deletes {whatGoes(destroys)} for good. Links to them stop working, and it cannot be undone.
        </p>
      )}
      {summary && (
        <ul className="list-disc space-y-1 pl-5">
          {summary.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      {cautions.map((caution) => (
        <Notice key={caution} tone="warn">
          <VisibleText text={caution} />
        </Notice>
      ))}
      {offer && (
        <Checkbox
          label={offer.label}
          hint={offer.hint}
          checked={isAccepted}
          onChange={({ target }) => setAccepted(target.checked)}
        />
      )}
      <ErrorCard error={accepting.error} />
      {refusals.length > 0 && <Refusals {...plan} />}
    </Dialog>
  );
}
