import { Command } from 'lucide-react';
import { lazy, type ReactNode, startTransition, Suspense, useState } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { shortcutKey } from '../../ui/keys.ts';
import { useDocumentEvent } from '../../ui/use-document-event.ts';

const loadPalette = () => import('./palette.tsx');
const Palette = lazy(loadPalette);

export function PaletteButton(): ReactNode {
  const [open, setOpen] = useState(false);
  useDocumentEvent('keydown', (event) => {
    // A person types on at once. The code is fetched while they reach for the K, and a transition shows it with no pause.
    if (event.key === 'Control' || event.key === 'Meta') loadPalette().catch(() => {});
    const pressed = shortcutKey(event) === 'k' && (event.ctrlKey || event.metaKey) && !event.shiftKey;
    if (!pressed || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    startTransition(() => setOpen(true));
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
