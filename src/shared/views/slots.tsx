import { type ReactNode, use } from 'react';
import { ErrorCard } from '../errors/error-card.tsx';
import type { FileAction, NavItem, SlotProps } from '../shell/extension.ts';
import { ExtensionsContext, SlotViews } from '../shell/slot-views.tsx';

/** Slots too small for an error card. A view that fails in one is left out. */
const QUIET: readonly string[] = [
  'shell.toolbar',
  'shell.bare',
  'shell.overlay',
  'sidebar.section',
  'container.actions',
  'file.marks',
];

/** A place that features fill. A view that fails shows an error card, where there is room for one. */
export function Slot<Name extends keyof SlotProps>({
  name,
  ...props
}: { name: Name } & SlotProps[Name]): ReactNode {
  const fallback = (error: unknown, retry: () => void): ReactNode =>
    !QUIET.includes(name) && <ErrorCard error={error} onRetry={retry} />;
  return <SlotViews name={name} props={props} fallback={fallback} />;
}

export const useFileActions = (): FileAction[] =>
  use(ExtensionsContext).flatMap(({ fileActions = [] }) => fileActions);

export const useNavItems = (group: NavItem['group']): NavItem[] =>
  use(ExtensionsContext)
    .flatMap(({ nav = [] }) => nav)
    .filter((item) => item.group === group)
    .sort((a, b) => a.order - b.order);
