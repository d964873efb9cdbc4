import type { ReactNode } from 'react';
import { LinkButton } from '../../ui/button.tsx';
import { formatCount } from '../../ui/format.ts';
import { ProblemCard } from '../../ui/problem-card.tsx';
import { getConfig } from '../shell/config.ts';
import { useStore } from '../shell/use-store.ts';
import { CheckButton } from './check-button.tsx';
import { networkStore } from './current-network.ts';
import { Diagnosis } from './diagnosis.tsx';

const SHOWN_ENDPOINTS = 3;

export default function NodeDown(): ReactNode {
  const { endpoints } = useStore(networkStore);
  const unshown = endpoints.length - SHOWN_ENDPOINTS;
  return (
    <div className="mx-auto w-full max-w-2xl overflow-y-auto py-4 not-in-[.space-y-7]:px-4">
      <ProblemCard
        title={endpoints.length > 0 ? 'No node can be reached' : 'No node is set'}
        actions={
          <>
            <CheckButton size="sm">Try again</CheckButton>
            <LinkButton size="sm" href="/connection">
              Connection settings
            </LinkButton>
          </>
        }
      >
        {endpoints.length === 0 && (
          <p>{getConfig().problem ?? 'This page needs the address of a node’s grpc-web proxy.'}</p>
        )}
        {getConfig().unknownKeys?.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        {endpoints.slice(0, SHOWN_ENDPOINTS).map(({ url, error }) => (
          <div key={url} className="space-y-1">
            <p className="font-mono text-xs text-muted">{url}</p>
            <Diagnosis url={url} error={error} />
          </div>
        ))}
        {unshown > 0 && <p>{formatCount(unshown, 'more endpoint does', 'more endpoints do')} not serve.</p>}
      </ProblemCard>
    </div>
  );
}
