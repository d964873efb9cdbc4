import { type ReactNode, useMemo, useState } from 'react';
import { InputError } from '../../../lib/input.ts';
import { PRESETS } from '../../../neofs/acl/basic.ts';
import { publicRead } from '../../../neofs/acl/templates.ts';
import { issueImpersonation } from '../../../neofs/compat/frostfs-bearer.ts';
import type { BearerToken } from '../../../neofs/gen/acl/types_pb.ts';
import { parseOwner } from '../../../neofs/messages/ids.ts';
import { issueBearer } from '../../../neofs/tokens/bearer.ts';
import type { TokenIssuer } from '../../../neofs/tokens/session.ts';
import { useMyContainers } from '../../../shared/container/container-lists.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient, useNetworkInfo } from '../../../shared/network/client.ts';
import { type Deadline, DeadlineField, lastEpochOf } from '../../../ui/deadline-field.tsx';
import { Checkbox, Field, Input, Select } from '../../../ui/field.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { RuleEditor } from '../rules/rule-editor.tsx';

interface Props {
  issuer: TokenIssuer;
  onIssued: (token: BearerToken) => void;
  onClose: () => void;
}

export function BuildDialog({ issuer, onIssued, onClose }: Props): ReactNode {
  const client = useClient();
  const { capabilities } = client;
  const clock = useNetworkInfo();
  const { containers } = useMyContainers();
  const [chosenId, setChosenId] = useState<string>();
  const [records, setRecords] = useState(publicRead);
  const [until, setUntil] = useState<Deadline>({ form: 'duration', text: '1 day' });
  const [holder, setHolder] = useState('');
  const [impersonating, setImpersonating] = useState(false);
  const container = containers.find(({ id }) => id === chosenId) ?? containers[0];
  const basicAcl = container?.info?.container.basicAcl ?? PRESETS['eacl-public-read-write'];
  const setup = useMemo(
    () => ({ bearer: true, records, basicAcl, owner: issuer.address, capabilities }),
    [records, basicAcl, issuer, capabilities],
  );

  async function sign(): Promise<void> {
    const terms = {
      lifetime: { iat: 0n, nbf: 0n, exp: lastEpochOf(clock, until) as bigint },
      user: holder.trim() ? parseOwner(holder) : undefined,
    };
    if (impersonating) return onIssued(await issueImpersonation(issuer, terms));
    if (!container) throw new InputError('A token is for one of your containers, and you have none yet.');
    onIssued(await issueBearer(client, issuer, { ...terms, containerId: container.id, records }));
  }

  return (
    <ConfirmDialog title="Build a bearer token" action="Sign" size="lg" onConfirm={sign} onClose={onClose}>
      <DeadlineField label="It ends" clock={clock} value={until} onChange={setUntil} />
      <Field label="Only for this account" hint="Leave it empty for anyone who holds the token">
        <Input mono placeholder="N…" value={holder} onValue={setHolder} />
      </Field>
      {capabilities.flavour === 'frostfs' && (
        <Checkbox
          label="Impersonate me"
          hint="Its holder can do all that you can, in every container."
          checked={impersonating}
          onChange={() => setImpersonating(!impersonating)}
        />
      )}
      {!impersonating && (
        <Field label="Container">
          <Select
            value={container?.id ?? ''}
            onValue={setChosenId}
            options={containers.map(({ id, name }) => [id, visibleText(name)])}
          />
        </Field>
      )}
      {!impersonating && container && (
        <RuleEditor containerId={container.id} setup={setup} onChange={setRecords} />
      )}
    </ConfirmDialog>
  );
}
