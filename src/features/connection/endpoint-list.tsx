import type { ReactNode } from 'react';
import { nodeAttribute } from '../../neofs/policy/filters.ts';
import type { NetworkState } from '../../shared/network/current-network.ts';
import { Diagnosis } from '../../shared/network/diagnosis.tsx';
import type { EndpointHealth } from '../../shared/network/endpoint-pool.ts';
import type { EndpointReport } from '../../shared/network/examine.ts';
import { factLine } from '../../ui/format.ts';
import { nodePlace } from '../../ui/node-label.tsx';
import { Badge, StatusBadge } from '../../ui/notice.tsx';
import type { Tone } from '../../ui/tone.ts';

const STATES: Record<EndpointHealth['state'], { label: string; tone: Tone; note?: string }> = {
  checking: { label: 'Checking', tone: 'neutral' },
  up: { label: 'Serving', tone: 'ok' },
  maintenance: {
    label: 'In maintenance',
    tone: 'warn',
    note: 'The node reads and writes no files for now. Calls go to the next endpoint.',
  },
  down: { label: 'Down', tone: 'danger' },
  foreign: {
    label: 'Another network',
    tone: 'danger',
    note: 'This node serves another network than the first that answered, so it is never used. Give it a profile of its own.',
  },
  incompatible: {
    label: 'Older API',
    tone: 'warn',
    note: 'This node would refuse requests made for the first that answered, so it is never used. Put it first to use both.',
  },
};

function describe({ probe: { capabilities, version, node }, latencyMs }: EndpointReport): string {
  const release = node ? nodeAttribute(node, 'Version').slice(0, 40) : '';
  return factLine(
    `${capabilities.flavour === 'frostfs' ? 'FrostFS' : 'NeoFS'} ${release}`.trim(),
    `API ${version.major}.${version.minor}`,
    node && nodePlace(node),
    `${Math.max(1, Math.round(latencyMs))} ms`,
  );
}

export function EndpointList({ endpoints, established }: NetworkState): ReactNode {
  return (
    <ul aria-label="Endpoints" className="card divide-y">
      {endpoints.map(({ url, state, found, error }) => {
        const { label, tone, note } = STATES[state];
        return (
          <li key={url} className="space-y-1 px-3 py-2.5 wrap-anywhere">
            <div className="flex flex-wrap items-center gap-2">
              <span className="mr-auto font-mono text-xs font-medium">{url}</span>
              {state === 'up' && established?.connection.endpoint === url && (
                <Badge tone="info">In use</Badge>
              )}
              <StatusBadge tone={tone}>{label}</StatusBadge>
            </div>
            {found && state !== 'down' && <p className="text-muted">{describe(found)}</p>}
            {state === 'down' || (state === 'foreign' && error) ? (
              <Diagnosis url={url} error={error} />
            ) : (
              note && <p>{note}</p>
            )}
          </li>
        );
      })}
    </ul>
  );
}
