import type { ReactNode } from 'react';
import { Dialog } from '../../ui/dialog.tsx';

const GROUPS = {
  Moving: [
    ['↑ ↓ Home End', 'Select a row'],
    ['Enter', 'Open'],
    ['Backspace', 'Go up a folder'],
    ['/', 'Search'],
    ['Ctrl+K', 'Go to anything'],
  ],
  Selecting: [
    ['Shift+↓', 'Select a run'],
    ['Ctrl+↓ Space', 'Move, then add a row'],
    ['Ctrl+A', 'Select all'],
    ['Esc', 'Select nothing'],
    ['Shift+F10', 'Open the menu'],
  ],
  Acting: [
    ['U', 'Upload'],
    ['Ctrl+X Ctrl+C', 'Cut, or copy'],
    ['Ctrl+V', 'Paste, or upload'],
    ['E', 'Edit text'],
    ['N', 'New folder'],
    ['D', 'Download'],
    ['F2', 'Rename'],
    ['M', 'Move'],
    ['C', 'Copy'],
    ['Delete', 'Move to trash'],
    ['Ctrl+Z', 'Undo'],
  ],
  Viewing: [
    ['Space', 'Open a file'],
    ['← →', 'Previous, next'],
    ['+ − 0', 'Zoom'],
    ['S', 'Slideshow'],
    ['T', 'Thumbnails'],
    ['I', 'Details pane'],
    ['R', 'Refresh'],
    ['?', 'This sheet'],
  ],
};

export default function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div role="group" aria-label="Shortcuts" tabIndex={0} className="grid gap-x-8 gap-y-4 sm:grid-cols-2">
        {Object.entries(GROUPS).map(([title, shortcuts]) => (
          <div key={title}>
            <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
            <dl className="space-y-1">
              {shortcuts.map(([keys = '', action]) => (
                <div key={keys} className="flex items-center justify-between gap-2">
                  <dt>{action}</dt>
                  <dd className="flex gap-1">
                    {keys.split(' ').map((key) => (
                      <kbd key={key} className="rounded border bg-canvas px-1.5 font-sans text-xs leading-5">
                        {key}
                      </kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
      <p className="text-xs text-muted">On a Mac, ⌘ stands for Ctrl.</p>
    </Dialog>
  );
}
