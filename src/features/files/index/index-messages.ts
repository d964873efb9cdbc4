import type { FileRules } from '../../../files/history.ts';
import type { Found, IndexQuery } from '../../../files/index/find.ts';
import type { FolderTotals, SpaceReport } from '../../../files/index/space.ts';
import type { IndexStatus, ReadRequest } from '../../../files/index/status.ts';
import type { Write } from '../../../neofs/objects/writes.ts';
import type { SearchProblem } from '../../../neofs/search/container-search.ts';
import type { ClientSettings, SigningCalls } from '../../../downloads/service-worker/messages.ts';
import type { PackedError } from '../../../downloads/service-worker/rpc.ts';

/** What the page posts to the worker to open an index. It comes with a port, over which the two then call each other. */
export interface OpenIndex {
  client: ClientSettings;
  containerId: string;
  rules: FileRules;
  /** A node could list the top folder by itself when it was last opened. */
  isPlain: boolean;
}

export type IndexCalls = {
  read(request: ReadRequest): void;
  stop(): void;
  apply(writes: readonly Write[]): void;
  find(query: IndexQuery, from: number, count: number): Found;
  /** The totals of these folders. */
  totals(paths: readonly string[]): (FolderTotals | undefined)[];
  space(folder: string): SpaceReport;
  close(): void;
};

export type IndexPageCalls = SigningCalls & {
  problem(problem: Omit<SearchProblem, 'client'>): void;
  changed(status: IndexStatus & { error?: PackedError }): void;
};
