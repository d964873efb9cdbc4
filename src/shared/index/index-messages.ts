import type { ClientSettings, SigningCalls } from '../../downloads/service-worker/messages.ts';
import type { PackedError } from '../../downloads/service-worker/rpc.ts';
import type { FileRules } from '../../files/history.ts';
import type { IndexCalls } from '../../files/index/index-calls.ts';
import type { IndexStatus } from '../../files/index/status.ts';
import type { SearchProblem } from '../../neofs/search/container-search.ts';

/** What the page posts to the worker to open an index. It comes with a port, over which the two then call each other. */
export interface OpenIndex {
  client: ClientSettings;
  containerId: string;
  rules: FileRules;
  /** A node could list the top folder by itself when it was last opened. */
  isPlain: boolean;
}

export type IndexWorkerCalls = IndexCalls & { close(): void };

export type IndexPageCalls = SigningCalls & {
  problem(problem: Omit<SearchProblem, 'client'>): void;
  changed(status: IndexStatus & { error?: PackedError }): void;
};
