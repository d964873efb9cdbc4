import { Bookmark, BookmarkPlus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import * as v from 'valibot';
import { persistedStore } from '../../../lib/store.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useNetworkKey } from '../../../shared/network/client.ts';
import { setQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Field, Input } from '../../../ui/field.tsx';
import { Menu } from '../../../ui/menu.tsx';

const Saved = v.array(
  v.object({ network: v.string(), name: v.string(), query: v.string(), everywhere: v.boolean() }),
);
const searches = persistedStore<v.InferOutput<typeof Saved>>('searches', 1, [], (stored) =>
  v.parse(Saved, stored),
);

export function SavedSearches({ query, everywhere }: { query: string; everywhere: boolean }): ReactNode {
  const network = useNetworkKey();
  const saved = useStore(searches).filter((each) => each.network === network);
  const current = saved.find((each) => each.query === query && each.everywhere === everywhere);
  const [name, setName] = useState<string>();
  const save = (): void =>
    searches.update((all) => [...all, { network, name: name?.trim() || query, query, everywhere }]);
  return (
    <>
      <Menu
        label="Saved searches"
        icon={Bookmark}
        items={[
          ...saved.map((each) => ({
            label: each.name,
            checked: each === current,
            onSelect: () =>
              setQueryParams({ q: each.query, in: each.everywhere ? 'all' : undefined }, { replace: false }),
          })),
          'separator',
          current
            ? {
                label: 'Forget this search',
                icon: Trash2,
                onSelect: () => searches.update((all) => all.filter((each) => each !== current)),
              }
            : {
                label: 'Save this search',
                icon: BookmarkPlus,
                disabled: !query,
                onSelect: () => setName(query),
              },
        ]}
      />
      {name !== undefined && (
        <ConfirmDialog
          title="Save this search"
          action="Save"
          onConfirm={save}
          onClose={() => setName(undefined)}
        >
          <Field label="Name" hint="It is kept in this browser, and offered in every container.">
            <Input data-autofocus value={name} onValue={setName} />
          </Field>
        </ConfirmDialog>
      )}
    </>
  );
}
