import * as Radix from '@radix-ui/react-dropdown-menu';
import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { cx } from './cx.ts';
import type { Icon } from './tone.ts';

export interface MenuItem {
  label: string;
  onSelect: () => void;
  icon?: Icon;
  /** A shortcut or other aside. */
  hint?: string;
  /** Makes it a choice, ticked or not. */
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
}

export type MenuEntry = MenuItem | 'separator' | false | undefined;

export interface MenuAnchor {
  x: number;
  y: number;
  /** Which of the menu's edges sits at `x`. */
  align?: 'start' | 'end';
}

export interface PopupProps {
  label: string;
  at: MenuAnchor;
  items: readonly MenuEntry[];
  onClose: () => void;
}

/** Drawn in place, not in a portal: outside a modal dialog it would be inert. */
export default function MenuPopup({ label, at, items, onClose }: PopupProps): ReactNode {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const close = (): void => {
    opener?.focus();
    onClose();
  };
  return (
    <Radix.Root open modal={false} onOpenChange={onClose}>
      <Radix.Trigger asChild>
        <span aria-hidden className="fixed" style={{ left: at.x, top: at.y }} />
      </Radix.Trigger>
      <Radix.Content
        loop
        aria-label={label}
        aria-labelledby={undefined}
        align={at.align ?? 'start'}
        collisionPadding={8}
        onCloseAutoFocus={(event) => event.preventDefault()}
        onEscapeKeyDown={(event) => {
          event.preventDefault();
          close();
        }}
        // The button that opened the menu closes it by its own click.
        onInteractOutside={(event) =>
          opener?.ariaHasPopup && opener.contains(event.target as Node) && event.preventDefault()
        }
        className="z-50 max-h-(--radix-dropdown-menu-content-available-height) max-w-[calc(100vw-1rem)] min-w-48 overflow-y-auto rounded-lg border bg-raised p-1 text-sm font-normal text-ink shadow-pop outline-none"
      >
        {items.map((item, index) => {
          if (!item) return null;
          if (item === 'separator')
            return <Radix.Separator key={index} className="my-1 h-px bg-line first:hidden last:hidden" />;
          const { icon: Glyph, checked } = item;
          return (
            <Radix.Item
              key={index}
              disabled={item.disabled}
              {...(checked !== undefined && { role: 'menuitemcheckbox', 'aria-checked': checked })}
              onSelect={() => {
                close();
                item.onSelect();
              }}
              className={cx(
                'flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-hover',
                item.danger && 'text-danger',
              )}
            >
              {Glyph && <Glyph className={item.danger ? undefined : 'text-muted'} />}
              <span className="flex-1 truncate">{item.label}</span>
              {item.hint && (
                <span aria-hidden className="pl-4 text-xs text-muted">
                  {item.hint}
                </span>
              )}
              {checked && <Check className="text-accent" />}
            </Radix.Item>
          );
        })}
      </Radix.Content>
    </Radix.Root>
  );
}
