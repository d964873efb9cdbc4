import { useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { type Bytes, concat, digestSha256 } from '../../lib/bytes.ts';
import { checkPayloadHash } from '../../neofs/objects/payload-check.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { readRange } from '../../neofs/objects/read-range.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { useClientFor, useContainer } from '../../shared/container/open-container.tsx';
import { verifiedPayloads } from '../../shared/container/verified-payloads.ts';

/** The largest file that is previewed whole, which means holding it in memory. */
export const MAX_WHOLE_BYTES = 64 * 1024 * 1024;

export const TEXT_STEP = 64 * 1024;

export interface ViewProps {
  head: VerifiedHeader;
  name: string;
  type: string;
  /** On the page of the file's details, where it says how the file was read and checked. */
  technical?: boolean;
  /** In the viewer, where it fills the window. */
  full?: boolean;
  /** Switches to the hex dump, or back. */
  toggleBytes: () => void;
}

export interface Read {
  bytes?: Bytes;
  /** All of it is here, and matches its hash. */
  whole: boolean;
  error: unknown;
  busy: boolean;
  readMore: () => void;
  retry: () => void;
}

/** The start of a payload, `step` bytes at a time. */
export function useBytes(head: VerifiedHeader, step: number): Read {
  const { containerId, objectId, header } = head;
  const client = useClientFor()(containerId);
  const size = Number(header.payloadLength);
  const query = useInfiniteQuery({
    // An object never changes, so the key is one that refreshing the container does not match.
    queryKey: ['payload', ...useContainer().scope, objectId, step],
    staleTime: Infinity,
    gcTime: 0,
    initialPageParam: [] as Bytes[],
    async queryFn({ pageParam: before, signal }): Promise<Bytes> {
      if (size <= step) return (await readObject(client, head, { signal })).payload as Bytes;
      const offset = before.length * step;
      const range = { offset: BigInt(offset), length: BigInt(Math.min(step, size - offset)) };
      const chunks: Uint8Array[] = [];
      for await (const chunk of readRange(client, head, range, { signal, keepOpen: true }))
        chunks.push(chunk);
      if (offset + step >= size) checkPayloadHash(header, await digestSha256(concat([...before, ...chunks])));
      return concat(chunks);
    },
    getNextPageParam: (_, pages) => (pages.length * step < size ? pages : undefined),
  });
  const pages = query.data?.pages;
  const bytes = useMemo(() => (pages && pages.length > 1 ? concat(pages) : pages?.[0]), [pages]);
  const whole = bytes?.length === size;
  useEffect(() => {
    if (!whole) return;
    verifiedPayloads.update((ids) => [...ids, objectId]);
    return () => verifiedPayloads.update((ids) => ids.toSpliced(ids.indexOf(objectId), 1));
  }, [whole, objectId]);
  return {
    bytes,
    whole,
    error: query.error,
    busy: query.isFetching,
    readMore: () => void query.fetchNextPage(),
    retry: () => void query.refetch(),
  };
}

/** A blob URL can be opened as a page of this origin, so never pass a `type` that came from the file. */
export function useBlobUrl(
  bytes: Bytes | Blob | undefined,
  type = 'application/octet-stream',
): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!bytes) return;
    const made = URL.createObjectURL(new Blob([bytes], { type }));
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [bytes, type]);
  return url;
}
