import { FileDown, FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MAX_TABLE_BYTES, readTable } from '../../../inspect/formats/eacl-table.ts';
import { toCliJson } from '../../../inspect/formats/formats.ts';
import { tryInput } from '../../../lib/input.ts';
import { mendConditions, oddConditions, printRuleText } from '../../../neofs/acl/rule-text.ts';
import { formEaclTable } from '../../../neofs/containers/write.ts';
import { type EACLRecord, EACLTableSchema } from '../../../neofs/gen/acl/types_pb.ts';
import { stable } from '../../../neofs/messages/encoding.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { formatCount } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { toast } from '../../../ui/toast.tsx';
import { PastedOrOpened } from './pasted-or-opened.tsx';

const MAX_WARNINGS = 5;

interface Props {
  containerId: string;
  records: readonly EACLRecord[];
  /** Unset where the rules can only be read. */
  onChange?: (records: EACLRecord[]) => void;
}

function ImportDialog({ containerId, onChange, onClose }: Props & { onClose: () => void }): ReactNode {
  const [read, setRead] = useState<{ value?: ReturnType<typeof readTable>; problem?: string }>();
  const table = read?.value;
  const oddities = [...new Set(oddConditions(table?.records ?? []))];
  return (
    <ConfirmDialog
      title="Import rules"
      action="Import"
      size="md"
      disabled={!table}
      onConfirm={() => table && onChange?.(table.records)}
      onClose={onClose}
    >
      <PastedOrOpened
        label="Rules"
        hint="neofs-cli’s JSON, binary or rule text, such as: deny put others"
        error={read?.problem}
        maxBytes={MAX_TABLE_BYTES}
        onInput={(input) => setRead(input === undefined ? undefined : tryInput(() => readTable(input)))}
      />
      {table && (
        <Notice>
          {formatCount(table.records.length, 'rule')} will replace those in the editor.
          {(table.containerId ?? containerId) !== containerId && ' They were written for another container.'}
        </Notice>
      )}
      {table && oddities.length > 0 && (
        <Notice
          tone="warn"
          action={{
            label: 'Mend it',
            onClick: () => setRead({ value: { ...table, records: table.records.map(mendConditions) } }),
          }}
        >
          {oddities.slice(0, MAX_WARNINGS).map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
    </ConfirmDialog>
  );
}

export function ExchangeMenu(props: Props): ReactNode {
  const { containerId, records, onChange } = props;
  const client = useClient();
  const [importing, setImporting] = useState(false);
  const table = (): ReturnType<typeof formEaclTable> => formEaclTable(client, containerId, records);
  const exporting = (label: string, fileName: string, write: () => string | Uint8Array) => ({
    label,
    icon: FileDown,
    onSelect() {
      const { problem } = tryInput(() => saveFile(fileName, write()));
      if (problem) toast(problem, 'warn');
    },
  });
  return (
    <>
      <Menu
        label="Import and export"
        variant="secondary"
        items={[
          onChange && { label: 'Import', icon: FileUp, onSelect: () => setImporting(true) },
          exporting('Export as JSON', 'eacl.json', () => toCliJson(EACLTableSchema, table())),
          exporting('Export as binary', 'eacl.bin', () => stable(EACLTableSchema, table())),
          exporting('Export as rule text', 'eacl.txt', () => printRuleText(records)),
        ]}
      />
      {importing && <ImportDialog {...props} onClose={() => setImporting(false)} />}
    </>
  );
}
