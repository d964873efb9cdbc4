import { type ComponentType, createContext, type ReactNode, Suspense, use } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { ErrorCard } from './error-card.tsx';
import type { Extension, FileAction, NavItem, SlotProps } from './extension.ts';

export const ExtensionsContext = createContext<readonly Extension[]>([]);

/** Slots too small for an error card. A view that fails in one is left out. */
const QUIET: readonly string[] = [
  'shell.toolbar',
  'shell.overlay',
  'sidebar.section',
  'container.actions',
  'error.actions',
];

/** Draws the views that features registered for a slot. Each loads and fails independently. */
export function Slot<Name extends keyof SlotProps>({
  name,
  ...props
}: { name: Name } & SlotProps[Name]): ReactNode {
  const entries = use(ExtensionsContext).flatMap(({ slots }) => slots?.[name] ?? []) as {
    order: number;
    view: ComponentType<object>;
  }[];
  return entries
    .sort((a, b) => a.order - b.order)
    .map(({ view: View }, index) => (
      <Boundary
        key={index}
        fallback={(error, retry) => !QUIET.includes(name) && <ErrorCard error={error} onRetry={retry} />}
      >
        <Suspense>
          <View {...props} />
        </Suspense>
      </Boundary>
    ));
}

export const useFileActions = (): FileAction[] =>
  use(ExtensionsContext).flatMap(({ fileActions = [] }) => fileActions);

export const useNavItems = (group: NavItem['group']): NavItem[] =>
  use(ExtensionsContext)
    .flatMap(({ nav = [] }) => nav)
    .filter((item) => item.group === group)
    .sort((a, b) => a.order - b.order);
