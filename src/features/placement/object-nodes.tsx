import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { type ObjectAddress, refText } from '../../neofs/messages/ids.ts';
import { EC_PART_INDEX } from '../../neofs/objects/ec-attributes.ts';
import { headRaw } from '../../neofs/objects/head.ts';
import { readSplitChain } from '../../neofs/objects/split-chain.ts';
import { ruleTitle } from '../../neofs/policy/describe.ts';
import { objectNodes } from '../../neofs/policy/placement.ts';
import type { Rule } from '../../neofs/policy/rules.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Loaded } from '../../shared/views/chain-data.tsx';
import { Select } from '../../ui/field.tsx';
import { formatNumber, shortId } from '../../ui/format.ts';
import { Badge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { ContainerPlacement } from './container-placement.tsx';
import { NodeList } from './node-list.tsx';

interface Storage {
  /** The IDs that nodes are ranked by: the object's own, or one for each part of a split file. */
  pivots: string[];
  /** Tombstones, locks and links are sent to every node of the container. */
  everywhere?: boolean;
}

async function storageOf(client: NeoFSClient, address: ObjectAddress, options: Abortable): Promise<Storage> {
  const answer = await headRaw(client, address, options);
  if ('split' in answer) {
    const parts = (await readSplitChain(client, address, options))?.parts ?? [];
    return { pivots: parts.length > 0 ? parts.map(({ objectId }) => objectId) : [address.objectId] };
  }
  const { objectType, attributes, split } = answer.header;
  const ecParent = attributeValue(attributes, EC_PART_INDEX) && refText(split?.parent);
  return {
    pivots: [ecParent || address.objectId],
    everywhere: [ObjectType.TOMBSTONE, ObjectType.LOCK, ObjectType.LINK].includes(objectType),
  };
}

function Role({ rule: { count, dataParts }, index }: { rule: Rule; index: number }): ReactNode {
  if (index >= count) return <Badge>Reserve</Badge>;
  if (dataParts === undefined) return <Badge tone="ok">Primary</Badge>;
  return (
    <Badge tone="ok">{index < dataParts ? `Data ${index + 1}` : `Parity ${index - dataParts + 1}`}</Badge>
  );
}

function Ranking({ pivots, everywhere }: Storage): ReactNode {
  const { containerId, info } = useContainer();
  const [pivot = '', setPivot] = useState(pivots[0]);
  const policy = info.container.placementPolicy;
  return (
    <>
      {everywhere && <p className="text-muted">An object of this type is sent to all of these nodes.</p>}
      {pivots.length > 1 && (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <p>This file is stored as {formatNumber(pivots.length)} parts, each with nodes of its own.</p>
          <Select
            aria-label="Part"
            className="w-auto!"
            value={pivot}
            onValue={setPivot}
            options={pivots.map((id, index) => [id, `Part ${index + 1}: ${shortId(id)}`])}
          />
        </div>
      )}
      {policy && (
        <ContainerPlacement containerId={containerId} policy={policy}>
          {(rules, netmap) =>
            objectNodes(rules, netmap, pivot).map(({ rule, nodes }, ruleIndex) => (
              <NodeList
                key={ruleIndex}
                label={`Nodes for ${ruleTitle(rule)}`}
                nodes={nodes}
                aside={(index) => !everywhere && <Role rule={rule} index={index} />}
              />
            ))
          }
        </ContainerPlacement>
      )}
    </>
  );
}

export default function ObjectNodes({ containerId, objectId }: SlotProps['object.section']): ReactNode {
  const { client, scope } = useContainer();
  const query = useQuery({
    queryKey: [...scope, 'storage', objectId],
    queryFn: ({ signal }) => storageOf(client, { containerId, objectId }, { signal }),
  });
  return (
    <Section
      title="Where it is kept"
      description="By the container’s policy and today’s network map. A reserve steps in when a node before it is away."
    >
      <Loaded query={query}>{(storage) => <Ranking key={objectId} {...storage} />}</Loaded>
    </Section>
  );
}
