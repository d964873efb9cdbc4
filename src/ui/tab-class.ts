import { cx } from './cx.ts';

export const tabClass = (current: boolean): string =>
  cx(
    '-mb-px flex h-9 shrink-0 items-center gap-1.5 border-b-2 px-2.5 font-medium -outline-offset-2',
    current ? 'border-accent' : 'border-transparent text-muted hover:text-ink',
  );
