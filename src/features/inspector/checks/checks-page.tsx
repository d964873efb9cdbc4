import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { COLLECTION_FORMAT, readCollection } from '../../../conformance/collections/collection-file.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { readInputFile } from '../../../inspect/formats/formats.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { FileButton } from '../../../ui/file-button.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { toast } from '../../../ui/toast.tsx';
import { addCollection, collectionsStore, remarksStore } from '../workspace/collections.ts';
import { CollectionSection } from './collection-section.tsx';

const SuiteSection = lazy(() => import('./suite-section.tsx'));

const dismissRemarks = (): void => remarksStore.set({ title: '', lines: [] });

async function importCollection(file: File): Promise<void> {
  dismissRemarks();
  const collection = readCollection(await readInputFile(file, COLLECTION_FORMAT.maxBytes), (lines) =>
    remarksStore.set({ title: `${file.name} has mistakes`, lines }),
  );
  toast(`Imported “${addCollection(collection)}”`);
}

const Lines = ({ lines }: { lines: string[] }): ReactNode =>
  lines.map((line, index) => (
    <p key={index} className="wrap-anywhere">
      {line}
    </p>
  ));

export default function ChecksPage(): ReactNode {
  const collections = useStore(collectionsStore);
  const { title, lines } = useStore(remarksStore);
  const { mutate, error } = useMutation({ mutationFn: importCollection });
  return (
    <Page>
      <div className="flex flex-wrap items-center gap-3">
        <p className="min-w-0 flex-1 basis-60 text-muted">
          A check is a request with the answer that you expect. Make one with “Save as check”, in the console
          or on any call, or save all the calls in Traffic as a collection.
        </p>
        <FileButton icon={FileUp} accept=".json" onFiles={([file]) => file && mutate(file)}>
          Import a collection
        </FileButton>
      </div>
      {error && (
        <Notice tone="danger" title="This file cannot be imported">
          <Lines lines={error.message.split('\n')} />
        </Notice>
      )}
      {lines.length > 0 && (
        <Notice tone="warn" title={title} action={{ label: 'Dismiss', onClick: dismissRemarks }}>
          <Lines lines={lines} />
        </Notice>
      )}
      {[...collections, STATUS_EXAMPLES].map((collection) => (
        <CollectionSection key={collection.name} collection={collection} />
      ))}
      <Suspense fallback={<Skeleton lines={2} />}>
        <SuiteSection />
      </Suspense>
    </Page>
  );
}
