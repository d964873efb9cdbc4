import type { ReactNode } from 'react';
import { ContainerCards } from '../../shared/container/container-cards.tsx';
import { useListed } from '../../shared/container/container-lists.ts';
import { useIsOnSandbox, useSandboxState } from '../../shared/network/sandbox.ts';
import { Section } from '../../ui/page.tsx';

export default function Samples(): ReactNode {
  const inUse = useIsOnSandbox();
  const { data } = useSandboxState();
  const ids = data?.samples ?? [];
  const containers = useListed(inUse ? ids : []);
  return (
    inUse && (
      <Section
        title={containers.length > 0 ? 'Samples in the sandbox' : 'Sandbox'}
        description={
          data && data.nodes.length > 1
            ? `${data.nodes.length} practice nodes on this machine.`
            : 'A practice node on this machine. It keeps one copy of each file.'
        }
      >
        {containers.length > 0 && <ContainerCards containers={containers} />}
      </Section>
    )
  );
}
