import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { InputError } from '../../../lib/input.ts';
import { ContainerContext, useClientFor } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { closeOverlay, useOverlay } from '../../../shared/shell/overlay.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { Spinner } from '../../../ui/progress.tsx';
import { type Editing, editing } from './editing.ts';
import { Editor } from './editor.tsx';
import { EditorWindow } from './editor-window.tsx';
import { newText, readText } from './read-text.ts';

function Opening({ session }: { session: Editing }): ReactNode {
  const { containerId, folder, file } = session;
  const client = useClientFor()(containerId);
  const { data, error, refetch } = useQuery({
    queryKey: ['edited', containerId, file?.objectId],
    queryFn: ({ signal }) =>
      file ? readText(client, containerId, folder + file.name, file.objectId, signal) : newText(),
    staleTime: 'static',
    gcTime: 0,
  });
  const isAbandoned = !useOverlay('edit') && !data;
  useEffect(() => {
    if (isAbandoned) editing.set(undefined);
  }, [isAbandoned]);
  if (data) return <Editor session={session} opened={data} />;
  return (
    <EditorWindow
      title={<FileName name={file?.name ?? 'New text file'} />}
      onClose={() => closeOverlay('edit')}
    >
      <div className="m-auto max-w-xl p-4">
        {error ? (
          <ErrorCard error={error} onRetry={error instanceof InputError ? undefined : () => void refetch()} />
        ) : (
          <Spinner label="Opening" />
        )}
      </div>
    </EditorWindow>
  );
}

export default function EditorDialog({ session }: { session: Editing }): ReactNode {
  return (
    <ContainerContext value={session.container}>
      <Opening session={session} />
    </ContainerContext>
  );
}
