import type { ReactNode } from 'react';
import { aclHex, PRESETS } from '../../neofs/acl/basic.ts';
import { withoutRules } from '../../neofs/acl/effective.ts';
import { useQueryParams } from '../../shared/shell/location.ts';
import { AclExplorer } from '../../shared/views/acl-explorer.tsx';
import { Page } from '../../ui/page.tsx';

const EXAMPLE = withoutRules(PRESETS['public-read']);

export default function AclPage(): ReactNode {
  const isZero = [aclHex(0), '0'].includes(useQueryParams().get('value') ?? '');
  return (
    <Page
      title="Basic ACL"
      description="A container’s 32 bits say who may do what. Paste a value, or change a bit."
    >
      <AclExplorer setup={EXAMPLE} />
      {isZero && <p className="text-muted">On FrostFS, zero leaves access to the policy engine (APE).</p>}
    </Page>
  );
}
