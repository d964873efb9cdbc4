import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ObjectType } from '../../neofs/gen/object/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { readSplitChain } from '../../neofs/objects/split-chain.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { examineHeader } from './checks.ts';
import { ChecksSection } from './checks-section.tsx';
import { CopiesSection } from './copies-section.tsx';
import { GroupSection } from './group-section.tsx';
import { LocksSection } from './locks-section.tsx';
import { ChainSection, CodedSection } from './pieces.tsx';

/** The checks, parts, copies and locks of one object. */
export default function Anatomy(address: ObjectAddress): ReactNode {
  const { client, scope, info } = useContainer();
  const { objectId } = address;
  const { data: examined } = useQuery({
    queryKey: [...scope, 'examined', objectId],
    queryFn: ({ signal }) => examineHeader(client, address, { signal }),
  });
  const head = examined?.head;
  const split = useQuery({
    queryKey: [...scope, 'chain', objectId],
    queryFn: async ({ signal }) => (await readSplitChain(client, address, { signal })) ?? null,
    enabled: head !== undefined,
  });
  if (!examined) return null;
  const chain = split.data ?? undefined;
  const piece = { objectId: chain?.parts[0]?.objectId ?? objectId, ofPiece: chain !== undefined };
  const coded = Boolean(info.container.placementPolicy?.ecRules.length);
  return (
    <>
      <ChecksSection address={address} examined={examined} chain={chain} />
      <ErrorCard error={split.error} />
      {chain && head && <ChainSection chain={chain} root={head} />}
      {split.isSuccess && (coded ? <CodedSection {...piece} /> : <CopiesSection {...piece} />)}
      {head?.header.objectType === ObjectType.REGULAR && <LocksSection address={address} />}
      {head?.header.objectType === ObjectType.STORAGE_GROUP && <GroupSection address={address} />}
    </>
  );
}
