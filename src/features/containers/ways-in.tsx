import { ArrowRight } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { Link } from 'wouter';
import { PRESETS } from '../../neofs/acl/basic.ts';
import { useListed, useMyContainers, usePins } from '../../shared/container/container-lists.ts';
import { useIsOnSandbox, useSandboxState } from '../../shared/network/sandbox.ts';
import { cx } from '../../ui/cx.ts';
import { OpenForm } from './open-form.tsx';

const SearchWhereDialog = lazy(() => import('./search-where-dialog.tsx'));

const TILE =
  'card group flex min-w-0 flex-col gap-2 rounded-xl p-2 text-left hover:border-edge hover:bg-canvas @lg:p-3';
const TERM = 'rounded-md bg-surface px-1.5 py-0.5 font-semibold';

const CONDITIONS = (
  <>
    <span className={TERM}>Place=Alps</span>
    <span className={cx(TERM, '@max-4xl:hidden')}>Rating≥4</span>
  </>
);

const SUM = (
  <>
    <span className={cx(TERM, '@lg:@max-4xl:hidden')}>2049</span>
    <span className="@max-4xl:hidden">=</span>
    <span className="@max-lg:hidden">1024×2+1</span>
  </>
);

/** One square of four bits for each hex digit. */
const BITS = [28, 24, 20, 16, 12, 8, 4, 0].map((shift) => (
  <span key={shift} className="grid max-w-5 flex-1 grid-cols-2 gap-px">
    {[3, 2, 1, 0].map((bit) => (
      <span
        key={bit}
        className={cx(
          'aspect-square rounded-xs bg-current',
          ((PRESETS['public-read'] >>> (shift + bit)) & 1) === 0 && 'opacity-20',
        )}
      />
    ))}
  </span>
));

function Face({ title, look, children }: { title: string; look: string; children: ReactNode }): ReactNode {
  return (
    <>
      <span className="flex items-center justify-between gap-1 font-semibold @max-lg:order-last @max-lg:text-xs">
        {title}
        <ArrowRight className="text-muted group-hover:text-ink @max-4xl:hidden" />
      </span>
      <span
        aria-hidden
        className={cx(
          'flex h-8 w-full shrink-0 items-center justify-center gap-0.5 overflow-hidden rounded-md px-1 font-mono text-[11px] whitespace-nowrap @lg:gap-1 @lg:text-xs',
          look,
        )}
      >
        {children}
      </span>
    </>
  );
}

/** What can be done here. On the sandbox each leads into a sample, which opens by its registered name. */
export function WaysIn(): ReactNode {
  const { data: sandbox, isPending } = useSandboxState();
  const hasSamples = useIsOnSandbox() && (isPending || Boolean(sandbox?.samples.length));
  const mine = useMyContainers().containers;
  const pinned = useListed(usePins().ids.filter((id) => !mine.some((each) => each.id === id)));
  const [choosing, setChoosing] = useState(false);
  const search = (
    <Face title="Search by attribute" look="bg-accent-soft text-accent">
      {CONDITIONS}
    </Face>
  );
  return (
    <div role="group" aria-label="What you can do" className="@container -mt-3">
      <div className="grid grid-cols-3 items-start gap-2 @lg:gap-3 @3xl:grid-cols-4 @max-lg:items-stretch">
        <div className="card col-span-3 min-w-0 space-y-2 rounded-xl p-2 @lg:p-3 @3xl:col-span-1">
          <h2 className="font-semibold @max-lg:text-xs">Open a container</h2>
          <OpenForm />
        </div>
        {hasSamples ? (
          <Link href="/c/gallery/search" className={TILE}>
            {search}
          </Link>
        ) : (
          <button type="button" aria-haspopup="dialog" onClick={() => setChoosing(true)} className={TILE}>
            {search}
          </button>
        )}
        <Link href="/tools/status?code=2049" className={TILE}>
          <Face title="Read a status code" look="bg-info-soft text-info">
            {SUM}
          </Face>
        </Link>
        <Link href={hasSamples ? '/c/records/access' : '/tools/acl?value=0x1FBF8CFF'} className={TILE}>
          <Face title="Read an ACL" look="bg-violet-soft text-violet">
            {BITS}
          </Face>
        </Link>
      </div>
      <Suspense>
        {choosing && (
          <SearchWhereDialog containers={[...mine, ...pinned]} onClose={() => setChoosing(false)} />
        )}
      </Suspense>
    </div>
  );
}
