import { sendCall } from '../../../inspect/console/send-call.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { createSigner } from '../../../neofs/crypto/keys.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import type { Example } from './examples.ts';
import { Scratch, type ScratchOptions } from './scratch.ts';

const LIVING_EPOCHS = 10n;

interface RunOptions extends ScratchOptions {
  /** Gives an account what a container costs. */
  fund?: (address: string) => Promise<void>;
}

/**
 * Makes an example's call with a new key, so that no account's data, balance or wallet is touched.
 * `removed` settles later, with the IDs of any containers that could not be removed.
 */
export async function runExample(
  client: NeoFSClient,
  example: Example,
  { fund, ...options }: RunOptions,
): Promise<{ call: LoggedCall; removed: Promise<string[]> }> {
  const signer = await createSigner();
  await fund?.(signer.address);
  const throwaway = client.with({ identity: { signer } });
  const { epoch } = await getNetworkInfo(throwaway);
  const scratch = new Scratch(throwaway, epoch + LIVING_EPOCHS, options);
  try {
    const call = await sendCall(throwaway, await example.prepare(scratch));
    return { call, removed: scratch.remove() };
  } catch (error) {
    void scratch.remove();
    throw error;
  }
}
