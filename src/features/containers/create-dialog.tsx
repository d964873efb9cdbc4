import { create as createMessage } from '@bufbuild/protobuf';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from '../../neofs/acl/container-kinds.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { NodeInfo_State, PlacementPolicySchema } from '../../neofs/gen/netmap/types_pb.ts';
import { getNetmap } from '../../neofs/network/info.ts';
import { hasNoRedundancy, ONE_COPY_RISK } from '../../neofs/policy/rules.ts';
import { refreshMyContainers } from '../../shared/container/container-lists.ts';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { useClient, useScope } from '../../shared/network/client.ts';
import type { ContainerDraft } from '../../shared/shell/extension.ts';
import { goTo } from '../../shared/shell/location.ts';
import { Slot } from '../../shared/views/slots.tsx';
import { ChainProgress, type Stage } from '../../ui/chain-progress.tsx';
import { Field, Input, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toast.tsx';
import { AccessChoice, defaultAccess } from './access-choice.tsx';
import { explainRefusal } from './explain-refusal.ts';

const MAX_COPIES = 8;
const USUAL_COPIES = 2;

const copiesPolicy = (count: number): ContainerDraft['policy'] => ({ replicas: [{ count }] });

/** The number of copies, when that is all that a policy says. */
function plainCopies(policy: ContainerDraft['policy']): number | undefined {
  const { replicas = [], selectors, ecRules, containerBackupFactor } = policy;
  const saysMore = selectors?.length || ecRules?.length || containerBackupFactor;
  return replicas.length === 1 && !saysMore ? replicas[0]?.count : undefined;
}

export default function CreateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const client = useClient();
  const [network] = useScope();
  const { data: online = USUAL_COPIES, isLoading } = useQuery({
    queryKey: [network, 'online-nodes'],
    async queryFn({ signal }) {
      const { nodes } = await getNetmap(client, { signal });
      return Math.max(1, nodes.filter(({ state }) => state === NodeInfo_State.ONLINE).length);
    },
  });
  const [name, setName] = useState('');
  const [access, setAccess] = useState(() => defaultAccess(client));
  const [changes, setChanges] = useState<Partial<ContainerDraft>>({});
  const [stage, setStage] = useState<Stage>();
  const shown = useRef(false);
  useEffect(() => {
    shown.current = true;
    return () => {
      shown.current = false;
    };
  }, []);
  const draft: ContainerDraft = {
    policy: copiesPolicy(Math.min(online, USUAL_COPIES)),
    attributes: [],
    ...changes,
  };
  const change = (more: Partial<ContainerDraft>): void => setChanges((before) => ({ ...before, ...more }));
  const copies = plainCopies(draft.policy);
  const mostCopies = Math.min(Math.max(online, copies ?? 1), MAX_COPIES);

  async function create(): Promise<void> {
    if (!name.trim()) throw new InputError('Give the container a name.');
    const problem = draft.problem ?? draft.nameProblem ?? draft.feeProblem;
    if (problem) throw new InputError(problem);
    const shareable = access.kind === 'shareable';
    const attributes = [
      { key: 'Name', value: name.trim() },
      ...(shareable ? [SHAREABLE_ATTRIBUTE] : []),
      ...draft.attributes,
    ];
    const records = shareable ? CONTAINER_KINDS.shareable.records?.() : undefined;
    try {
      const id = await createContainer(
        client,
        { basicAcl: access.basicAcl, policy: draft.policy, attributes, records },
        { onStage: setStage },
      );
      if (shown.current) goTo(`/c/${id}`);
      else toast(`Created ${name.trim()}`);
    } catch (error) {
      throw explainRefusal(error, draft.policy);
    } finally {
      setStage(undefined);
      void refreshMyContainers();
    }
  }

  return (
    <ConfirmDialog
      title="New container"
      action="Create"
      size="md"
      disabled={isLoading}
      onConfirm={create}
      onClose={onClose}
    >
      <Field label="Name">
        <Input data-autofocus required maxLength={200} placeholder="Photos" value={name} onValue={setName} />
      </Field>
      <AccessChoice value={access} onChange={setAccess} />
      <Field label="Copies" hint="Each copy is kept on a different node, and paid for.">
        <Select
          className="max-w-56"
          value={copies ?? ''}
          onValue={(value) => change({ policy: copiesPolicy(Number(value)) })}
          options={Array.from({ length: mostCopies }, (_, index) => [index + 1, index + 1])}
        >
          {copies === undefined && <option value="">As the policy says</option>}
        </Select>
      </Field>
      {hasNoRedundancy(createMessage(PlacementPolicySchema, draft.policy)) && (
        <Notice tone="warn">{ONE_COPY_RISK}</Notice>
      )}
      <Slot name="container.create" draft={draft} onChange={change} />
      <ChainProgress stage={stage} />
    </ConfirmDialog>
  );
}
