import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { closeRequiringNoScanLimit } from '../../server/testing/controls.ts';

export interface App {
  /** The page's origin, with no slash at the end. */
  url: string;
  /** The grpc-web endpoints, one for each node. */
  endpoints: string[];
  /** `host:port` of the first node's own gRPC port, as neofs-cli takes it. */
  grpc: string;
  /** `host:port`, when it was started with `--record-port`. */
  recordPort?: string;
  /** Fails if a search reached the sandbox's scan limit, unless `allowScanLimit` or a `signal` is given. */
  close(signal?: NodeJS.Signals): Promise<void>;
}

/** Runs the built command, as a person would. With no `--node` it gets a sandbox in a new folder. */
export async function startApp(
  flags: string[] = [],
  { command = 'dist-node/main.js', allowScanLimit = false } = {},
): Promise<App> {
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-e2e-'));
  const data = flags.includes('--node') || flags.includes('--data') ? [] : ['--data', folder];
  const child = spawn(process.execPath, [command, '--port', '0', ...data, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  let printed = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /ready at (http:\S+)\//.exec((printed += text));
      if (found) resolve(found[1]!);
    });
    void closed.then(() => reject(new Error(`The command stopped before it was ready.\n${printed}`)));
  });
  const config = await (await fetch(`${url}/config.json`)).json();
  async function stop(signal?: NodeJS.Signals) {
    child.kill(signal);
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }
  return {
    url,
    endpoints: config.endpoints.map((endpoint: string) => new URL(endpoint, url).href),
    grpc: /(?:Nodes:|gRPC on) ([^\s,]+)/.exec(printed)![1]!,
    recordPort: /gRPC client at ([^\s,]+)/.exec(printed)?.[1],
    close: (signal) => (signal || allowScanLimit ? stop(signal) : closeRequiringNoScanLimit({ url }, stop)),
  };
}
