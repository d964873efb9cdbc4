import * as Radix from '@radix-ui/react-dropdown-menu';
import { Check, ChevronLeft, Ellipsis } from 'lucide-react';
import { Fragment, type ReactNode, useRef, useState } from 'react';
import { cx } from './cx.ts';
import { ignoreSecondClick, lastInput } from './pointer.ts';
import type { Icon } from './tone.ts';

export interface MenuItem {
  label: string;
  onSelect: () => void;
  icon?: Icon;
  /** An aside. */
  hint?: string;
  /** The keys that run it, which a touch screen does not show. */
  shortcut?: string;
  /** Makes it a choice, ticked or not. */
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
  /** A line is drawn between groups. Items of the group `more` wait behind "More". */
  group?: string;
}

export type MenuEntry = MenuItem | 'separator' | false | undefined;

export interface MenuAnchor {
  x: number;
  y: number;
  /** Of the control that opened it, which it never covers. */
  height?: number;
  /** Which of the menu's edges sits at `x`. */
  align?: 'start' | 'end';
}

export interface PopupProps {
  label: string;
  at: MenuAnchor;
  items: readonly MenuEntry[];
  onClose: () => void;
}

function Item({
  item,
  onSelect,
}: {
  item: Omit<MenuItem, 'onSelect'>;
  onSelect: (event: Event) => void;
}): ReactNode {
  const { label, icon: Glyph, hint, shortcut, checked, danger, disabled } = item;
  return (
    <Radix.Item
      disabled={disabled}
      {...(checked !== undefined && { role: 'menuitemcheckbox', 'aria-checked': checked })}
      onSelect={(event) => {
        ignoreSecondClick();
        onSelect(event);
      }}
      className={cx(
        'flex min-h-8 shrink-0 cursor-pointer items-center gap-2 rounded-md px-2 outline-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-hover pointer-coarse:min-h-11',
        danger && 'text-danger',
      )}
    >
      {Glyph && <Glyph className={danger ? undefined : 'text-muted'} />}
      <span className="flex-1 truncate">{label}</span>
      {(hint ?? shortcut) && (
        <span aria-hidden className={cx('pl-4 text-xs text-muted', shortcut && 'pointer-coarse:hidden')}>
          {hint ?? shortcut}
        </span>
      )}
      {checked && <Check className="text-accent" />}
    </Radix.Item>
  );
}

const LINE = <Radix.Separator className="my-1 h-px shrink-0 bg-line first:hidden last:hidden" />;

const isBehindMore = (entry: MenuItem | 'separator'): boolean =>
  entry !== 'separator' && entry.group === 'more';

/** Drawn in place, not in a portal: outside a modal dialog it would be inert. */
export default function MenuPopup({ label, at, items, onClose }: PopupProps): ReactNode {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const content = useRef<HTMLDivElement>(null);
  // Behind "More" the menu keeps its size, so that "Back" is what comes under the finger.
  const [keptSize, setKeptSize] = useState<{ minWidth: number; minHeight: number }>();
  const entries = items.flatMap((entry) => entry || []);
  const shown = entries.filter((entry) => isBehindMore(entry) === Boolean(keptSize));
  function turn(event: Event): void {
    event.preventDefault();
    const { offsetWidth: minWidth, offsetHeight: minHeight } = content.current as HTMLElement;
    setKeptSize(keptSize ? undefined : { minWidth, minHeight });
  }
  const close = (): void => {
    opener?.focus();
    onClose();
  };
  return (
    <Radix.Root open modal={false} onOpenChange={onClose}>
      <Radix.Trigger asChild>
        <span aria-hidden className="fixed" style={{ left: at.x, top: at.y, height: at.height }} />
      </Radix.Trigger>
      <Radix.Content
        ref={content}
        style={keptSize}
        loop
        aria-label={label}
        aria-labelledby={undefined}
        align={at.align ?? 'start'}
        collisionPadding={8}
        onFocus={({ target, currentTarget }) => {
          if (target === currentTarget && lastInput() === 'keyboard')
            currentTarget.querySelector<HTMLElement>('[role^=menuitem]:not([data-disabled])')?.focus();
        }}
        onCloseAutoFocus={(event) => event.preventDefault()}
        onEscapeKeyDown={(event) => {
          event.preventDefault();
          close();
        }}
        // The button that opened the menu closes it by its own click.
        onInteractOutside={(event) =>
          (event.target as Element).closest('[aria-haspopup=menu][aria-expanded=true]') &&
          event.preventDefault()
        }
        className="z-50 flex flex-col max-h-(--radix-dropdown-menu-content-available-height) max-w-[calc(100vw-1rem)] min-w-56 overflow-y-auto rounded-lg border bg-raised p-1 text-sm font-normal text-ink shadow-pop outline-none"
      >
        {shown.map((item, index) => {
          if (item === 'separator') return <Fragment key={index}>{LINE}</Fragment>;
          const above = shown[index - 1];
          return (
            <Fragment key={index}>
              {typeof above === 'object' && above.group !== item.group && LINE}
              <Item
                item={item}
                onSelect={() => {
                  close();
                  item.onSelect();
                }}
              />
            </Fragment>
          );
        })}
        {entries.some(isBehindMore) && (
          <>
            <div className="mt-auto" />
            {LINE}
            <Item
              item={keptSize ? { label: 'Back', icon: ChevronLeft } : { label: 'More', icon: Ellipsis }}
              onSelect={turn}
            />
          </>
        )}
      </Radix.Content>
    </Radix.Root>
  );
}
