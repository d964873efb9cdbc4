import { useQuery } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Transport } from '../../neofs/transport/transport.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { askForCopy } from './copies.ts';

function Holder({ transport, objectId }: { transport: Transport; objectId: string }): ReactNode {
  const { client, containerId, scope } = useContainer();
  const { data } = useQuery({
    queryKey: [...scope, 'copy', objectId, transport.endpoint],
    queryFn: ({ signal }) => askForCopy(client, transport, { containerId, objectId }, { signal }),
  });
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-3 px-3 py-2">
      <span className="font-mono text-xs wrap-anywhere">{transport.endpoint}</span>
      {!data && <Badge>Asking…</Badge>}
      {data && 'problem' in data && <span className="text-xs text-warn wrap-anywhere">{data.problem}</span>}
      {data &&
        'holds' in data &&
        (data.holds ? (
          <Badge tone="ok" icon={Check}>
            Holds a copy
          </Badge>
        ) : (
          <Badge>No copy</Badge>
        ))}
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
