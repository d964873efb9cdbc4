import { parseArgs } from 'node:util';
import type { Group } from '../../src/conformance/case.ts';
import { GROUPS } from '../../src/conformance/suite.ts';
import { cleanPasted } from '../../src/lib/input.ts';
import { type NodeAddress, parseNodeAddress } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';

const GROUP_NAMES = [...new Set(GROUPS.map(({ name }) => name))];

export const CHECK_HELP = `Usage: neofs-explorer check [FILE] --node URL [flags]

Runs the conformance suite on a node, or the collection of checks in FILE.
Exits with 0 when every answer is as expected, 1 when one differs, and 2 when it could not run.

  --node URL          grpc://host:port, grpcs://host:port, or the http(s):// URL of a grpc-web endpoint
  --key FILE          The private key, WIF or hex, that owns and pays for containers (default: a throwaway key)
  --junit FILE        Also write the results as JUnit XML
  --group NAME        Run only this group of the suite; may be repeated
  --var NAME=VALUE    Set a variable of the collection; may be repeated

Groups: ${GROUP_NAMES.join(', ')}`;

export interface CheckFlags {
  /** A gRPC address, or the URL of a grpc-web endpoint. */
  node: NodeAddress | string;
  collectionFile?: string;
  keyFile?: string;
  junitFile?: string;
  groups: readonly Group[];
  variables: Record<string, string>;
}

function nodeOf(pasted: string): NodeAddress | string {
  const text = cleanPasted(pasted);
  if (!/^https?:\/\//i.test(text)) return parseNodeAddress(pasted);
  if (!URL.canParse(text)) throw new StartupError(`--node is given “${pasted}”, which is not a URL.`);
  return new URL(text).href;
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
      key: { type: 'string' },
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
  return {
    node: nodeOf(node),
    collectionFile,
    keyFile: values.key,
    junitFile: values.junit,
    groups: groupsNamed(values.group),
    variables: Object.fromEntries(values.var.map(variableOf)),
  };
}
