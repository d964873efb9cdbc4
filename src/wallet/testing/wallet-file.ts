import { scryptSync } from 'node:crypto';
import { writeWalletFile } from '../keys/nep6.ts';

/** At the standard cost, each run of neofs-cli would spend half a second on opening the file. */
const COST = { n: 2, r: 1, p: 1 };

/** A NEP-6 file with an empty passphrase, for neofs-cli. */
export async function walletFileOf(secret: Uint8Array) {
  const file = await writeWalletFile(secret, '', async ({ password, salt }) =>
    scryptSync(password, salt, 64, { N: COST.n, r: COST.r, p: COST.p }),
  );
  return JSON.stringify({ ...JSON.parse(file), scrypt: COST });
}
