import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as v from 'valibot';
import { InputError } from '../src/lib/input.ts';
import { type ControlName, CONTROLS, MAX_NODES, type SandboxState } from '../src/lib/sandbox-controls.ts';
import * as is from '../src/library/arguments.ts';
import type * as declared from '../src/library/sandbox.ts';
import { authorityOf } from './net/node-address.ts';
import { parseAllowedOrigin } from './net/other-origins.ts';
import { PROFILE_NAMES } from './sandbox/state/profile.ts';
import { parseServeFlags } from './serve/flags.ts';
import { serve } from './serve/serve.ts';

type Controls = Omit<declared.Sandbox, 'url' | 'endpoint' | 'endpoints' | 'grpc' | 'dataDir' | 'close'>;

const nodeCount = is.satisfying(
  `a whole number from 1 to ${MAX_NODES}`,
  (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_NODES,
);
const OPTIONS = is.shape(
  {
    profile: is.optional(is.oneOf(PROFILE_NAMES)),
    nodes: is.optional(nodeCount),
    allowOrigins: is.optional(is.listOf(is.parsed(parseAllowedOrigin))),
    onRefusedOrigin: is.optional(is.callback),
  },
  'samples',
);

function controlsAt(url: string): Controls {
  async function ask(call: string, name: string, init?: RequestInit): Promise<SandboxState> {
    const response = await fetch(`${url}/sandbox/${name}`, init);
    if (!response.ok) throw new InputError(`${call}: ${(await response.text()).trim()}`);
    return (await response.json()) as SandboxState;
  }
  async function control(call: string, name: ControlName, body: unknown): Promise<SandboxState> {
    const schema = CONTROLS[name];
    if ('entries' in schema)
      is.checked(call, [body], { [name]: is.shape({}, Object.keys(schema.entries).join(' ')) });
    const { issues } = v.safeParse(schema, body);
    if (issues) throw new InputError(`${call}: ${v.getDotPath(issues[0]) ?? name}: ${issues[0].message}`);
    return ask(call, name, { method: 'POST', body: JSON.stringify(body) });
  }
  return {
    state: () => ask('state', 'state'),
    advanceEpoch: (count) => control('advanceEpoch', 'epoch', { count }),
    credit: (address, units) => control('credit', 'credit', { address, units: String(units) }),
    configure: (settings) => control('configure', 'settings', settings),
    injectFault: (fault) => control('injectFault', 'fault', fault),
    clearFaults: () => control('clearFaults', 'clear-faults', {}),
    setNode: (index, state) => control('setNode', 'node', { index, state }),
    lose: (address, index) => control('lose', 'lose', { ...address, index }),
    collect: () => control('collect', 'collect', {}),
  };
}

/** The code of `neofs-explorer/sandbox`. */
export const startSandbox: typeof declared.startSandbox = async (...args) => {
  const [options] = is.checked('startSandbox', args, { options: is.optional(OPTIONS) });
  const { profile, nodes, samples, allowOrigins = [], onRefusedOrigin } = options ?? {};
  const dataDir = await mkdtemp(path.join(tmpdir(), 'neofs-explorer-sandbox-'));
  const removeFolder = (): Promise<void> => rm(dataDir, { recursive: true, force: true });
  const flags = ['--port', '0', '--data', dataDir];
  if (profile) flags.push('--sandbox-profile', profile);
  if (nodes) flags.push('--sandbox-nodes', String(nodes));
  if (!samples) flags.push('--sandbox-empty');
  try {
    const serving = await serve({ ...parseServeFlags(flags), allowOrigins, onRefusedOrigin });
    let closing: Promise<void> | undefined;
    return {
      url: serving.url,
      endpoint: serving.endpoints[0] as string,
      endpoints: serving.endpoints,
      grpc: serving.nodes.map(authorityOf)[0] as string,
      dataDir,
      ...controlsAt(serving.url),
      close: () => (closing ??= serving.close().finally(removeFolder)),
    };
  } catch (error) {
    await removeFolder();
    throw error;
  }
};
