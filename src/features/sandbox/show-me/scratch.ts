import { removeContainers } from '../../../conformance/harness/clean-up.ts';
import { putText } from '../../../conformance/steps/objects.ts';
import { PRESETS } from '../../../neofs/acl/basic.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { createContainer } from '../../../neofs/containers/write.ts';
import { type Attribute, unixNow } from '../../../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../../../neofs/messages/ids.ts';

export interface ScratchOptions {
  /** A container that nobody but its owner may write to. It stays, so a denial in it can be traced afterwards. */
  sampleId?: string;
  /** Long enough to make a container and ask for its removal. */
  lockSeconds: number;
}

/** What one example makes. It all belongs to the client's key, which is nobody's account. */
export class Scratch {
  readonly #containerIds: string[] = [];
  #lockedUntil = 0;

  constructor(
    readonly client: NeoFSClient,
    /** The end of its locks and tombstones. */
    readonly lastEpoch: bigint,
    readonly options: ScratchOptions,
  ) {}

  container(attributes: Attribute[] = []): Promise<string> {
    const draft = {
      basicAcl: PRESETS['public-read'],
      policy: { replicas: [{ count: 1 }], containerBackupFactor: 1 },
      attributes: [{ key: 'Name', value: 'Status example' }, ...attributes],
    };
    return createContainer(this.client, draft, { onId: (id) => this.#containerIds.push(id) });
  }

  async readOnlyContainer(): Promise<string> {
    return this.options.sampleId ?? this.container();
  }

  lockedContainer(): Promise<string> {
    this.#lockedUntil = unixNow() + this.options.lockSeconds;
    return this.container([{ key: '__NEOFS__LOCK_UNTIL', value: String(this.#lockedUntil) }]);
  }

  async file(): Promise<ObjectAddress> {
    return putText(this.client, await this.container(), 'hello');
  }

  /** Returns the IDs of the containers that may still be there. */
  async remove(): Promise<string[]> {
    // A node goes by the time of the last block, which is a little behind.
    const lockedMs = (this.#lockedUntil + 2) * 1000 - Date.now();
    if (lockedMs > 0) await new Promise((resolve) => setTimeout(resolve, lockedMs));
    return removeContainers(this.client.doing('Remove a status example'), this.#containerIds);
  }
}
