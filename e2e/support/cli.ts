import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { nodeScrypt } from '../../server/check/key.ts';
import { cli } from '../../server/testing/neofs-cli.ts';
import { writeWalletFile } from '../../src/wallet/keys/nep6.ts';
import { walletFileOf } from '../../src/wallet/testing/wallet-file.ts';

export { hasCli } from '../../server/testing/neofs-cli.ts';

/** neofs-cli, acting as this key against this node. It keeps its files in `folder`. */
export async function cliAs(
  privateKey: Uint8Array,
  grpc: string,
  folder: string,
  { standardCost = false } = {},
) {
  mkdirSync(folder, { recursive: true });
  const [wallet, config] = ['wallet.json', 'cli.yaml'].map((name) => path.join(folder, name));
  writeFileSync(
    wallet!,
    await (standardCost ? writeWalletFile(privateKey, '', nodeScrypt) : walletFileOf(privateKey)),
  );
  writeFileSync(config!, `rpc-endpoint: ${grpc}\nwallet: ${wallet}\npassword: ""\n`);
  // `session` commands do not take these two from the file.
  return (...args: string[]) =>
    cli('-c', config!, ...args, ...(args[0] === 'session' ? ['-w', wallet!, '-r', grpc] : []));
}
