import { FileDown, Pencil, Play, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Collection } from '../../../conformance/collections/collection.ts';
import { writeCollection } from '../../../conformance/collections/collection-file.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { namesAnyId, portable } from '../../../conformance/collections/portable.ts';
import { runCollection, stepsIn } from '../../../conformance/collections/run.ts';
import { resultOfCheck } from '../../../conformance/report.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { createSigner } from '../../../neofs/crypto/keys.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import { Disclosure, Section } from '../../../ui/page.tsx';
import { toast } from '../../../ui/toast.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { ExportDialog, type ExportFormat } from '../call/export-dialog.tsx';
import { changeCollection, checkNewName, removeCollection } from '../workspace/collections.ts';
import { describeNeeds } from '../workspace/wording.ts';
import { secondKey, useScopeKey } from '../workspace/workspace.ts';
import { CheckList } from './check-list.tsx';
import { RenameDialog } from './rename-dialog.tsx';
import { RunView } from './run-view.tsx';
import { type Reporter, runsStore, startRun } from './runs.ts';

const WRITING_METHOD = /\/(Put|Delete|Set|Remove|Replicate)/i;

/** A wallet's session cannot sign these tokens. */
const needsOwnKey = ({ needs = {}, checks }: Collection): boolean =>
  checks.some(({ call }) => call.session === 'node') ||
  Object.values(needs).some(({ kind }) => kind === 'bearer');

function exportFormats(client: NeoFSClient, collection: Collection): ExportFormat[] {
  const asItIs: ExportFormat = {
    label: 'As it is',
    hint: 'It opens here again, and runs with “neofs-explorer check FILE --node URL”.',
    fileName: `${collection.name}.json`,
    write: (options) => writeCollection(collection, options),
  };
  if (!namesAnyId([collection.variables, collection.checks])) return [asItIs];
  const forAnyNode: ExportFormat = {
    ...asItIs,
    label: 'For any node',
    hint: 'A run makes copies of the containers and objects that the checks name. The file holds their rules, attributes and payloads.',
    async write(options) {
      const { collection: carried, notes } = await portable(client, collection);
      if (notes.length > 0) toast(notes.slice(0, 3).join(' '), 'warn');
      return writeCollection(carried, options);
    },
  };
  return [forAnyNode, { ...asItIs, hint: 'It names IDs of this network, and runs only on it.' }];
}

export function CollectionSection({ collection }: { collection: Collection }): ReactNode {
  const { name, checks } = collection;
  const client = useClient();
  const key = `${useScopeKey()}/${name}`;
  const run = useStore(runsStore)[key];
  const [dialog, setDialog] = useState<'run' | 'export' | 'rename' | 'delete'>();
  const close = (): void => setDialog(undefined);
  const isOwn = collection !== STATUS_EXAMPLES;
  const needs = describeNeeds(collection);
  const writes = checks.map(({ call }) => call.method).filter((method) => WRITING_METHOD.test(method));
  const standsIn = client.identity.session !== undefined && needsOwnKey(collection);
  const runner = async (): Promise<NeoFSClient> =>
    standsIn ? client.with({ identity: { signer: await createSigner() } }) : client;
  const work = async ({ onResult, ...reporter }: Reporter): Promise<unknown> =>
    runCollection((await runner()).doing(`Run “${name}”`), collection, {
      ...reporter,
      other: await secondKey(),
      onResult: (outcome) => onResult(resultOfCheck(name, outcome)),
    });
  const start = (): void => void startRun(key, stepsIn(collection), work);

  return (
    <Section
      title={<VisibleText text={name} />}
      description={needs && `Each run makes ${needs} for itself.`}
      actions={
        <>
          <Button
            icon={Play}
            busy={Boolean(run?.stop)}
            disabled={checks.length === 0}
            onClick={() => (writes.length > 0 || needs ? setDialog('run') : start())}
          >
            Run
          </Button>
          <Menu
            label={`Actions for ${name}`}
            items={[
              { label: 'Export', icon: FileDown, onSelect: () => setDialog('export') },
              isOwn && !run?.stop && { label: 'Rename', icon: Pencil, onSelect: () => setDialog('rename') },
              isOwn && { label: 'Delete', icon: Trash2, danger: true, onSelect: () => setDialog('delete') },
            ]}
          />
        </>
      }
    >
      <Disclosure summary={formatCount(checks.length, 'check')}>
        {checks.length > 0 && <CheckList collection={collection} />}
      </Disclosure>
      {run && <RunView title={name} run={run} />}
      {dialog === 'run' && (
        <ConfirmDialog title="Run checks that write?" action="Run" onConfirm={start} onClose={close}>
          {needs && <p>The run makes {needs}.</p>}
          {writes.length > 0 && (
            <p className="wrap-anywhere">
              {formatCount(writes.length, 'check')} can change or delete data:{' '}
              {[...new Set(writes)].join(', ')}.
            </p>
          )}
          <p className="wrap-anywhere">
            {standsIn
              ? 'It acts as a throwaway key, since a wallet cannot sign its tokens.'
              : `It acts as ${client.account}.`}{' '}
            A new container may cost a fee, and {collection.keep ? 'stays' : 'is deleted'} when the run ends.
          </p>
        </ConfirmDialog>
      )}
      {dialog === 'export' && (
        <ExportDialog
          title="Export the collection"
          formats={exportFormats(client, collection)}
          onClose={close}
        />
      )}
      {dialog === 'rename' && (
        <RenameDialog
          what="collection"
          name={name}
          onRename={(newName) => changeCollection(name, { name: checkNewName(newName) })}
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
