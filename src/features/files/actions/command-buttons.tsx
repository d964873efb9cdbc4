import type { ReactNode } from 'react';
import { Button } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import type { Command } from './commands.tsx';

export function CommandButtons({ commands }: { commands: Command[] }): ReactNode {
  return (
    <>
      {commands
        .filter(({ prominent }) => prominent)
        .map(({ label, icon, onSelect }) => (
          <Button
            key={label}
            icon={icon}
            onClick={onSelect}
            title={label}
            className="max-lg:px-2 pointer-coarse:h-10 pointer-coarse:min-w-10"
          >
            <span className="max-lg:sr-only">{label}</span>
          </Button>
        ))}
      <Menu label="More actions" variant="secondary" className="pointer-coarse:size-10" items={commands} />
    </>
  );
}
