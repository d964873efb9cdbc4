import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useId, useState } from 'react';
import type { Bytes } from '../../lib/bytes.ts';
import { type OpenPdf, openPdf } from '../../thumbnails/pdf/pages.ts';
import { formatCount } from '../../ui/format.ts';
import { usePaged } from '../../ui/pager.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { useSeen } from '../../ui/use-seen.ts';
import { Frame, Pending } from './frame.tsx';
import { useBlobUrl, type ViewProps } from './use-bytes.ts';

const PAGES_AT_ONCE = 100;
/** A file can claim any number of pages. */
const MAX_PAGES = 10_000;

function Page({ pdf, number }: { pdf: OpenPdf; number: number }): ReactNode {
  const [seen, watch] = useSeen();
  const { data, isError } = useQuery({
    queryKey: ['pdf-page', useId()],
    queryFn: () => pdf.draw(number),
    enabled: seen,
    gcTime: 0,
  });
  const url = useBlobUrl(data);
  if (url)
    return (
      <img
        src={url}
        alt={`Page ${number}`}
        style={{ aspectRatio: `auto ${pdf.ratio}` }}
        className="w-full ring ring-line"
      />
    );
  return (
    <div
      ref={watch}
      style={{ aspectRatio: pdf.ratio }}
      className="grid place-items-center border bg-surface text-muted"
    >
      {isError ? 'This page cannot be drawn.' : seen && <Spinner label={`Page ${number}`} />}
    </div>
  );
}

/** A PDF as pictures of its pages, for a browser that has no viewer of its own, as on most phones. */
export default function PdfPages({ bytes, ...view }: ViewProps & { bytes: Bytes }): ReactNode {
  const [{ pdf, error }, setOpened] = useState<{ pdf?: OpenPdf; error?: unknown }>({});
  useEffect(() => {
    const controller = new AbortController();
    openPdf(bytes, controller.signal).then(
      (pdf) => setOpened({ pdf }),
      (error: unknown) => setOpened({ error }),
    );
    return () => controller.abort();
  }, [bytes]);
  const all = Array.from({ length: Math.min(pdf?.count ?? 0, MAX_PAGES) }, (_, index) => index + 1);
  const [numbers, pager] = usePaged(all, PAGES_AT_ONCE, 'pages');
  if (!pdf) return <Pending view={view} error={error} />;
  return (
    <Frame view={view} tools={pager || <p>{formatCount(pdf.count, 'page')}</p>} scrollKey={numbers[0]}>
      <div className="min-h-full space-y-3 bg-canvas p-2 *:mx-auto *:max-w-3xl sm:p-6">
        {numbers.map((number) => (
          <Page key={number} pdf={pdf} number={number} />
        ))}
      </div>
    </Frame>
  );
}
