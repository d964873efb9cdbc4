import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '../../neofs/errors.ts';
import { diagnose } from './diagnose.ts';
import type { EndpointHealth } from './endpoint-pool.ts';

/** The likely cause of an endpoint's failure, and what to do about it. */
export function Diagnosis({ url, error }: Pick<EndpointHealth, 'url' | 'error'>): ReactNode {
  const { data } = useQuery({
    queryKey: ['diagnosis', url, messageOf(error), navigator.onLine],
    queryFn: () => diagnose(url, error),
    placeholderData: (previous) => previous,
  });
  if (!data) return <p className="text-muted">Looking for the cause…</p>;
  return (
    <>
      <p>{data.cause}</p>
      <p className="text-muted">{data.advice}</p>
    </>
  );
}
