import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { nameOf } from '../../files/paths.ts';
import { type Attribute, attributeValue } from '../../neofs/messages/attributes.ts';
import { headObject } from '../../neofs/objects/head.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { useClientFor, useContainer } from './open-container.tsx';

export function useHeader(containerId: string, objectId: string | undefined): UseQueryResult<VerifiedHeader> {
  const client = useClientFor()(containerId);
  const { scope } = useContainer();
  return useQuery({
    queryKey: [...scope, 'header', containerId, objectId],
    queryFn: ({ signal }) => headObject(client, { containerId, objectId: objectId ?? '' }, { signal }),
    enabled: objectId !== undefined,
    // A view that is drawn because of a failure must not clear it by asking again. The next visit does.
    retryOnMount: false,
    gcTime: 0,
  });
}

/** Undefined for an object that has neither a path nor a name. */
export function fileNameIn(attributes: readonly Attribute[]): string | undefined {
  const path = attributeValue(attributes, 'FilePath');
  return (path && nameOf(path)) || attributeValue(attributes, 'FileName');
}
