import { HeartPulse, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HealthReport } from '../../files/health/check.ts';
import { hasMendable, mendChange } from '../../files/health/mend.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { transferQueue } from '../../shared/transfers/transfer-queue.ts';
import { useChangeFiles } from '../../shared/transfers/use-change-files.ts';
import { Button } from '../../ui/button.tsx';
import { formatCount, formatDate } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Progress } from '../../ui/progress.tsx';
import { checks, startCheck } from './checks.ts';
import { countOf, ReportView } from './report-view.tsx';

function verdictOf(report: HealthReport): string {
  const damaged = countOf(report, 'damaged');
  const unreachable = countOf(report, 'unreachable');
  if (damaged > 0) return `${formatCount(damaged, 'file')} cannot be read`;
  if (unreachable > 0) return `${formatCount(unreachable, 'file')} cannot be reached just now`;
  if (report.incomplete) return 'The files in sight can be read';
  return report.files > 0 ? 'Every file can be read' : 'There are no files to check';
}

export default function HealthPage(): ReactNode {
  const container = useContainer();
  const { client, info, scope } = container;
  const changeFiles = useChangeFiles();
  useStore(transferQueue.view);
  const { transfer, share, report, endedAt = 0 } = useStore(checks)[scope.join()] ?? {};
  const start = (): void => startCheck(container);
  async function mend(found: HealthReport): Promise<void> {
    const outcome = await changeFiles(() => mendChange(found, containerName(info)));
    if (outcome?.record) start();
  }

  if (report)
    return (
      <Page width="narrow">
        <Section
          title={verdictOf(report)}
          description={`${formatCount(report.files, 'file')} · ${formatDate(endedAt)}`}
          actions={
            <>
              <Button onClick={start}>Check again</Button>
              {info.owner === client.account && hasMendable(report) && (
                <Button variant="primary" icon={Wrench} onClick={() => void mend(report)}>
                  Mend
                </Button>
              )}
            </>
          }
        />
        <ReportView report={report} />
      </Page>
    );
  if (transfer?.is('queued', 'running', 'retrying', 'paused'))
    return (
      <Page width="narrow">
        <Section
          title="Checking the files"
          description={transfer.is('paused') ? 'Paused' : transfer.activity}
          actions={<Button onClick={() => transferQueue.act(() => transfer.cancel())}>Stop</Button>}
        >
          <Progress label="Check" value={share} />
        </Section>
      </Page>
    );
  return (
    <Page width="narrow">
      <EmptyState
        icon={HeartPulse}
        title="Are my files safe?"
        actions={
          <Button variant="primary" onClick={start}>
            Check now
          </Button>
        }
      >
        This checks every version, in the trash too. Nothing is changed or downloaded.
      </EmptyState>
      <ErrorCard error={transfer?.is('failed') && transfer.error} />
    </Page>
  );
}
