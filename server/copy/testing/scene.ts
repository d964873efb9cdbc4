import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { listFiles } from '../../../src/library/files/read.ts';
import type { ContainerKind } from '../../../src/neofs/acl/container-kinds.ts';
import { newUser } from '../../../src/neofs/testing/user.ts';
import type { Transport, TransportCall } from '../../../src/neofs/transport/transport.ts';
import { nodeCoders } from '../../../src/node/coders.ts';
import { startDirectNode } from '../../testing/direct-node.ts';
import { pull } from '../pull.ts';
import { push } from '../push.ts';
import { emptyReport, noProgress } from '../report.ts';

export const pathsOf = (items: { path: string }[]) => items.map((item) => item.path).sort();

export const isPut = (call: TransportCall) => call.path.endsWith('ObjectService/Put');

/** Whether a call's bytes hold this text, as a Put's do its path. */
export const mentions = ({ messages }: TransportCall, text: string) =>
  messages.flat().some((piece) => !(piece instanceof Blob) && Buffer.from(piece).includes(text));

/** A sandbox for one test file. Each scene has a container, a folder to push and one to pull into. */
export function useScenes(flags: string[] = []) {
  let node: Awaited<ReturnType<typeof startDirectNode>>;
  const top = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-copy-'));
  beforeAll(async () => void (node = await startDirectNode({ sandbox: true, flags })));
  afterAll(async () => {
    await node.close();
    rmSync(top, { recursive: true });
  });

  return async function newScene(kind?: ContainerKind) {
    const home = mkdtempSync(path.join(top, 'scene-'));
    const [source, target, dataFolder] = ['source', 'target', 'data'].map((name) => path.join(home, name));
    mkdirSync(source);
    const direct = node.endpoint as Transport;
    const hooks = {
      /** Of the latest run. */
      calls: [] as TransportCall[],
      inFlight: 0,
      before: (() => {}) as (call: TransportCall) => unknown,
      reply: ((bytes) => bytes) as (bytes: Uint8Array, call: TransportCall) => Uint8Array,
    };
    const watched: Transport = {
      endpoint: 'watched',
      async *call(call) {
        await hooks.before(call);
        hooks.calls.push(call);
        hooks.inFlight++;
        try {
          for await (const reply of direct.call(call)) yield hooks.reply(reply, call);
        } finally {
          hooks.inFlight--;
        }
      },
    };
    const user = await newUser(watched);
    const containerId = await user.createContainer('Copy', kind);

    async function run(command: typeof push | typeof pull, request: object) {
      scene.calls = [];
      scene.stopping = new AbortController();
      const client = user.client.with({ coders: nodeCoders });
      const report = emptyReport();
      const running = { client, report, signal: scene.stopping.signal, progress: noProgress() };
      await command(running, { containerId, folder: '', dataFolder, ...request }).catch(
        (error) => (report.error = error.message),
      );
      return report;
    }

    const scene = Object.assign(hooks, {
      node,
      user,
      containerId,
      home,
      source,
      target,
      dataFolder,
      stopping: new AbortController(),
      push: (request = {}) => run(push, { directory: source, ...request }),
      pull: (request = {}) => run(pull, { directory: target, ...request }),
      stranger: () => newUser(direct),
      stored: async () => (await listFiles(user.client, { containerId, recursive: true })).files,
    });
    return scene;
  };
}
