import { Box } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ListedContainer } from '../../shared/container/container-lists.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { NavLink } from '../../ui/nav-link.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { OpenForm } from './open-form.tsx';

interface SearchWhereProps {
  containers: readonly ListedContainer[];
  onClose: () => void;
}

export default function SearchWhereDialog({ containers, onClose }: SearchWhereProps): ReactNode {
  return (
    <Dialog title="Which container do you want to search?" size="sm" onClose={onClose}>
      <OpenForm tab="/search" />
      <div className="empty:hidden">
        {containers.map(({ id, name }) => (
          <NavLink key={id} href={`/c/${id}/search`} icon={Box}>
            <VisibleText text={name} />
          </NavLink>
        ))}
      </div>
    </Dialog>
  );
}
