import type { ReactNode } from 'react';
import { ContainerCards } from '../../shared/container/container-cards.tsx';
import { useListed } from '../../shared/container/container-lists.ts';
import { activeProfile, DEFAULT_PROFILE_ID, settingsStore } from '../../shared/network/profiles.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Section } from '../../ui/page.tsx';
import { useSandboxState } from './sandbox-state.ts';

export default function Samples(): ReactNode {
  const inUse = activeProfile(useStore(settingsStore)).id === DEFAULT_PROFILE_ID;
  const { data } = useSandboxState();
  const ids = data?.samples ?? [];
  const containers = useListed(inUse ? ids : []);
  return (
    inUse && (
      <Section
        title={containers.length > 0 ? 'Samples in the sandbox' : 'Sandbox'}
        description={
          data && data.nodes.length > 1
            ? `This is a sandbox: ${data.nodes.length} practice nodes on this machine.`
            : 'This is a sandbox: a practice node on this machine. It stores one copy of each file, whatever a container’s policy says.'
        }
      >
        {containers.length > 0 && <ContainerCards containers={containers} />}
      </Section>
    )
  );
}
