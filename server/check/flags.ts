import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import type { Group } from '../../src/conformance/harness/case.ts';
import { GROUPS } from '../../src/conformance/suite.ts';
import { cleanPasted } from '../../src/lib/input.ts';
import { type NodeFlag, nodeOf } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';
import { type KeyFlags, PASSPHRASE_VARIABLE } from './key.ts';

const DEFAULT_CALLS = 2000;
const MAX_CALLS = 1_000_000;
const MAX_SEED = 2 ** 32 - 1;
const GROUP_NAMES = [...new Set(GROUPS.map(({ name }) => name))];

export const CHECK_HELP = `Usage: neofs-explorer check [FILE] --node URL [flags]
       neofs-explorer check --node URL --against URL [flags]

Runs the conformance suite on a node, or the collection of checks in FILE.
With --against, it sends two nodes the same random calls, and shows where their answers differ.
Exits with 0 when every answer is as expected, 1 when one differs, and 2 when it could not run.

  --node URL          grpc://host:port, grpcs://host:port, or the http(s):// URL of a grpc-web endpoint
  --key FILE          The key that owns and pays for containers: WIF, hex or a NEP-6 wallet, whose
                      passphrase is asked for or taken from ${PASSPHRASE_VARIABLE} (default: a throwaway key)
  --address ADDRESS   The wallet's account (default: its default one)
  --quiet, -q         Print only the failures and a total
  --junit FILE        Also write the results as JUnit XML
  --group NAME        Run only this group of the suite; may be repeated
  --var NAME=VALUE    Set a variable of the collection; may be repeated
  --against URL       The node whose answers count as right
  --calls N           How many random calls to send (default ${DEFAULT_CALLS})
  --seed N            Repeats the calls of an earlier run (default: a new seed)
  --save FILE         Write the differences as a collection of checks

Groups: ${GROUP_NAMES.join(', ')}`;

export interface CompareFlags {
  against: NodeFlag;
  calls: number;
  seed: number;
  saveFile?: string;
}

export interface CheckFlags {
  node: NodeFlag;
  collectionFile?: string;
  key?: KeyFlags;
  junitFile?: string;
  quiet: boolean;
  groups: readonly Group[];
  variables: Record<string, string>;
  comparison?: CompareFlags;
}

function countOf(flag: string, text: string, least: number, most: number): number {
  const digits = cleanPasted(text).replace(/[,_ ](?=\d{3})/g, '');
  if (/^\d+$/.test(digits) && Number(digits) >= least && Number(digits) <= most) return Number(digits);
  throw new StartupError(`${flag} takes a number from ${least} to ${most}, not “${text}”.`);
}

function comparisonOf(
  values: Partial<Record<'against' | 'calls' | 'seed' | 'save', string>>,
): CompareFlags | undefined {
  const { against, calls, seed, save } = values;
  const stray = (['calls', 'seed', 'save'] as const).find((flag) => values[flag] !== undefined);
  if (against === undefined && stray)
    throw new StartupError(`--${stray} is for a comparison. Add --against.`);
  if (against === undefined) return undefined;
  return {
    against: nodeOf('--against', against),
    calls: calls === undefined ? DEFAULT_CALLS : countOf('--calls', calls, 1, MAX_CALLS),
    seed: seed === undefined ? randomInt(MAX_SEED) : countOf('--seed', seed, 0, MAX_SEED),
    saveFile: save,
  };
}

function groupsNamed(pasted: string[]): readonly Group[] {
  const names = pasted.map((each) =>
    cleanPasted(each)
      .toLowerCase()
      .replace(/[\s_-]+/g, ' '),
  );
  const unknown = names.find((name) => !GROUP_NAMES.includes(name));
  if (unknown !== undefined)
    throw new StartupError(`There is no group “${unknown}”. The groups are: ${GROUP_NAMES.join(', ')}.`);
  return names.length > 0 ? GROUPS.filter(({ name }) => names.includes(name)) : GROUPS;
}

function variableOf(text: string): [string, string] {
  const [, name, value = ''] = /^\s*([^\s=]+)\s*=(.*)$/s.exec(text) ?? [];
  // The value may be a token, so it is not repeated.
  if (!name) throw new StartupError('--var takes NAME=VALUE.');
  return [name, value.trim()];
}

export function parseCheckFlags(args: string[]): CheckFlags {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      node: { type: 'string', multiple: true, default: [] },
      against: { type: 'string' },
      calls: { type: 'string' },
      seed: { type: 'string' },
      save: { type: 'string' },
      key: { type: 'string' },
      address: { type: 'string' },
      quiet: { type: 'boolean', short: 'q', default: false },
      junit: { type: 'string' },
      group: { type: 'string', multiple: true, default: [] },
      var: { type: 'string', multiple: true, default: [] },
    },
  });
  const [node, ...moreNodes] = values.node;
  const [collectionFile, ...moreFiles] = positionals;
  if (node === undefined || moreNodes.length > 0)
    throw new StartupError('Name one node to check, as in --node grpc://127.0.0.1:8080.');
  if (moreFiles.length > 0) throw new StartupError('Name one collection file at a time.');
  if (collectionFile === undefined && values.var.length > 0)
    throw new StartupError('--var is for a collection. Name its file.');
  if (collectionFile !== undefined && values.group.length > 0)
    throw new StartupError('--group is for the suite, which a collection file replaces.');
  if (values.against !== undefined && (collectionFile !== undefined || values.group.length > 0))
    throw new StartupError('--against sends random calls, so it takes no collection and no --group.');
  if (values.address !== undefined && values.key === undefined)
    throw new StartupError('--address is for a wallet. Name its file with --key.');
  const address = values.address === undefined ? undefined : cleanPasted(values.address);
  return {
    node: nodeOf('--node', node),
    comparison: comparisonOf(values),
    collectionFile,
    key: values.key === undefined ? undefined : { file: values.key, address },
    quiet: values.quiet,
    junitFile: values.junit,
    groups: groupsNamed(values.group),
    variables: Object.fromEntries(values.var.map(variableOf)),
  };
}
