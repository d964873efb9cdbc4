import type { ReactNode } from 'react';
import { formatSize } from './format.ts';
import { Progress } from './progress.tsx';
import { Stat } from './stats.tsx';

interface QuotaStatProps {
  label: string;
  used: bigint;
  quota: { soft?: bigint; hard?: bigint };
}

/** Past the soft limit nodes only log a warning. At the hard one they refuse uploads. */
export function QuotaStat({ label, used, quota: { soft, hard } }: QuotaStatProps): ReactNode {
  const limit = hard ?? soft;
  if (limit === undefined) return <Stat label={label}>No limit</Stat>;
  const words = [
    hard === undefined
      ? 'A soft limit: uploads go on'
      : used >= hard
        ? 'Full: uploads are refused'
        : 'Uploads stop here',
    hard !== undefined && soft !== undefined && `soft limit ${formatSize(soft)}`,
  ];
  return (
    <Stat
      label={label}
      note={
        <>
          <Progress label={`${label} used`} value={Number(used) / Number(limit)} className="my-1.5" />
          {words.filter(Boolean).join('; ')}
        </>
      }
    >
      {formatSize(limit)}
    </Stat>
  );
}
