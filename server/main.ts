#!/usr/bin/env node
import { setMaxListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { version } from '../package.json';
import { InputError } from '../src/lib/input.ts';
import { StartupError } from './startup-error.ts';

/** Each command loads only its own code, so that a short one starts quickly. */
async function run(args: string[]): Promise<void> {
  const [command, ...rest] = args;
  if (args.includes('--version')) return console.log(version);
  if (command === 'check') {
    const { checkCommand } = await import('./check/command.ts');
    process.exitCode = await checkCommand(rest);
    return;
  }
  if (command === 'push' || command === 'pull') {
    // Dozens of calls in flight listen to one signal, which Node would report as a leak.
    setMaxListeners(0);
    // Left to itself, the heap grows to four times what is in use before it is collected.
    setFlagsFromString('--heap-growing-percent=30');
    const { copyCommand } = await import('./copy/command.ts');
    process.exitCode = await copyCommand(command, rest);
    return;
  }
  if (command === 'envoy-config')
    return console.log((await import('./envoy/command.ts')).envoyConfigText(rest));
  if (args.includes('--help') || args.includes('-h'))
    return console.log((await import('./serve/flags.ts')).SERVE_HELP);
  return (await import('./serve/command.ts')).serveCommand(args);
}

run(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  if (String(error.code).startsWith('ERR_PARSE_ARGS'))
    console.error(`${error.message}\nSee neofs-explorer --help.`);
  else console.error(error instanceof StartupError || error instanceof InputError ? error.message : error);
  process.exit(2);
});
