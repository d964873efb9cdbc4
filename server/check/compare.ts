import { writeCollection } from '../../src/conformance/collections/collection-file.ts';
import { describeAnswer } from '../../src/conformance/collections/expect.ts';
import { compareNodes, comparisonCreates } from '../../src/conformance/compare/compare.ts';
import type { Difference } from '../../src/conformance/compare/difference.ts';
import type { CaseResult } from '../../src/conformance/report.ts';
import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import { messageOf } from '../../src/neofs/errors.ts';
import { StartupError } from '../startup-error.ts';
import { writeReport } from './files.ts';
import type { CompareFlags } from './flags.ts';
import { terminalSafe, printLines } from './print.ts';
import type { Run, RunReport } from './run.ts';

const PROGRESS_CALLS = 1000;
const MAX_VALUE_CHARACTERS = 200;

/** What each node answered, as a phrase. */
const answersOf = ({ fact, values, calls }: Difference): string[] =>
  calls.map((call, index) =>
    /^(body\.|payload)/.test(fact)
      ? `${fact} is ${values[index] === undefined ? 'absent' : `“${values[index].slice(0, MAX_VALUE_CHARACTERS)}”`}`
      : describeAnswer(call),
  );

const titleOf = ({ spec, fact, page }: Difference): string =>
  `${spec.method}: ${fact}${page > 0 ? `, on page ${page + 1}` : ''}`;

function differenceLines(difference: Difference): string[] {
  const [node, against] = answersOf(difference);
  return [
    '',
    `DIFF  ${titleOf(difference)}`,
    `      call     ${JSON.stringify(difference.spec)}`,
    `      node     ${node}`,
    `      against  ${against}`,
  ];
}

function resultOf(difference: Difference): CaseResult {
  const [actual = '', expected = ''] = answersOf(difference);
  const name = `${titleOf(difference)} ${JSON.stringify(difference.spec)}`;
  return { group: 'comparison', name, verdict: 'failed', expected, actual, seconds: 0 };
}

/** Runs `check --against`. */
export async function compare(
  { client, flags: { quiet }, signal }: Run,
  against: NeoFSClient,
  { seed, calls, saveFile }: CompareFlags,
): Promise<RunReport> {
  if (!quiet) printLines([`${calls} random calls, from seed ${seed}.`, ...comparisonCreates(calls)]);
  const started = performance.now();
  const comparison = await compareNodes(client, against, {
    seed,
    calls,
    signal,
    onDifference: (difference) => printLines(differenceLines(difference)),
    onProgress: (done) =>
      !quiet && done % PROGRESS_CALLS === 0 && done < calls && console.error(`${done} calls so far`),
  });
  const { sent, differing, statuses, cases, collection, leftovers, error } = comparison;
  if (saveFile !== undefined && cases.length > 0) await writeReport(saveFile, writeCollection(collection));
  const seconds = (performance.now() - started) / 1000;
  const total = `${sent} calls from seed ${seed}: ${sent - differing} same, ${differing} different`;
  const saved =
    saveFile === undefined
      ? 'Add --save FILE to keep them as checks.'
      : `They are saved as checks in ${saveFile}.`;
  const counts = [...statuses].sort((a, b) => b[1] - a[1]).map(([status, count]) => `${status} × ${count}`);
  printLines([
    ...[...comparison.skipped].map(([method, reason]) => `skip  ${method}: ${reason}`),
    ...(quiet ? [] : ['', `The second node’s statuses: ${counts.join(', ') || 'none'}`]),
    ...(cases.length > 0 && !quiet ? [`The differences shrink to the cases above. ${saved}`] : []),
    `${total}, in ${seconds.toFixed(1)} s`,
  ]);
  const agreed: CaseResult = {
    group: 'comparison',
    name: total,
    verdict: 'passed',
    expected: '',
    actual: total,
    seconds,
  };
  return {
    results: cases.length > 0 || error ? cases.map(resultOf) : [agreed],
    leftovers,
    failure:
      error && !signal.aborted
        ? new StartupError(terminalSafe(`The comparison ended early. ${messageOf(error)}`))
        : undefined,
  };
}
