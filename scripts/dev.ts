import { createServer } from 'vite';
import { serveCommand } from '../server/serve/command.ts';

const vite = await createServer({ server: { middlewareMode: true, host: '127.0.0.1' } });
await serveCommand(process.argv.slice(2), vite.middlewares);
