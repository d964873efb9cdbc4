import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { COLLECTION_FORMAT, readCollection } from '../../../conformance/collections/collection.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { readInputFile } from '../../../inspect/formats/formats.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { useStore } from '../../../shared/shell/use-store.ts';
import { FileButton } from '../../../ui/file-button.tsx';
import { Page } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { toast } from '../../../ui/toast.tsx';
import { addCollection, collectionsStore } from '../workspace/collections.ts';
import { CollectionSection } from './collection-section.tsx';

const SuiteSection = lazy(() => import('./suite-section.tsx'));

async function importCollection(file: File): Promise<void> {
  const collection = readCollection(await readInputFile(file, COLLECTION_FORMAT.maxBytes));
  toast(`Imported “${addCollection(collection)}”`);
}

export default function ChecksPage(): ReactNode {
  const collections = useStore(collectionsStore);
  const { mutate, error } = useMutation({ mutationFn: importCollection });
  return (
    <Page>
      <div className="flex flex-wrap items-center gap-3">
        <p className="min-w-0 flex-1 basis-60 text-muted">
          A check is a request with the answer that you expect. Make one with “Save as check”, in the console
          or on any call.
        </p>
        <FileButton icon={FileUp} accept=".json" onFiles={([file]) => file && mutate(file)}>
          Import a collection
        </FileButton>
      </div>
      <ErrorCard expanded error={error} />
      {[...collections, STATUS_EXAMPLES].map((collection) => (
        <CollectionSection key={collection.name} collection={collection} />
      ))}
      <Suspense fallback={<Skeleton lines={2} />}>
        <SuiteSection />
      </Suspense>
    </Page>
  );
}
