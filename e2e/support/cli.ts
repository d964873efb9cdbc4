import { scryptSync } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cli } from '../../server/testing/neofs-cli.ts';
import { writeWalletFile } from '../../src/wallet/keys/nep6.ts';
import { walletFileOf } from '../../src/wallet/testing/wallet-file.ts';

export { hasCli } from '../../server/testing/neofs-cli.ts';

/** neofs-cli unlocks its wallet for every command, which at the standard cost takes longer than the command. */
async function quickWalletFile(privateKey: Uint8Array) {
  const text = await writeWalletFile(privateKey, '', async ({ password, salt }) =>
    scryptSync(password, salt, 64, { N: 2, r: 1, p: 1 }),
  );
  return JSON.stringify({ ...JSON.parse(text), scrypt: { n: 2, r: 1, p: 1 } });
}

/** neofs-cli, acting as this key against this node. It keeps its files in `folder`. */
export async function cliAs(
  privateKey: Uint8Array,
  grpc: string,
  folder: string,
  { standardCost = false } = {},
) {
  mkdirSync(folder, { recursive: true });
  const [wallet, config] = ['wallet.json', 'cli.yaml'].map((name) => path.join(folder, name));
  writeFileSync(wallet!, await (standardCost ? walletFileOf : quickWalletFile)(privateKey));
  writeFileSync(config!, `rpc-endpoint: ${grpc}\nwallet: ${wallet}\npassword: ""\n`);
  // `session` commands do not take these two from the file.
  return (...args: string[]) =>
    cli('-c', config!, ...args, ...(args[0] === 'session' ? ['-w', wallet!, '-r', grpc] : []));
}
