import type { ReactNode } from 'react';
import { toHex } from '../lib/bytes.ts';
import { type NodeInfo, NodeInfo_State } from '../neofs/gen/netmap/types_pb.ts';
import { nodeAttribute } from '../neofs/policy/filters.ts';
import { CopyId } from './copy.tsx';
import { StatusBadge } from './notice.tsx';
import type { Tone } from './tone.ts';
import { VisibleText } from './visible-text.tsx';

const MAX_PLACE_LENGTH = 80;
const regions = new Intl.DisplayNames('en', { type: 'region' });

/** The two-letter code of a node's country, or nothing. */
export function nodeCountry(node: NodeInfo): string {
  const code = nodeAttribute(node, 'CountryCode') || nodeAttribute(node, 'UN-LOCODE').slice(0, 2);
  return /^[a-z]{2}$/i.test(code) ? code.toUpperCase() : '';
}

export const countryName = (code: string): string => (code && regions.of(code)) || code;

/** "Helsinki, Finland", or as much of that as the node says. */
export function nodePlace(node: NodeInfo): string {
  const city = nodeAttribute(node, 'Location');
  const country = countryName(nodeCountry(node)) || nodeAttribute(node, 'Country');
  return [...new Set([city, country])].filter(Boolean).join(', ').slice(0, MAX_PLACE_LENGTH);
}

const STATES: Record<number, [label: string, tone: Tone]> = {
  [NodeInfo_State.ONLINE]: ['Online', 'ok'],
  [NodeInfo_State.OFFLINE]: ['Offline', 'danger'],
  [NodeInfo_State.MAINTENANCE]: ['Maintenance', 'warn'],
};

export const nodeStateName = ({ state }: NodeInfo): string => STATES[state]?.[0] ?? `State ${state}`;

export function NodeState({ node }: { node: NodeInfo }): ReactNode {
  const tone = STATES[node.state]?.[1] ?? 'neutral';
  return <StatusBadge tone={tone}>{nodeStateName(node)}</StatusBadge>;
}

/** A node as a person knows it: by its place, and by its key. Its state shows only when it is not online. */
export function NodeLabel({ node }: { node: NodeInfo }): ReactNode {
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2">
      <span className="font-medium">
        <VisibleText text={nodePlace(node) || 'No location'} />
      </span>
      <CopyId value={toHex(node.publicKey)} what="node key" />
      {node.state !== NodeInfo_State.ONLINE && <NodeState node={node} />}
    </span>
  );
}
