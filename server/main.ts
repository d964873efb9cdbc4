#!/usr/bin/env node
import { version } from '../package.json';
import { InputError } from '../src/lib/input.ts';
import { envoyConfigText } from './envoy/command.ts';
import { serveCommand } from './serve/command.ts';
import { SERVE_HELP } from './serve/flags.ts';
import { StartupError } from './startup-error.ts';

async function run(args: string[]): Promise<void> {
  if (args.includes('--version')) return console.log(version);
  if (args[0] === 'check') {
    const { checkCommand } = await import('./check/command.ts');
    process.exitCode = await checkCommand(args.slice(1));
    return;
  }
  if (args[0] === 'envoy-config') return console.log(envoyConfigText(args.slice(1)));
  if (args.includes('--help') || args.includes('-h')) return console.log(SERVE_HELP);
  return serveCommand(args);
}

run(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  if (String(error.code).startsWith('ERR_PARSE_ARGS'))
    console.error(`${error.message}\nSee neofs-explorer --help.`);
  else console.error(error instanceof StartupError || error instanceof InputError ? error.message : error);
  process.exit(2);
});
