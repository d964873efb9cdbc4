import type { RequestListener } from 'node:http';
import { authorityOf } from '../net/node-address.ts';
import { parseServeFlags } from './flags.ts';
import { serve } from './serve.ts';

const onRefusedOrigin = (origin: string): void =>
  console.log(`Refused a page from ${origin}. If it is yours, start with --allow-origin ${origin}`);

/** Serves until the process is told to stop. The line with the page's URL comes last, once all is ready. */
export async function serveCommand(args: string[], page?: RequestListener): Promise<void> {
  const options = parseServeFlags(args);
  const serving = await serve({ ...options, page, onRefusedOrigin, onRecordProblem: console.error });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => void serving.close().finally(() => process.exit()));
  const via = options.proxy === 'envoy' ? 'Envoy' : 'the built-in bridge';
  const addresses = serving.nodes.map(authorityOf).join(', ');
  if (options.network) console.log(`Network: ${options.network}`);
  if (options.nodes.length > 0) console.log(`Nodes: ${addresses}, through ${via}`);
  else
    console.log(
      `Sandbox node${serving.nodes.length > 1 ? 's' : ''}: gRPC on ${addresses}, through ${via}; data in ${options.sandbox.dataDir}`,
    );
  if (serving.recordPort)
    console.log(
      `Recording: point a gRPC client at 127.0.0.1:${serving.recordPort}, and open ${serving.url}/inspector`,
    );
  console.log(`NeoFS Explorer is ready at ${serving.url}/`);
}
