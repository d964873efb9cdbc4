import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { BrowserContext, Page } from '@playwright/test';
import { type App, startApp } from '../e2e/support/app.ts';
import { cliAs, hasCli } from '../e2e/support/cli.ts';
import { importKey } from '../e2e/support/sign-in.ts';
import { newUser, type User } from '../src/neofs/testing/user.ts';
import { unwatchedBrowser } from './unwatched-browser.ts';

export const PATIENCE = { timeout: 30 * 60_000 };

export interface Rig {
  /** Behind Envoy. */
  app: App;
  user: User;
  folder: string;
  cli?: (...args: string[]) => Promise<string>;
  /** Runs `work` in a new browser with a profile on disk, signed in. */
  inBrowser<T>(work: (page: Page, context: BrowserContext) => Promise<T>, app?: Pick<App, 'url'>): Promise<T>;
  close(): Promise<void>;
}

export async function buildRig(node: string | undefined): Promise<Rig> {
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-bench-'));
  const app = await startApp(['--proxy', 'envoy', ...(node ? ['--node', node] : ['--sandbox-empty'])]);
  const user = await newUser(app.endpoints);
  return {
    app,
    user,
    folder,
    cli: hasCli
      ? await cliAs(user.privateKey, app.grpc, path.join(folder, 'cli'), { standardCost: true })
      : undefined,
    async inBrowser(work, { url } = app) {
      const profile = mkdtempSync(path.join(folder, 'profile-'));
      const { context, close } = await unwatchedBrowser(profile);
      try {
        const page = context.pages()[0]!;
        page.setDefaultTimeout(PATIENCE.timeout);
        await importKey(page, user, url);
        return await work(page, context);
      } finally {
        await close();
        rmSync(profile, { recursive: true });
      }
    },
    async close() {
      await app.close();
      rmSync(folder, { recursive: true });
    },
  };
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** Takes each measurement in turn, `rounds` times over, so that a slow minute hits all alike. Returns their medians. */
export async function inTurns<Name extends string>(
  rounds: number,
  measures: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const taken = Object.entries<() => Promise<number>>(measures).map(([name, measure]) => ({
    name,
    measure,
    values: [] as number[],
  }));
  for (let round = 0; round < rounds; round++)
    for (const { measure, values } of taken) {
      // What the one before wrote must not reach the disk at this one's cost.
      spawnSync('sync');
      values.push(await measure());
    }
  return Object.fromEntries(taken.map(({ name, values }) => [name, median(values)])) as Record<Name, number>;
}
