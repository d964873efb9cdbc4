import { junitXml } from '../../../conformance/junit.ts';
import { type CaseResult, tally } from '../../../conformance/report.ts';
import { writeVersionedFile } from '../../../inspect/formats/versioned-file.ts';
import { logMarkdown, markdownCode, markdownTable } from '../../../inspect/log/log-markdown.ts';
import { trafficStore } from '../../../shared/shell/traffic.ts';
import { type ExportFormat, logFormats } from '../call/export-dialog.tsx';

export function describeTally(results: readonly CaseResult[]): string {
  const { passed, failed, skipped } = tally(results);
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
}

export function reportFormats(title: string, results: readonly CaseResult[]): ExportFormat[] {
  const failedIds = results.flatMap(({ verdict, callId }) => (verdict === 'failed' && callId) || []);
  const failedCalls = trafficStore.get().calls.filter(({ id }) => failedIds.includes(id));
  const rows = results.map(({ verdict, name, expected, actual }) => [
    verdict,
    ...[name, expected, actual].map(markdownCode),
  ]);
  const [log] = logFormats(failedCalls, 'neofs-failures');
  return [
    {
      label: 'Markdown',
      hint: 'Each result, and the calls that failed in full. To paste into a ticket.',
      fileName: 'neofs-report.md',
      write: async (options) =>
        [
          `# ${markdownCode(title)}`,
          describeTally(results),
          markdownTable(['Result', 'Check', 'Expected', 'Actual'], rows),
          failedCalls.length > 0 ? await logMarkdown(failedCalls, options) : '',
        ].join('\n\n'),
    },
    {
      label: 'JSON',
      hint: 'Each result, for a script.',
      fileName: 'neofs-report.json',
      write: () => writeVersionedFile({ name: 'neofs-explorer-report', version: 1 }, { title, results }),
    },
    {
      label: 'JUnit XML',
      hint: 'For a CI system.',
      fileName: 'neofs-report.xml',
      write: () => junitXml(title, results),
    },
    ...(failedCalls.length > 0 ? [{ ...log, label: 'Log of the failed calls' }] : []),
  ];
}
