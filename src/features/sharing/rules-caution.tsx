import type { ReactNode } from 'react';
import { shareability } from '../../neofs/acl/share.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Notice } from '../../ui/notice.tsx';
import type { MadeLink } from './made-links.ts';
import { useMyLinks } from './my-links.ts';

function kindOf({ path }: MadeLink): Parameters<typeof shareability>[1] {
  if (path.startsWith('/upload/')) return 'upload';
  return path.startsWith('/get/') ? 'files' : 'container';
}

/** A link without a token works only while the container's own rules let strangers in. A token's rules replace those. */
export default function RulesCaution({ records }: SlotProps['access.saving']): ReactNode {
  const { containerId, info } = useContainer();
  const setup = { basicAcl: info.container.basicAcl, owner: info.owner, records };
  return useMyLinks()
    .filter((link) => link.containerId === containerId && link.lastEpoch === undefined)
    .filter((link) => shareability(setup, kindOf(link)) !== 'open')
    .map(({ path, label }) => (
      <Notice key={path} tone="warn">
        Your link ({label}) needs the container to stay open, and may not work under these rules.
      </Notice>
    ));
}
