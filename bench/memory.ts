import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { BrowserContext } from '@playwright/test';
import { randomFile } from '../e2e/support/files.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { downloadSeconds, settled, uploadSeconds, visit } from './page-work.ts';
import { compare, limit } from './report.ts';
import type { Rig } from './rig.ts';

const SAMPLE_MS = 250;
const SMALL_MIB = 400;

/** The proportional set size of all the browser's processes, in MiB. It needs Linux. */
async function browserMemory(context: BrowserContext): Promise<() => Promise<number>> {
  const devtools = await context.browser()!.newBrowserCDPSession();
  function kibibytesOf(id: number): number {
    try {
      return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
    } catch {
      // It ended after it was listed.
      return 0;
    }
  }
  return async () =>
    (await devtools.send('SystemInfo.getProcessInfo')).processInfo.reduce(
      (sum, { id }) => sum + kibibytesOf(id),
      0,
    ) / 1024;
}

/** Returns what ends the watch, and tells how many MiB the browser's peak lay above its use at the start. */
export async function watchMemory(context: BrowserContext): Promise<() => number> {
  const measure = await browserMemory(context);
  const idle = await measure();
  let peak = idle;
  const sample = (): unknown =>
    measure().then(
      (now) => (peak = Math.max(peak, now)),
      () => {},
    );
  const timer = setInterval(sample, SAMPLE_MS);
  return () => {
    clearInterval(timer);
    return peak - idle;
  };
}

async function peakAboveIdle(rig: Rig, mebibytes: number): Promise<number> {
  const file = randomFile(path.join(rig.folder, 'memory.bin'), mebibytes);
  const containerId = await rig.user.createContainer('memory');
  const rise = await rig.inBrowser(async (page, context) => {
    await visit(page, `/c/${containerId}`);
    await settled(page);
    const endWatch = await watchMemory(context);
    await uploadSeconds(page, containerId, file);
    await downloadSeconds(page, containerId, 'memory.bin');
    return endWatch();
  });
  rmSync(file);
  await deleteContainer(rig.user.client, containerId);
  return rise;
}

export async function memory(rig: Rig, mebibytes: number): Promise<void> {
  if (process.platform !== 'linux') return console.log('Memory is measured on Linux only.');
  const [small, large] = [await peakAboveIdle(rig, SMALL_MIB), await peakAboveIdle(rig, mebibytes)];
  const work = `Peak memory above idle, ${mebibytes} MiB up and down`;
  limit(work, large, 'MiB', 500);
  compare({ work, unit: 'MiB', ours: large, peer: [`for ${SMALL_MIB} MiB`, small], bound: { atMost: 1.25 } });
}
