import { Command } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { shortcutKey } from '../../ui/keys.ts';
import { useDocumentEvent } from '../../ui/use-document-event.ts';

const Palette = lazy(() => import('./palette.tsx'));

export function PaletteButton(): ReactNode {
  const [open, setOpen] = useState(false);
  useDocumentEvent('keydown', (event) => {
    const pressed = shortcutKey(event) === 'k' && (event.ctrlKey || event.metaKey) && !event.shiftKey;
    if (!pressed || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    setOpen(true);
  });
  return (
    <>
      <IconButton
        label="Go to anything (Ctrl+K)"
        icon={Command}
        className="max-sm:group-has-[[role=search]]/bar:hidden"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      />
      <Suspense>{open && <Palette onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
