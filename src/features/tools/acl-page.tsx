import type { ReactNode } from 'react';
import { tryInput } from '../../lib/input.ts';
import { aclHex, parseBasicAcl, PRESETS } from '../../neofs/acl/basic.ts';
import { setQueryParams, useQueryParams } from '../../shared/shell/location.ts';
import { AclGrid } from '../../ui/acl-grid.tsx';
import { AclInput } from '../../ui/acl-input.tsx';
import { Page } from '../../ui/page.tsx';

export default function AclPage(): ReactNode {
  const text = useQueryParams().get('value') ?? undefined;
  const value = tryInput(() => parseBasicAcl(text ?? '')).value ?? PRESETS['public-read'];
  const change = (next: number): void => setQueryParams({ value: aclHex(next) });
  return (
    <Page
      title="Basic ACL"
      width="narrow"
      description="The 32 bits, fixed when a container is made, that say who may do what. Type a value or tick the boxes."
    >
      <AclInput value={value} onChange={change} initialText={text} />
      <AclGrid value={value} onChange={change} />
      {value === 0 && (
        <p className="text-muted">
          On FrostFS, zero means “decided by APE”: access is left to the policy engine.
        </p>
      )}
    </Page>
  );
}
