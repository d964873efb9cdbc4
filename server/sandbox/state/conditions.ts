import type { Fault } from '../../../src/lib/sandbox-controls.ts';

/** What a tester has set, and what the sandbox has counted for them. It lasts until the sandbox stops. */
export class Conditions {
  maintenance = false;
  latencyMs = 0;
  containerFee = 0;
  containerAliasFee = 0;
  withdrawFee = 0;
  basicIncomeRate = 0;
  faults: Fault[] = [];
  /** neofs-node's default. */
  scanLimit = 10_000;
  searchesAtScanLimit = 0;

  /** Uses up one call of the oldest fault that waits for this method. */
  takeFault(method: string): Fault | undefined {
    const fault = this.faults.find((each) => each.method === method);
    if (fault) fault.count--;
    this.faults = this.faults.filter(({ count }) => count > 0);
    return fault;
  }
}
