import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import type { Progress, Report } from './report.ts';

/** What both commands are asked. */
export interface CopyRequest {
  containerId: string;
  /** On the disk. */
  directory: string;
  /** In the container: a tree path that ends in a slash, or is empty. */
  folder: string;
  dryRun?: boolean;
  /** Also copies what is usually private, such as `.git`. */
  all?: boolean;
}

/** One run of a command. It fills the report as it goes, so that a run which stops can still say what it did. */
export interface Run {
  client: NeoFSClient;
  signal: AbortSignal;
  report: Report;
  progress: Progress;
}

export const SILENT_NODES = 'Some nodes did not answer.';

/** Whether another process of this ID is running. */
export function isRunning(processId: number): boolean {
  try {
    return processId > 0 && processId !== process.pid && process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
