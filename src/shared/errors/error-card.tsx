import { lazy, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../neofs/errors.ts';
import { Notice } from '../../ui/notice.tsx';
import type { ErrorCardProps } from './explained-error.tsx';

/** The fallback for when the code that explains errors cannot be downloaded. */
const Plain = ({ error }: ErrorCardProps): ReactNode => <Notice tone="danger">{messageOf(error)}</Notice>;

const Explained = lazy(() => import('./explained-error.tsx').catch(() => ({ default: Plain })));

/** Any failure, explained beside the action. Draws nothing while there is none. */
export function ErrorCard(props: ErrorCardProps): ReactNode {
  return (
    Boolean(props.error) && (
      <Suspense>
        <Explained {...props} />
      </Suspense>
    )
  );
}
