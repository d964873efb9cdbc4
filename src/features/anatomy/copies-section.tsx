import { useQuery } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { localClientOf } from '../../neofs/containers/reach.ts';
import { isAbort, isMissing, messageOf } from '../../neofs/errors.ts';
import { headRaw } from '../../neofs/objects/head.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { StatusText } from '../../ui/status-chip.tsx';

function Holder({ transport, objectId }: { transport: Transport; objectId: string }): ReactNode {
  const { client, containerId, scope } = useContainer();
  const { data } = useQuery({
    queryKey: [...scope, 'copy', objectId, transport.endpoint],
    async queryFn({ signal }): Promise<{ holds?: boolean; problem?: string }> {
      const local = localClientOf(client, transport);
      try {
        return { holds: !('split' in (await headRaw(local, { containerId, objectId }, { signal }))) };
      } catch (error) {
        if (isAbort(error)) throw error;
        return isMissing(error) ? { holds: false } : { problem: messageOf(error) };
      }
    },
  });
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-3 px-3 py-2">
      <span className="font-mono text-xs wrap-anywhere">{transport.endpoint}</span>
      {!data && <Badge>Asking…</Badge>}
      {data?.problem && (
        <span className="text-xs text-warn wrap-anywhere">
          <StatusText text={data.problem} />
        </span>
      )}
      {data?.holds === false && <Badge>No copy</Badge>}
      {data?.holds && (
        <Badge tone="ok" icon={Check}>
          Holds a copy
        </Badge>
      )}
    </li>
  );
}

/** `objectId` is the object itself, or the first part of a split one, whose root has no copies of its own. */
export function CopiesSection({ objectId, ofPiece }: { objectId: string; ofPiece: boolean }): ReactNode {
  const { transports } = useContainer().client.connection.options;
  return (
    transports.length > 1 && (
      <Section
        title="Copies"
        description={`Each endpoint is asked for ${ofPiece ? 'part 1' : 'the object'} on its own disks (TTL 1).`}
      >
        <ul className="card divide-y">
          {transports.map((transport) => (
            <Holder key={transport.endpoint} transport={transport} objectId={objectId} />
          ))}
        </ul>
      </Section>
    )
  );
}
