import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { toCliJson } from '../../inspect/formats/formats.ts';
import { withoutGap } from '../../inspect/log/logged.ts';
import { decodedAs } from '../../inspect/wire/values.ts';
import { IconButton } from '../button.tsx';
import { Checkbox } from '../field.tsx';
import { formatCount } from '../format.ts';
import { LongText } from '../long-text.tsx';
import { Notice, StatusBadge } from '../notice.tsx';
import { Tabs } from '../tabs.tsx';
import { FieldTree } from './field-tree.tsx';
import { inspect, type Inspected, type MessageSource } from './inspected.ts';
import { everythingOpened, nothingOpened, type Opened, openedAtFirst } from './outline.ts';
import { ReadableView } from './readable-view.tsx';
import { SignatureList } from './signature-list.tsx';
import { WireBytes } from './wire-bytes.tsx';

const TABS = [
  { id: 'tree', label: 'Tree' },
  { id: 'json', label: 'JSON', needsSchema: true },
  { id: 'wire', label: 'Wire' },
  { id: 'signatures', label: 'Signatures', needsSchema: true },
] as const;
const MAX_REVEALED_DEPARTURES = 50;

export type MessageTab = (typeof TABS)[number]['id'];

function Json({ view }: { view: Inspected }): ReactNode {
  const text = useMemo(() => {
    const message = view.schema && decodedAs(view.schema, withoutGap(view, view.schema));
    return view.schema && message && toCliJson(view.schema, message);
  }, [view]);
  if (!text)
    return <Notice tone="warn">These bytes do not decode as a whole, so they have no JSON form.</Notice>;
  return (
    <div className="space-y-2">
      {view.gap && <Notice>The payload ends where the log stopped keeping it.</Notice>}
      <LongText label="Protobuf JSON" text={text} fileName="message.json" className="max-h-[32rem]" />
    </div>
  );
}

function Encoding({ view: { schema, fault, departures } }: { view: Inspected }): ReactNode {
  if (!schema || fault) return undefined;
  if (departures.size === 0) return <span className="text-muted">Stable encoding</span>;
  return (
    <StatusBadge tone="warn" title="A node checks signatures over its own stable encoding">
      {formatCount(departures.size, 'field departs', 'fields depart')} from the stable encoding
    </StatusBadge>
  );
}

interface MessageViewProps extends MessageSource {
  /** Given together, they keep the tab from one message to the next. */
  tab?: MessageTab;
  onTab?: (tab: MessageTab) => void;
  onExpect?: (path: string) => void;
}

/** Any protobuf message as a tree, as JSON, as bytes, and by its signatures. `bytes` must keep its identity. */
export function MessageView({
  bytes,
  schema,
  gap,
  tokensRemoved,
  tab,
  onTab,
  onExpect,
}: MessageViewProps): ReactNode {
  const view = useMemo(
    () => inspect({ bytes, schema, gap, tokensRemoved }),
    [bytes, schema, gap, tokensRemoved],
  );
  const first = useMemo(
    () => openedAtFirst(view, [...view.departures.keys()].slice(0, MAX_REVEALED_DEPARTURES)),
    [view],
  );
  const [changed, setChanged] = useState<Opened>();
  const [ownTab, setOwnTab] = useState<MessageTab>('tree');
  const [defaults, setDefaults] = useState(false);
  const onOpened = useMemo(
    () => (change: (opened: Opened) => Opened) =>
      setChanged((now) => change(now?.has(view.root) ? now : first)),
    [view, first],
  );
  const tree = { view, opened: changed?.has(view.root) ? changed : first, onOpened };
  const tabs = TABS.filter((each) => schema || !('needsSchema' in each));
  const current = tabs.find(({ id }) => id === (tab ?? ownTab))?.id ?? 'tree';
  return (
    <div className="@container min-w-0">
      {view.fault && (
        <Notice tone="danger" className="mb-2">
          {view.fault.message}
        </Notice>
      )}
      <Tabs label="View" tabs={tabs} value={current} onChange={onTab ?? setOwnTab} className="space-y-2 pt-2">
        {(current === 'tree' || current === 'wire') && (
          <div className="flex flex-wrap items-center gap-x-3 text-xs">
            <span className="font-medium">{formatCount(bytes.length, 'byte')}</span>
            <Encoding view={view} />
            <div className="ml-auto flex items-center">
              {schema && current === 'tree' && (
                <Checkbox
                  label="Show defaults"
                  checked={defaults}
                  onChange={() => setDefaults(!defaults)}
                  className="mr-2 items-center! [&>input]:mt-0"
                />
              )}
              <IconButton
                size="sm"
                label="Expand all"
                icon={ChevronsUpDown}
                onClick={() => setChanged(everythingOpened(view.root))}
              />
              <IconButton
                size="sm"
                label="Collapse all"
                icon={ChevronsDownUp}
                onClick={() => setChanged(nothingOpened(view.root))}
              />
            </div>
          </div>
        )}
        {current === 'tree' && (
          <>
            <ReadableView bytes={bytes} field={{ message: view.root }} className="rounded-lg border p-3" />
            <FieldTree {...tree} defaults={defaults} onExpect={onExpect} />
          </>
        )}
        {current === 'json' && <Json view={view} />}
        {current === 'wire' && <WireBytes {...tree} />}
        {current === 'signatures' && <SignatureList view={view} />}
      </Tabs>
    </div>
  );
}
