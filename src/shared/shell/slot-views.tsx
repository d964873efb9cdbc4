import { type ComponentType, createContext, type ReactNode, Suspense, use } from 'react';
import { Boundary } from '../../ui/boundary.tsx';
import type { Extension, SlotProps } from './extension.ts';

export const ExtensionsContext = createContext<readonly Extension[]>([]);

interface SlotViewsProps {
  name: keyof SlotProps;
  props: object;
  fallback: (error: unknown, retry: () => void) => ReactNode;
}

/** Draws the views that features registered for a slot. Each loads and fails independently. */
export function SlotViews({ name, props, fallback }: SlotViewsProps): ReactNode {
  const entries = use(ExtensionsContext).flatMap(({ slots }) => slots?.[name] ?? []) as {
    order: number;
    view: ComponentType<object>;
  }[];
  return entries
    .sort((a, b) => a.order - b.order)
    .map(({ view: View }, index) => (
      <Boundary key={index} fallback={fallback}>
        <Suspense>
          <View {...props} />
        </Suspense>
      </Boundary>
    ));
}
