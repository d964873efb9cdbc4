import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import type { FileKind } from '../../files/kinds.ts';
import { sniffType } from '../../files/sniff.ts';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { ReadFrame } from './frame.tsx';
import { decodeStart, hexDump, indentJson } from './text.ts';
import { useBytes, type ViewProps } from './use-bytes.ts';

const TEXT_STEP = 64 * 1024;
const HEX_STEP = 4 * 1024;

const Source = ({ text, wrap = true }: { text: string; wrap?: boolean }): ReactNode => (
  <pre
    className={cx(
      'p-3 font-mono text-xs leading-5 [tab-size:4]',
      wrap && 'whitespace-pre-wrap wrap-anywhere',
    )}
  >
    {text}
  </pre>
);

const FORMATTED: Partial<Record<FileKind, (props: { text: string; whole: boolean }) => ReactNode>> = {
  markdown: lazy(() => import('./markdown.tsx')),
  csv: lazy(() => import('./csv-table.tsx')),
  json: ({ text }) => <Source text={indentJson(text)} />,
};

export function TextView({ kind, ...view }: ViewProps & { kind: FileKind }): ReactNode {
  const read = useBytes(view.head, TEXT_STEP);
  const [plain, setPlain] = useState(false);
  const text = useMemo(() => (read.bytes ? decodeStart(read.bytes) : ''), [read.bytes]);
  const Formatted = FORMATTED[kind];
  if (read.bytes && !sniffType(read.bytes).startsWith('text/') && kind === 'text')
    return <HexView {...view} />;
  return (
    <ReadFrame
      read={read}
      view={view}
      tools={
        Formatted && (
          <Button size="sm" onClick={() => setPlain(!plain)}>
            {plain ? 'Show formatted' : 'Show the source'}
          </Button>
        )
      }
    >
      <Suspense>
        {Formatted && !plain ? <Formatted text={text} whole={read.whole} /> : <Source text={text} />}
      </Suspense>
    </ReadFrame>
  );
}

export function HexView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, HEX_STEP);
  return (
    <ReadFrame read={read} view={view}>
      {read.bytes && <Source wrap={false} text={hexDump(read.bytes)} />}
    </ReadFrame>
  );
}
