import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';

const WAIT_MS = 60_000;
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

/** Sends a WebDriver command, named as Marionette names it, and returns its value. */
export type Send = (command: string, parameters?: Record<string, unknown>) => Promise<unknown>;

export interface Launched {
  version: string;
  send: Send;
  /** Where downloads are saved. */
  downloads: string;
  close(): Promise<void>;
}

export interface BrowserKind {
  name: string;
  /** What to install, if something is missing. */
  missing(): string | undefined;
  /** `proxy` is a loopback `host:port` that takes all traffic for other machines. */
  launch(folder: string, proxy: string): Promise<Launched>;
}

/** The first result of `look` that is truthy. A failure counts as not yet. */
export async function until<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<T>> {
  let failure;
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await delay(200)) {
    try {
      const found = await look();
      if (found) return found;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`Waited in vain for ${what}.`, { cause: failure });
}

/** Starts a program in a process group of its own, and returns a function that ends the group. */
export function start(program: string, args: string[], env: object = {}) {
  const child = spawn(program, args, { detached: true, stdio: 'ignore', env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  const kill = () => void (child.exitCode === null && process.kill(-child.pid!, 'SIGTERM'));
  process.once('exit', kill);
  return async () => {
    process.off('exit', kill);
    kill();
    await closed;
  };
}

/** Runs in the page: the last element of a role whose name starts with `name`, within the open dialog if there is one. */
const FIND = `
  const [role, name] = arguments;
  const tags = { button: 'button', link: 'a[href]', heading: 'h1, h2', field: 'input, textarea' };
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const nameOf = (element) => element.getAttribute('aria-label') ?? (element.labels?.[0] ?? element).textContent;
  return [...scope.querySelectorAll([tags[role], '[role=' + role + ']'].filter(Boolean).join())].findLast(
    (element) => nameOf(element).trim().startsWith(name) && !element.disabled && (element.type === 'file' || element.getClientRects().length > 0),
  ) ?? null;`;

/** The few things that the job does to a page, by role and name. */
export function pageOf({ send }: Launched) {
  const run = (script: string, ...args: unknown[]) => send('ExecuteScript', { script, args });
  const find = async (role: string, name: string) =>
    (await run(FIND, role, name)) as Record<string, string> | null;
  const on = (role: string, name: string, act: (element: Record<string, string>) => unknown) =>
    until(`the ${role} “${name}”`, async () => {
      const element = await find(role, name);
      if (element) await act(element);
      return element;
    });
  const text = async () => String(await run('return document.body.innerText'));
  return {
    run,
    text,
    goto: (url: string) => send('Navigate', { url }),
    reload: () => send('Refresh'),
    see: (role: string, name: string) => on(role, name, () => {}),
    seeText: (words: string) => until(`the words “${words}”`, async () => (await text()).includes(words)),
    click: (role: string, name: string) =>
      on(role, name, (element) => send('ElementClick', { id: element[ELEMENT] })),
    /** For a file field, `keys` are paths, one on a line. */
    type: (name: string, keys: string) =>
      on('field', name, (element) => send('ElementSendKeys', { id: element[ELEMENT], text: keys })),
    /** Goes to the top, and then `depth` times into the first frame. WebKit's driver loses a frame when an address changes. */
    async enterFrame(depth: number) {
      const [handle] = (await send('GetWindowHandles')) as string[];
      await send('SwitchToWindow', { handle });
      for (let level = 0; level < depth; level++) await send('SwitchToFrame', { id: 0 });
    },
    screenshot: async () => Buffer.from(String(await send('TakeScreenshot', { full: false })), 'base64'),
  };
}

export type DrivenPage = ReturnType<typeof pageOf>;
