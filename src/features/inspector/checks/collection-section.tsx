import { FileDown, Play, Trash2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Collection, writeCollection } from '../../../conformance/collection.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collection-examples.ts';
import { runCollection } from '../../../conformance/collection-run.ts';
import { resultOfCheck } from '../../../conformance/report.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { goTo } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import { Disclosure, Section } from '../../../ui/page.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { changeCollection, removeCollection } from '../collections.ts';
import { ExportDialog } from '../export-dialog.tsx';
import { useScopeKey } from '../scope-key.ts';
import { openDraft, secondKey } from '../workspace.ts';
import { RunView } from './run-view.tsx';
import { type Reporter, runsStore, startRun } from './runs.ts';
import { describeExpectation } from './wording.ts';

const WRITING_METHOD = /\/(Put|Delete|Set|Remove|Replicate)/i;

function CheckList({ collection }: { collection: Collection }): ReactNode {
  const { name, checks } = collection;
  return (
    <ol className="card divide-y">
      {checks.map((check, index) => (
        <li key={index} className="flex items-center gap-2 px-3 py-1.5">
          <button
            type="button"
            className="min-w-0 flex-1 text-left wrap-anywhere hover:underline"
            onClick={() => {
              openDraft({ check, collection: name });
              goTo('/inspector/console');
            }}
          >
            {check.name}
            <span className="block text-xs text-muted">
              {check.call.method} expects {describeExpectation(check.expect)}
            </span>
          </button>
          {collection !== STATUS_EXAMPLES && (
            <IconButton
              label={`Remove ${check.name}`}
              icon={X}
              onClick={() => changeCollection(name, () => ({ checks: checks.toSpliced(index, 1) }))}
            />
          )}
        </li>
      ))}
    </ol>
  );
}

export function CollectionSection({ collection }: { collection: Collection }): ReactNode {
  const { name, checks } = collection;
  const client = useClient();
  const key = `${useScopeKey()}/${name}`;
  const run = useStore(runsStore)[key];
  const [dialog, setDialog] = useState<'run' | 'export' | 'delete'>();
  const close = (): void => setDialog(undefined);
  const writes = checks.map(({ call }) => call.method).filter((method) => WRITING_METHOD.test(method));
  const work = async ({ signal, onResult }: Reporter): Promise<unknown> =>
    runCollection(client, collection, {
      signal,
      other: await secondKey(),
      onResult: (outcome) => onResult(resultOfCheck(name, outcome)),
    });
  const start = (): void => void startRun(key, work);

  return (
    <Section
      title={<VisibleText text={name} />}
      actions={
        <>
          <Button
            icon={Play}
            busy={Boolean(run?.stop)}
            disabled={checks.length === 0}
            onClick={() => (writes.length > 0 ? setDialog('run') : start())}
          >
            Run
          </Button>
          <Menu
            label={`Actions for ${name}`}
            items={[
              { label: 'Export', icon: FileDown, onSelect: () => setDialog('export') },
              collection !== STATUS_EXAMPLES && {
                label: 'Delete',
                icon: Trash2,
                danger: true,
                onSelect: () => setDialog('delete'),
              },
            ]}
          />
        </>
      }
    >
      <Disclosure summary={formatCount(checks.length, 'check')}>
        {checks.length > 0 && <CheckList collection={collection} />}
      </Disclosure>
      {run && <RunView title={name} run={run} total={checks.length} />}
      {dialog === 'run' && (
        <ConfirmDialog title="Run checks that write?" action="Run" onConfirm={start} onClose={close}>
          <p className="wrap-anywhere">
            {formatCount(writes.length, 'check')} can change or delete data as {client.account}, and a new
            container may cost a fee: {[...new Set(writes)].join(', ')}.
          </p>
        </ConfirmDialog>
      )}
      {dialog === 'export' && (
        <ExportDialog
          title="Export the collection"
          formats={[
            {
              label: 'JSON',
              hint: 'It opens here again, and runs with “neofs-explorer check FILE --node URL”.',
              fileName: `${name}.json`,
              write: (options) => writeCollection(collection, options),
            },
          ]}
          onClose={close}
        />
      )}
      {dialog === 'delete' && (
        <ConfirmDialog
          danger
          title="Delete the collection?"
          action="Delete"
          onConfirm={() => removeCollection(name)}
          onClose={close}
        >
          <p>Its {formatCount(checks.length, 'check')} will be removed from this browser.</p>
        </ConfirmDialog>
      )}
    </Section>
  );
}
