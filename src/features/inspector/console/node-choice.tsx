import { type ReactNode, useId } from 'react';
import { useClient } from '../../../shared/network/client.ts';
import { networkStore } from '../../../shared/network/current-network.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Checkbox, Input, Select } from '../../../ui/field.tsx';
import { shortEndpoint } from '../call/wording.ts';
import { firstNodeStore, secondNodeStore } from '../workspace/workspace.ts';

/** Where the request goes: one of the connected endpoints, and if wished any second one. */
export function NodeChoice(): ReactNode {
  const listId = useId();
  const { connection } = useClient();
  const urls = useStore(networkStore).endpoints.map(({ url }) => url);
  const chosen = useStore(firstNodeStore);
  const first = urls.find((url) => url === chosen) ?? connection.endpoint;
  const second = useStore(secondNodeStore);
  const others = urls.filter((url) => url !== first);
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
      {urls.length > 1 && (
        <Select
          aria-label="Node"
          className="w-auto! max-w-full"
          value={first}
          onValue={firstNodeStore.set}
          options={urls.map((url) => [url, `To ${shortEndpoint(url)}`])}
        />
      )}
      <Checkbox
        label="Also send to a second node"
        checked={second !== undefined}
        onChange={() => secondNodeStore.set(second === undefined ? (others[0] ?? '') : undefined)}
      />
      {second !== undefined && (
        <>
          <Input
            mono
            aria-label="Second node"
            placeholder="https://grpc-web endpoint"
            list={listId}
            value={second}
            onValue={secondNodeStore.set}
            className="flex-1 basis-48"
          />
          <datalist id={listId}>
            {others.map((url) => (
              <option key={url} value={url} />
            ))}
          </datalist>
        </>
      )}
    </div>
  );
}
