import { useQuery } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import { type ReactNode, type RefCallback, useCallback, useState } from 'react';
import { kindOf } from '../../files/kinds.ts';
import type { ThumbnailImage } from '../../thumbnails/canvas.ts';
import { type ThumbnailFormat, thumbnailFormat } from '../../thumbnails/formats.ts';
import { cx } from '../../ui/cx.ts';
import { FileIcon } from '../../ui/file-icon.tsx';
import { useAccount } from '../account/account.ts';
import { useNetworkKey, useScope } from '../network/client.ts';
import { BASE_PATH } from '../shell/location.ts';
import { useClientFor } from './open-container.tsx';

const IN_MEMORY_MS = 60_000;

/** A figure's ground depends on the figure, and is the same in both themes. */
const LOOKS: Record<ThumbnailImage['look'], string> = {
  photo: 'object-cover',
  page: 'object-cover object-top',
  'dark figure': 'bg-[#f4f4f5] object-scale-down p-2',
  'light figure': 'bg-[#52525b] object-scale-down p-2',
};

interface Props {
  containerId: string;
  /** Unset for a folder. */
  objectId?: string;
  name: string;
  size?: bigint;
  contentType?: string;
}

function useInView(): [inView: boolean, ref: RefCallback<Element>] {
  const [inView, setInView] = useState(false);
  const ref = useCallback((element: Element) => {
    const observer = new IntersectionObserver((entries) =>
      setInView(entries.at(-1)?.isIntersecting === true),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [inView, ref];
}

type PictureProps = Props & { objectId: string; format: ThumbnailFormat; icon: ReactNode };

function Picture({ containerId, objectId, name, size, contentType, format, icon }: PictureProps): ReactNode {
  const client = useClientFor()(containerId);
  const networkKey = useNetworkKey();
  const isSignedIn = useAccount().kind !== 'guest';
  const [inView, watch] = useInView();
  const { data: image } = useQuery({
    queryKey: ['thumbnail', ...useScope(), containerId, objectId, format],
    // A query that loses its last subscriber is cancelled.
    subscribed: inView,
    staleTime: Infinity,
    gcTime: IN_MEMORY_MS,
    async queryFn({ signal }) {
      const { loadThumbnail } = await import('../../thumbnails/thumbnails.ts');
      const file = { client, containerId, objectId, name, size: Number(size ?? 0), contentType, format };
      return loadThumbnail({ ...file, networkKey, isSignedIn, basePath: BASE_PATH }, signal);
    },
  });
  return (
    <>
      {!image && icon}
      <span ref={watch} className="pointer-events-none absolute inset-0 grid place-items-center">
        {image && (
          <img alt="Thumbnail" src={image.url} className={cx('absolute size-full', LOOKS[image.look])} />
        )}
        {image && format === 'video' && (
          <span className="relative grid size-8 place-items-center rounded-full bg-[#0009] text-[#fff]">
            <Play className="fill-current" />
          </span>
        )}
      </span>
    </>
  );
}

/** Fills its positioned parent with a picture, or draws the file's icon. The file is read only while it is in view. */
export function Thumbnail(props: Props): ReactNode {
  const { objectId, name, size, contentType } = props;
  const icon = (
    <FileIcon kind={objectId ? kindOf(name, contentType) : 'folder'} className="size-10! stroke-1!" />
  );
  const format = thumbnailFormat(name, contentType);
  return objectId && format && size !== 0n ? (
    <Picture {...props} objectId={objectId} format={format} icon={icon} />
  ) : (
    icon
  );
}
