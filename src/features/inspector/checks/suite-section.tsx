import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { runSuite, SUITE_CREATES, SUITE_SIZE } from '../../../conformance/suite.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { Section } from '../../../ui/page.tsx';
import { useScopeKey } from '../workspace/workspace.ts';
import { RunView } from './run-view.tsx';
import { type Reporter, runsStore, startRun } from './runs.ts';

const TITLE = 'Conformance suite';

export default function SuiteSection(): ReactNode {
  const client = useClient();
  const key = `suite of ${useScopeKey()}`;
  const run = useStore(runsStore)[key];
  const [asking, setAsking] = useState(false);

  const work = async ({ onLeftovers, ...reporter }: Reporter): Promise<void> =>
    onLeftovers((await runSuite(client.doing(TITLE), reporter)).leftovers);

  return (
    <Section
      title={TITLE}
      description={`${SUITE_SIZE} requests, each held against what a real node of this kind answers.`}
      actions={
        <Button icon={Play} busy={Boolean(run?.stop)} onClick={() => setAsking(true)}>
          Run the suite
        </Button>
      }
    >
      {run && <RunView title={TITLE} run={run} />}
      {asking && (
        <ConfirmDialog
          title="Run the conformance suite?"
          size="md"
          action="Run"
          onConfirm={() => void startRun(key, SUITE_SIZE, work)}
          onClose={() => setAsking(false)}
        >
          <p className="wrap-anywhere">It runs on {client.connection.endpoint}.</p>
          <ul className="list-disc space-y-1 pl-5">
            {SUITE_CREATES.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </ConfirmDialog>
      )}
    </Section>
  );
}
