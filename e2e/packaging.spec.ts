import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import { startApp } from './support/app.ts';
import {
  buildDapp,
  expectSmallReader,
  runPrintedCode,
  serveDapp,
  useBrowserWallet,
  useExample,
  useSandboxes,
} from './support/dapp-kit.ts';
import { test as base, expect } from './support/fixtures.ts';
import { pushAndPull } from './support/push-and-pull.ts';
import { shortJob } from './support/short-job.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, maxBuffer: 2 ** 26 })).stdout.trim();

const TEST_TOOLS =
  /eslint|playwright|^@bufbuild\/(buf|protoc-gen-es)$|^(axe-core|fast-check|globals|knip|prettier|vitest)$/;

/** npm installs every development package before it builds from git. These take long, and no build may need them. */
function leaveOutTestTools(project: string) {
  for (const file of ['package.json', 'package-lock.json'].map((name) => path.join(project, name))) {
    const json = JSON.parse(readFileSync(file, 'utf8'));
    const { devDependencies } = json.packages?.[''] ?? json;
    for (const name of Object.keys(devDependencies))
      if (TEST_TOOLS.test(name)) Reflect.deleteProperty(devDependencies, name);
    writeFileSync(file, JSON.stringify(json));
  }
}

const test = base.extend<{
  outside: { source: string; consumer: string; install(spec: string): Promise<string> };
}>({
  /** A copy of the project's files, and an empty project beside it, both outside the checkout. */
  async outside({}, use, info) {
    info.setTimeout(600_000);
    const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-package-'));
    const [source, consumer] = ['source', 'consumer'].map((name) => path.join(folder, name));
    for (const file of (await run('.', 'git', 'ls-files', '-co', '--exclude-standard'))
      .split('\n')
      .filter(existsSync))
      cpSync(file, path.join(source!, file));
    mkdirSync(consumer!);
    writeFileSync(path.join(consumer!, 'package.json'), '{"private":true,"type":"module"}');
    async function install(spec: string) {
      await run(consumer!, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
      return path.join(consumer!, 'node_modules', '.bin', 'neofs-explorer');
    }
    await use({ source: source!, consumer: consumer!, install });
    rmSync(folder, { recursive: true, force: true });
  },
});

test('installed from the tarball, the command runs the main job, and the library its examples', async ({
  page,
  outside,
}) => {
  const { source, consumer, install } = outside;
  symlinkSync(path.resolve('node_modules'), path.join(source, 'node_modules'));
  // These are up to date, so packing adds only the library. The other test builds from nothing.
  for (const built of ['dist', 'dist-node']) cpSync(built, path.join(source, built), { recursive: true });
  await run(source, 'npm', 'pack');
  const command = await install(
    path.join(
      source,
      readdirSync(source).find((name) => name.endsWith('.tgz'))!,
    ),
  );
  for (const subcommand of [[], ['check'], ['envoy-config']])
    expect(await run(consumer, command, ...subcommand, '--version')).toBe(version);
  expect(await run(consumer, command, '--help')).toMatch(/--sandbox-port[^]*--version/);

  const dapp = await serveDapp(consumer);
  const app = await startApp(['--allow-origin', dapp.url], { command });
  for (const { src } of (await (await fetch(`${app.url}/manifest.json`)).json()).icons)
    expect((await fetch(`${app.url}/${src}`)).headers.get('content-type')).toBe('image/png');
  try {
    await shortJob(page, app.url);
    cpSync('examples/hello.js', path.join(consumer, 'hello.js'));
    const inNode = `console.log(await (await import('./hello.js')).hello('${app.endpoints[0]}'))`;
    expect(await run(consumer, process.execPath, '--input-type=module', '-e', inNode)).toBe('Hello, NeoFS');

    const lib = { entry: 'hello.js', formats: ['iife' as const], name: 'example' };
    const [bundle] = await build({
      root: consumer,
      configFile: false,
      logLevel: 'error',
      build: { write: false, lib },
    });
    await page.goto(`${app.url}/config.json`);
    expect(await page.evaluate(`${bundle.output[0].code}; example.hello('${app.endpoints[0]}')`)).toBe(
      'Hello, NeoFS',
    );

    await test.step('the example dApp builds', () => buildDapp(consumer, app.url));
    await test.step('it signs in, uploads, lists and shares', () => useExample(page, dapp.url));
    await test.step('the README’s and the tour’s code runs', () => runPrintedCode(page, dapp.url, app.url));
    const another = await page.context().browser()!.newPage();
    await test.step('a browser wallet signs in', () => useBrowserWallet(another, dapp.url, app.url));
    await another.close();
  } finally {
    dapp.stop();
    await app.close();
  }
  await test.step('push and pull work on six nodes', () => pushAndPull(page, consumer, command));
  await test.step('a program that only reads is small', () => expectSmallReader(consumer));
  await test.step('a test starts sandboxes of its own', () => useSandboxes(consumer));

  writeFileSync(
    path.join(consumer, 'typed.ts'),
    `import { connect, getNetworkInfo } from 'neofs-explorer/neofs'; import 'neofs-explorer/wallet'; import 'neofs-explorer/sandbox';
     export const epoch: string = (await getNetworkInfo(await connect(''))).epoch;`,
  );
  const tsc = [
    path.resolve('node_modules/typescript/bin/tsc'),
    '--noEmit',
    // Playwright sets FORCE_COLOR, which would change the wording.
    '--pretty',
    'false',
    '--strict',
    '--skipDefaultLibCheck',
    ...['--lib', 'es2022', '--types', 'node', '--typeRoots', path.resolve('node_modules/@types')],
    '--module',
    'nodenext',
    'typed.ts',
  ];
  const { stdout } = await run(consumer, process.execPath, ...tsc).catch((failure) => failure);
  expect(stdout.trim()).toMatch(
    /^typed\.ts\(2,\d+\): error TS2322: Type 'bigint' is not assignable to type 'string'\.$/,
  );
});

test('installed from a git URL, the command runs the main job', async ({
  page,
  outside: { source, install },
}) => {
  leaveOutTestTools(source);
  await run(source, 'git', 'init', '--quiet');
  await run(source, 'git', 'add', '.');
  await run(
    source,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  );
  const app = await startApp([], { command: await install(`git+${pathToFileURL(source)}`) });
  await shortJob(page, app.url).finally(() => app.close());
});
