import { type ReactNode, useEffect, useState } from 'react';
import { useClientFor } from '../../shared/container/open-container.tsx';
import { streamUrl } from '../../shared/transfers/transfers.ts';
import { formatSize } from '../../ui/format.ts';
import { Frame, NoPreview, ReadFailure, ReadFrame } from './frame.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

type PlayerProps = ViewProps & { onBroken: () => void };

function Player({ url, type, name, full, onBroken }: PlayerProps & { url?: string }): ReactNode {
  const props = {
    src: url,
    controls: true,
    preload: 'metadata',
    'aria-label': name,
    onError: onBroken,
  };
  return type.startsWith('audio/') ? (
    <div className="mx-auto flex h-full max-w-2xl items-center p-4">
      <audio {...props} className="w-full" />
    </div>
  ) : (
    <video {...props} className={`${full ? 'h-full' : 'max-h-[inherit]'} w-full bg-black`} />
  );
}

function InMemory(view: PlayerProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const url = useBlobUrl(read.bytes);
  return (
    <ReadFrame read={read} view={view}>
      <Player {...view} url={url} />
    </ReadFrame>
  );
}

export function MediaView(view: ViewProps): ReactNode {
  const { containerId, objectId, header } = view.head;
  const { type: contentType } = view;
  const client = useClientFor()(containerId);
  const size = Number(header.payloadLength);
  const [stream, setStream] = useState<{ url?: string }>();
  const [error, onError] = useState<unknown>();
  const [broken, setBroken] = useState(false);
  useEffect(() => {
    let wanted = true;
    const opening = streamUrl({ client, containerId, objectId, size, contentType, onError }).catch(
      () => undefined,
    );
    void opening.then((opened) => wanted && setStream({ url: opened?.url }));
    return () => {
      wanted = false;
      void opening.then((opened) => opened?.release());
    };
  }, [client, containerId, objectId, size, contentType]);

  if (error) return <ReadFailure error={error} />;
  if (broken) return <NoPreview view={view}>This browser cannot play this file.</NoPreview>;
  const onBroken = (): void => setBroken(true);
  if (stream && !stream.url)
    return size <= MAX_WHOLE_BYTES ? (
      <InMemory {...view} onBroken={onBroken} />
    ) : (
      <NoPreview view={view}>Only files up to {formatSize(MAX_WHOLE_BYTES)} play in this window.</NoPreview>
    );
  return (
    <Frame view={view} doubt="it is read in ranges as it plays">
      <Player {...view} url={stream?.url} onBroken={onBroken} />
    </Frame>
  );
}
