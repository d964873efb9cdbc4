import { useMutation } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense, useRef, useState } from 'react';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import {
  filesFromDrop,
  filesFromInput,
  uploadFiles,
  type UploadRequest,
} from '../../../shared/transfers/transfers.ts';

const UploadDialog = lazy(() => import('./upload-dialog.tsx'));

export type UploadOptions = Pick<UploadRequest, 'attributes' | 'expiryEpoch'>;

export interface Uploader {
  chooseFiles(): void;
  chooseFolder(): void;
  /** Asks for attributes and an expiry first. */
  withOptions(): void;
  drop(data: DataTransfer): void;
  /** The pickers, the dialog, and any failure to start. */
  view: ReactNode;
}

export function useUploader(folder: string): Uploader {
  const { client, containerId } = useContainer();
  const [files, folders] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const [asking, setAsking] = useState(false);

  function start(picked: UploadRequest['files'], options?: UploadOptions): void {
    void uploadFiles({ client, containerId, folder, files: picked, ...options });
  }
  const { mutate, error } = useMutation({
    mutationFn: async (picking: UploadRequest['files'] | Promise<UploadRequest['files']>) =>
      start(await picking),
  });
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    mutate(filesFromInput(currentTarget.files ?? []));
    // Choosing the same file again must count as a change.
    currentTarget.value = '';
  }

  return {
    chooseFiles: () => files.current?.click(),
    chooseFolder: () => folders.current?.click(),
    withOptions: () => setAsking(true),
    drop: (data) => mutate(filesFromDrop(data)),
    view: (
      <>
        <input ref={files} hidden type="file" multiple aria-label="Choose files" onChange={onChange} />
        <input
          ref={folders}
          hidden
          type="file"
          aria-label="Choose a folder"
          onChange={onChange}
          {...{ webkitdirectory: '' }}
        />
        {error && (
          <div className="max-w-3xl p-4">
            <ErrorCard error={error} />
          </div>
        )}
        <Suspense>
          {asking && <UploadDialog folder={folder} onStart={start} onClose={() => setAsking(false)} />}
        </Suspense>
      </>
    ),
  };
}
