import { type AddressInfo, createServer, type Server } from 'node:net';
import { StartupError } from '../startup-error.ts';

export const LOOPBACK = '127.0.0.1';

/** Listens on loopback, and returns the port. Port 0 takes any free one. */
export function listen(server: Server, port: number, flag = '--port'): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${message})`;
      reject(new StartupError(`Port ${port} ${cause}. Choose another with ${flag}.`));
    });
    server.listen(port, LOOPBACK, () => resolve((server.address() as AddressInfo).port));
  });
}

/** A port for a program that cannot pick its own. */
export async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server, 0);
  await new Promise((resolve) => server.close(resolve));
  return port;
}
