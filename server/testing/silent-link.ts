import { connect, createServer, type Socket } from 'node:net';
import { listen, LOOPBACK } from '../net/listen.ts';

/** A TCP relay to a loopback port. `silence` makes its open connections swallow everything, as after sleep. */
export async function silentLink(targetPort: number) {
  const pairs: Socket[][] = [];
  const server = createServer((near) => {
    const far = connect(targetPort, LOOPBACK);
    pairs.push([near, far].map((socket) => socket.on('error', () => {})));
    near.pipe(far).pipe(near);
  });
  return {
    port: await listen(server, 0),
    silence: () => pairs.flat().forEach((socket) => socket.unpipe().resume()),
    close() {
      server.close();
      for (const socket of pairs.flat()) socket.destroy();
    },
  };
}
