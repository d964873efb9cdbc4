import { Share2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useContainer } from '../../shared/container/open-container.tsx';
import { Button } from '../../ui/button.tsx';

export const ShareDialog = lazy(() => import('./share-dialog.tsx'));

export function ShareButton(): ReactNode {
  const { info, client } = useContainer();
  const [open, setOpen] = useState(false);
  return (
    info.owner === client.account && (
      <>
        <Button size="sm" icon={Share2} onClick={() => setOpen(true)}>
          <span className="max-sm:sr-only">Share container</span>
        </Button>
        <Suspense>{open && <ShareDialog targets={[]} onClose={() => setOpen(false)} />}</Suspense>
      </>
    )
  );
}
