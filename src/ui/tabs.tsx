import { type KeyboardEvent, type ReactNode, useId } from 'react';
import { tabClass } from './tab-class.ts';

interface TabsProps<Id> {
  label: string;
  tabs: readonly { id: Id; label: ReactNode }[];
  value: Id;
  onChange: (id: Id) => void;
  /** Goes on the panel. */
  className?: string;
  children: ReactNode;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  className = 'pt-4',
  children,
}: TabsProps<Id>): ReactNode {
  const prefix = useId();
  const current = tabs.findIndex(({ id }) => id === value);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const steps: Record<string, number> = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      Home: 0,
      End: -1,
    };
    const index = ((steps[event.key] ?? NaN) + tabs.length) % tabs.length;
    const next = tabs[index];
    if (!next) return;
    event.preventDefault();
    onChange(next.id);
    (event.currentTarget.children[index] as HTMLElement).focus();
  }

  return (
    <div>
      <div
        role="tablist"
        aria-label={label}
        onKeyDown={move}
        className="flex shrink-0 overflow-x-auto overflow-y-hidden border-b"
      >
        {tabs.map((tab) => (
          <button
            key={tab.id}
            id={prefix + tab.id}
            type="button"
            role="tab"
            aria-selected={tab.id === value}
            aria-controls={prefix}
            tabIndex={tab.id === value ? 0 : -1}
            onClick={() => onChange(tab.id)}
            className={tabClass(tab.id === value)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div id={prefix} role="tabpanel" aria-labelledby={prefix + value} className={className}>
        {children}
      </div>
    </div>
  );
}
