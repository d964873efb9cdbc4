import { connectPeer, unpackError } from '../../downloads/service-worker/rpc.ts';
import { settingsOf, tokenCalls } from '../../downloads/service-worker/signing-for-worker.ts';
import { wasPlain } from '../../files/folder/plain-folders.ts';
import { fileRulesOf } from '../../files/history.ts';
import type { ConnectIndex } from '../../files/index/index-handle.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { handleSearchProblem } from '../container/outages.ts';
import { recordCall } from '../shell/traffic.ts';
import type { IndexPageCalls, IndexWorkerCalls, OpenIndex } from './index-messages.ts';

/** One worker holds every index, and ends with the last of them. */
let running: { worker: Worker; open: Set<(error: Error) => void> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./index-worker.ts', import.meta.url), { type: 'module' });
  const open = new Set<(error: Error) => void>();
  worker.onerror = () => {
    for (const fail of open)
      fail(new Error('The part of the page that searches did not start. Try again, or reload.'));
  };
  return { worker, open };
}

export const connectIndex: ConnectIndex = async (client, containerId, onStatus, onBroken) => {
  const rules = fileRulesOf(await recentContainer(client, containerId));
  running ??= start();
  const { worker, open } = running;
  const { port1, port2 } = new MessageChannel();
  const calls: IndexPageCalls = {
    ...tokenCalls(client),
    sign: (data, scheme) => client.identity.signer.sign(data, scheme),
    logged: recordCall,
    problem: (problem) => handleSearchProblem({ ...problem, client }),
    changed: (status) => onStatus({ ...status, error: status.error && unpackError(status.error) }),
  };
  const peer = connectPeer<IndexWorkerCalls>(port1, calls);
  function close(reason: Error): void {
    peer.tell('close');
    peer.close(reason);
    if (!open.delete(fail) || open.size > 0) return;
    worker.terminate();
    running = undefined;
  }
  function fail(error: Error): void {
    close(error);
    onBroken(error);
  }
  open.add(fail);
  worker.postMessage(
    {
      client: settingsOf(client),
      containerId,
      rules,
      isPlain: wasPlain(containerId, ''),
    } satisfies OpenIndex,
    [port2],
  );
  return { ...peer, close: () => close(new DOMException('The listing was dropped.', 'AbortError')) };
};
