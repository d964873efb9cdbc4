import { Ellipsis } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import type { MenuAnchor, PopupProps } from './menu-popup.tsx';

const MenuPopup = lazy(() => import('./menu-popup.tsx'));

export function anchorBelow(element: Element): MenuAnchor {
  const { right, top, height } = element.getBoundingClientRect();
  return { x: right, y: top - 4, height: height + 8, align: 'end' };
}

/** A menu at a point of the window, open for as long as it is mounted. */
export function ContextMenu(props: PopupProps): ReactNode {
  return (
    <Suspense>
      <MenuPopup {...props} />
    </Suspense>
  );
}

/** A button that opens a menu. Without children it is an icon button named `label`. */
export function Menu({
  label,
  items,
  icon,
  children,
  ...look
}: Omit<ButtonProps, 'busy'> & Pick<PopupProps, 'label' | 'items'>): ReactNode {
  const [at, setAt] = useState<MenuAnchor>();
  const trigger: ButtonProps = {
    ...look,
    'aria-haspopup': 'menu',
    'aria-expanded': at !== undefined,
    onClick: (event) => setAt(at ? undefined : anchorBelow(event.currentTarget)),
  };
  return (
    <>
      {children ? (
        <Button icon={icon} aria-label={label} {...trigger}>
          {children}
        </Button>
      ) : (
        <IconButton label={label} {...trigger} icon={icon ?? Ellipsis} />
      )}
      {at && <ContextMenu label={label} at={at} items={items} onClose={() => setAt(undefined)} />}
    </>
  );
}
