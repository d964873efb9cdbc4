import * as v from 'valibot';
import { persistedStore } from '../../lib/store.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { useStore } from '../../shared/shell/use-store.ts';

const Preferences = v.object({
  tiles: v.boolean(),
  details: v.boolean(),
  /** A file's page shows its header and checks. */
  header: v.optional(v.boolean()),
  /** Attributes shown as columns, by container. */
  columns: v.record(v.string(), v.array(v.string())),
});

export const preferences = persistedStore<v.InferOutput<typeof Preferences>>(
  'file-view',
  1,
  { tiles: false, details: false, columns: {} },
  (stored) => v.parse(Preferences, stored),
);

/** As many as one more search can return. */
export const MAX_COLUMNS = 7;

export const toggle = (name: 'tiles' | 'details') => (): void =>
  preferences.update((all) => ({ ...all, [name]: !all[name] }));

const NONE: string[] = [];

export const columnsOf = (containerId: string): string[] => preferences.get().columns[containerId] ?? NONE;

export function useColumns(): [columns: string[], set: (columns: string[]) => void] {
  const { containerId } = useContainer();
  useStore(preferences);
  return [
    columnsOf(containerId),
    (chosen) => preferences.update((all) => ({ ...all, columns: { ...all.columns, [containerId]: chosen } })),
  ];
}
