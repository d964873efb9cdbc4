import { type ReactNode, useState } from 'react';
import { cliCommand, type CliOptions, rpcEndpointOf } from '../../../inspect/console/cli-command.ts';
import { type LoggedRequest, readLoggedRequest, specOfLogged } from '../../../inspect/console/from-logged.ts';
import { libraryCode } from '../../../inspect/console/library-code.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { tryInput } from '../../../lib/input.ts';
import { createStore } from '../../../lib/store.ts';
import { messageOf } from '../../../neofs/errors.ts';
import { networkStore } from '../../../shared/network/current-network.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { LongText } from '../../../ui/long-text.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { Tabs } from '../../../ui/tabs.tsx';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { writtenSpecs } from '../workspace/workspace.ts';
import { TokensCheckbox } from './export-dialog.tsx';

const TABS = [
  { id: 'cli', label: 'neofs-cli' },
  { id: 'library', label: 'Library code' },
] as const;

/** What was typed into the dialog, kept for the next time that it opens. */
const pathsStore = createStore<Pick<CliOptions, 'wallet' | 'config'>>({ wallet: '', config: '' });
const addressesStore = createStore<Record<string, string>>({});

async function takeApart(call: LoggedCall) {
  const request = await readLoggedRequest(call);
  return { request, spec: writtenSpecs.get(call.id) ?? (await specOfLogged(call, {})).spec };
}

const readCall = (call: LoggedCall) => takeApart(call).catch(messageOf);

interface CliCommandProps {
  call: LoggedCall;
  request: LoggedRequest;
  tokens: boolean;
}

function CliCommand({ call, request, tokens }: CliCommandProps): ReactNode {
  const paths = useStore(pathsStore);
  const addresses = useStore(addressesStore);
  const found = useStore(networkStore).endpoints.find(({ url }) => url === call.endpoint)?.found;
  const rpcEndpoint = addresses[call.endpoint] ?? rpcEndpointOf(found?.probe.node?.addresses[0] ?? '');
  const { value, problem } = tryInput(() => cliCommand(request, { ...paths, rpcEndpoint, tokens }));
  const pathField = (name: keyof typeof paths, label: string): ReactNode => (
    <Field label={label}>
      <Input
        mono
        placeholder="Optional"
        value={paths[name]}
        onValue={(path) => pathsStore.set({ ...paths, [name]: path })}
      />
    </Field>
  );
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-3">
        <Field
          label="Node’s gRPC address"
          error={!rpcEndpoint.trim() && 'neofs-cli needs one, such as host:8080'}
        >
          <Input
            mono
            value={rpcEndpoint}
            onValue={(value) => addressesStore.set({ ...addresses, [call.endpoint]: value })}
          />
        </Field>
        {pathField('wallet', 'Wallet file')}
        {pathField('config', 'Configuration file')}
      </div>
      {value ? (
        <LongText label="Command" text={value.command} fileName="command.sh" />
      ) : (
        <Notice tone="warn">{problem}</Notice>
      )}
      {value && writtenSpecs.get(call.id)?.spoil?.length ? (
        <Notice tone="warn">neofs-cli cannot spoil a request: this command sends a sound one.</Notice>
      ) : undefined}
      {value?.notes.map((note) => (
        <p key={note} className="text-xs text-muted wrap-anywhere">
          {note}
        </p>
      ))}
    </>
  );
}

interface CopyAsDialogProps {
  call: LoggedCall;
  onClose: () => void;
}

export function CopyAsDialog({ call, onClose }: CopyAsDialogProps): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('cli');
  const [tokens, setTokens] = useState(false);
  const read = useAwaited(call, readCall);
  return (
    <Dialog title={`Copy ${call.method} as`} size="lg" onClose={onClose}>
      {read === undefined && <Skeleton />}
      {typeof read === 'string' && <Notice tone="danger">{read}</Notice>}
      {typeof read === 'object' && (
        <Tabs label="Form" tabs={TABS} value={tab} onChange={setTab} className="space-y-3 pt-4">
          {tab === 'cli' ? (
            <CliCommand call={call} request={read.request} tokens={tokens} />
          ) : (
            <LongText
              label="Code"
              fileName="call.mjs"
              text={libraryCode(read.spec, { endpoint: call.endpoint, tokens })}
            />
          )}
          <TokensCheckbox checked={tokens} onChange={setTokens} />
        </Tabs>
      )}
    </Dialog>
  );
}
