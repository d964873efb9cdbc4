import { Binary, FileUp, X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { type Input, readInputFile } from '../../inspect/formats/formats.ts';
import { identify } from '../../inspect/formats/identify.ts';
import { MAX_DEPTH, MAX_MESSAGE_BYTES } from '../../inspect/wire/dissect.ts';
import { tryInput } from '../../lib/input.ts';
import { messageOf } from '../../neofs/errors.ts';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { Field, Textarea } from '../../ui/field.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { formatSize } from '../../ui/format.ts';
import { EmptyState, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { Decoded } from './decoded.tsx';

/** Longer pasted text is kept out of the text box, which would lay it out slowly. */
const MAX_EDITED_CHARACTERS = 100_000;

/** Held in this component alone, so that nothing pasted reaches the address, the history or storage. */
interface Source {
  input: Input;
  /** Set when the input is not in the text box. */
  label?: string;
  problem?: string;
}

async function sourceOfFile(file: File): Promise<Source> {
  const label = `${visibleText(file.name)}, ${formatSize(file.size)}`;
  try {
    return { label, input: await readInputFile(file) };
  } catch (error) {
    return { label, input: '', problem: messageOf(error) };
  }
}

export default function DecodePage(): ReactNode {
  const [source, setSource] = useState<Source>({ input: '' });
  const [dragging, setDragging] = useState(false);
  const { input, label } = source;
  const text = !label && typeof input === 'string' ? input : '';
  const isEmpty = !label && !text.trim();
  const read = useMemo(() => (isEmpty ? undefined : tryInput(() => identify(input))), [input, isEmpty]);
  const problem = source.problem ?? read?.problem;
  const secret = read?.value?.[0]?.kind === 'private-key';
  function open([file]: Iterable<File>): void {
    if (file) void sourceOfFile(file).then(setSource);
  }

  return (
    <div
      className={cx('flex min-h-0 flex-1 flex-col', dragging && 'bg-accent-soft')}
      onDragOver={(event) => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        setDragging(true);
      }}
      onDragLeave={() => setDragging(false)}
      onDrop={(event) => {
        setDragging(false);
        if (event.dataTransfer.files.length === 0) return;
        event.preventDefault();
        open(event.dataTransfer.files);
      }}
    >
      <Page
        title="Decode"
        description="Works out what a value or a file is, and draws it. Nothing here is stored or sent."
      >
        <div className="space-y-2">
          <Field label="Hex, Base64, Base58 or JSON">
            <Textarea
              mono
              autoFocus
              placeholder="Paste here, or drop a file"
              value={text}
              onValue={(value) => setSource({ input: value })}
              onPaste={(event) => {
                const pasted = event.clipboardData.getData('text');
                if (pasted.length <= MAX_EDITED_CHARACTERS) return open(event.clipboardData.files);
                event.preventDefault();
                setSource({ input: pasted, label: `Pasted text, ${formatSize(pasted.length)}` });
              }}
              className={cx('break-all', secret && '[-webkit-text-security:disc]')}
            />
          </Field>
          <div className="flex flex-wrap items-center gap-2">
            <FileButton icon={FileUp} onFiles={open}>
              Open a file
            </FileButton>
            {!isEmpty && (
              <Button variant="ghost" icon={X} onClick={() => setSource({ input: '' })}>
                Clear
              </Button>
            )}
            <p className="ml-auto min-w-0 text-xs text-muted wrap-anywhere">
              {label ?? `Up to ${formatSize(MAX_MESSAGE_BYTES)} and ${MAX_DEPTH} levels of nesting`}
            </p>
          </div>
        </div>
        {problem && <Notice tone="danger">{problem}</Notice>}
        {!problem && read?.value && <Decoded readings={read.value} />}
        {isEmpty && (
          <EmptyState icon={Binary} title="Nothing to decode yet">
            It reads IDs, addresses, keys, tokens, shared links, eACL tables, containers, objects, grpc-web
            bodies and any other protobuf.
          </EmptyState>
        )}
      </Page>
    </div>
  );
}
