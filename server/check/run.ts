import type { Collection } from '../../src/conformance/collections/collection.ts';
import { runCollection } from '../../src/conformance/collections/run.ts';
import { type CaseResult, resultOfCheck } from '../../src/conformance/report.ts';
import { runGroups } from '../../src/conformance/run.ts';
import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import type { CheckFlags } from './flags.ts';
import { failureLines, printLines, resultLines, summaryLines, totalLine } from './print.ts';

export interface Run {
  client: NeoFSClient;
  flags: CheckFlags;
  signal: AbortSignal;
}

export interface RunReport {
  results: CaseResult[];
  /** Containers that could not be removed. */
  leftovers: string[];
  /** Why the run could not be finished. */
  failure?: Error;
}

/** Runs a collection, or without one the suite, and prints each result as it comes. */
export async function runChecks({ client, flags, signal }: Run, collection?: Collection): Promise<RunReport> {
  const { quiet, groups, variables } = flags;
  const started = performance.now();
  const results: CaseResult[] = [];
  let leftovers: string[] = [];
  const onResult = (result: CaseResult): void => {
    printLines(quiet ? failureLines(result) : resultLines(result, results.at(-1)));
    results.push(result);
  };
  if (!collection) ({ leftovers } = await runGroups(client, groups, { signal, onResult }));
  else
    await runCollection(client, collection, {
      signal,
      variables,
      onResult: (outcome) => onResult(resultOfCheck(collection.name, outcome)),
      onLeftovers: (ids) => (leftovers = ids),
    }).catch((error: unknown) => signal.aborted || Promise.reject(error));
  const seconds = (performance.now() - started) / 1000;
  printLines([...(quiet ? [] : summaryLines(results)), totalLine(results, seconds)]);
  return { results, leftovers };
}
