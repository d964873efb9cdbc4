import { type ComponentProps, type ReactNode, useCallback, useState } from 'react';
import type { WireField } from '../../inspect/wire/dissect.ts';
import { wireTypeName } from '../../inspect/wire/values.ts';
import { cx } from '../cx.ts';
import { formatNumber } from '../format.ts';
import { FieldTree } from './field-tree.tsx';
import { HexDump, PART_STYLES } from './hex-dump.tsx';
import type { Inspected } from './inspected.ts';
import { fieldLabel, fieldsAt } from './outline.ts';

function Parts({ view, field }: { view: Inspected; field: WireField }): ReactNode {
  const { number, wireType, start, tagEnd, valueStart, end } = field;
  const parts = [
    ['tag', tagEnd - start, `field ${number}, ${wireTypeName(wireType)}`],
    ['length', valueStart - tagEnd, formatNumber(end - valueStart)],
    ['value', end - valueStart, `at offset ${formatNumber(valueStart)}`],
  ] as const;
  return (
    <>
      <p className="truncate font-mono font-medium">{fieldsAt(view.root, start).map(fieldLabel).join('.')}</p>
      <p className="flex flex-wrap gap-x-3">
        {parts.map(
          ([part, size, meaning]) =>
            size > 0 && (
              <span key={part}>
                <span className={cx('rounded px-1', PART_STYLES[part])}>
                  {part} {formatNumber(size)} B
                </span>{' '}
                <span className="text-muted">{meaning}</span>
              </span>
            ),
        )}
      </p>
    </>
  );
}

/** The fields beside their bytes. Pointing at either lights the field's tag, length and value. */
export function WireBytes(
  tree: Pick<ComponentProps<typeof FieldTree>, 'view' | 'opened' | 'onOpened'>,
): ReactNode {
  const { view } = tree;
  const [pointed, setLit] = useState<{ view?: Inspected; field?: WireField; follow?: boolean }>({});
  const lit = pointed.view === view ? pointed : { field: view.root.fields[0], follow: true };
  const onPoint = useCallback(
    (field: WireField) => setLit((now) => (now.field === field ? now : { view, field, follow: true })),
    [view],
  );
  return (
    <div className="grid items-start gap-3 @4xl:grid-cols-[minmax(0,1fr)_32rem]">
      <div className="min-w-0 space-y-2 @4xl:order-2">
        <div
          role="status"
          aria-label="Field pointed at"
          className="min-h-10 text-xs leading-5 @max-lg:min-h-15"
        >
          {lit.field && <Parts view={view} field={lit.field} />}
        </div>
        <HexDump
          bytes={view.bytes}
          gap={view.gap}
          lit={lit.field}
          follow={lit.follow}
          onPoint={(offset) => setLit({ view, field: fieldsAt(view.root, offset).at(-1) })}
        />
      </div>
      <FieldTree
        {...tree}
        pointed={lit.field}
        onPoint={onPoint}
        className="max-h-80 overflow-y-auto @4xl:max-h-[32rem]"
      />
    </div>
  );
}
