import { useMutation } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense, useRef, useState } from 'react';
import { isAbort } from '../../../neofs/errors.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import type { UploadRequest } from '../../../shared/transfers/requests.ts';
import { filesFromDrop, filesFromInput, uploadFiles } from '../../../shared/transfers/transfers.ts';
import { formatCount } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import type { UploadOptions } from './upload-dialog.tsx';

const UploadDialog = lazy(() => import('./upload-dialog.tsx'));

/** The count of a long drop is redrawn after this many files. */
const COUNT_STEP = 100;

type Picked = UploadRequest['files'];

export interface Uploader {
  chooseFiles: () => void;
  chooseFolder: () => void;
  /** Asks for attributes and an expiry first. */
  withOptions: () => void;
  drop: (data: DataTransfer, folder: string) => void;
  /** The folders that files are on their way to. */
  filling: readonly string[];
  /** The pickers, the dialog, and any failure to start. */
  view: ReactNode;
}

export function useUploader(folder: string): Uploader {
  const { client, containerId } = useContainer();
  const files = useRef<HTMLInputElement>(null);
  const folders = useRef<HTMLInputElement>(null);
  const [asking, setAsking] = useState(false);
  const [filling, setFilling] = useState<readonly string[]>([]);
  const [reading, setReading] = useState<{ count: number; stop: () => void }>();

  const { mutate, error } = useMutation({
    async mutationFn({
      picking,
      into = folder,
      options,
    }: {
      picking: Picked | Promise<Picked>;
      into?: string;
      options?: UploadOptions;
    }) {
      setFilling((all) => [...all, into]);
      try {
        await uploadFiles({ client, containerId, folder: into, files: await picking, ...options });
      } catch (failure) {
        if (!isAbort(failure)) throw failure;
      } finally {
        setFilling((all) => all.toSpliced(all.indexOf(into), 1));
      }
    },
  });
  function drop(data: DataTransfer, into: string): void {
    const controller = new AbortController();
    const onCount = (count: number): void => {
      if (count % COUNT_STEP === 0) setReading({ count, stop: () => controller.abort() });
    };
    onCount(0);
    mutate({
      into,
      picking: filesFromDrop(data, { signal: controller.signal, onCount }).finally(() =>
        setReading(undefined),
      ),
    });
  }
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    mutate({ picking: filesFromInput(currentTarget.files ?? []) });
    // Choosing the same file again must count as a change.
    currentTarget.value = '';
  }

  return {
    chooseFiles: () => files.current?.click(),
    chooseFolder: () => folders.current?.click(),
    withOptions: () => setAsking(true),
    drop,
    filling,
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
        {reading && (
          <Notice banner action={{ label: 'Cancel', onClick: reading.stop }}>
            Reading what you dropped{reading.count > 0 && `: ${formatCount(reading.count, 'file')} so far`}
          </Notice>
        )}
        {error && (
          <div className="max-w-3xl p-4">
            <ErrorCard error={error} />
          </div>
        )}
        <Suspense>
          {asking && (
            <UploadDialog
              folder={folder}
              onStart={(picking, options) => mutate({ picking, options })}
              onClose={() => setAsking(false)}
            />
          )}
        </Suspense>
      </>
    ),
  };
}
