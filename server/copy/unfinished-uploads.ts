import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import type { Step, StepProgress } from '../../src/files/jobs/job.ts';
import { tryOrUndefined } from '../../src/lib/input.ts';
import { StartupError } from '../startup-error.ts';
import { reasonOf } from './report.ts';
import { isRunning } from './run.ts';

const VERSION = 1;
const LOCK = 'lock';

const optionalText = v.optional(v.string());
const UnfinishedUpload = v.object({
  version: v.literal(VERSION),
  path: v.string(),
  size: v.number(),
  modified: v.optional(v.number()),
  written: v.optional(v.array(v.string())),
  parts: v.object({
    signer: v.string(),
    draft: v.string(),
    partSize: v.number(),
    pieces: v.array(v.string()),
    rootId: optionalText,
    rootTimestamp: optionalText,
    rootSignature: optionalText,
  }),
});
type UnfinishedUpload = v.InferOutput<typeof UnfinishedUpload>;

const nameFor = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);
const fileNameOf = (step: Step): string => `${nameFor(step.path ?? '')}.json`;

/**
 * The split and coded uploads that a push has begun, a file for each. No search finds their parts, so only this lets
 * the next run go on with them or remove them. All else is told by comparing with what is stored.
 */
export class UnfinishedUploads {
  /** By tree path. */
  readonly byPath = new Map<string, UnfinishedUpload>();
  readonly #folder: string;

  /** `scope` tells this push from those of other folders, containers and accounts. */
  constructor(
    dataFolder: string,
    scope: readonly string[],
    private readonly warn: (warning: string) => void,
  ) {
    this.#folder = path.join(dataFolder, nameFor(JSON.stringify(scope)));
    const lock = path.join(this.#folder, LOCK);
    const holder = Number(tryOrUndefined(() => readFileSync(lock, 'utf8')));
    if (isRunning(holder))
      throw new StartupError(`Process ${holder} is making the same push. If it is not, remove ${lock}.`);
    this.#write(LOCK, String(process.pid));
    const names = tryOrUndefined(() => readdirSync(this.#folder)) ?? [];
    for (const file of names
      .filter((name) => name.endsWith('.json'))
      .map((name) => path.join(this.#folder, name))) {
      const upload = tryOrUndefined(() => v.parse(UnfinishedUpload, JSON.parse(readFileSync(file, 'utf8'))));
      if (upload) this.byPath.set(upload.path, upload);
      else warn(`${file} is damaged or from a newer release, and was not used.`);
    }
  }

  /** A push still works where nothing can be kept, as in a read-only home folder. */
  #write(name: string, text: string): void {
    const file = path.join(this.#folder, name);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(`${file}.new`, text);
      renameSync(`${file}.new`, file);
    } catch (error) {
      this.warn(
        `A large file that is stopped will start again: ${this.#folder} cannot be written. ${reasonOf(error)}`,
      );
    }
  }

  /** What an upload starts from. Parts with no draft are removed, as those of a file that has changed must be. */
  progressOf(step: Step): StepProgress | undefined {
    const earlier = this.byPath.get(step.path ?? '');
    if (!earlier || step.kind !== 'upload') return undefined;
    const { size, modified, parts, written } = earlier;
    return size === step.size && modified === step.modified
      ? { parts, written }
      : { parts: { ...parts, draft: '' } };
  }

  note(step: Step, { parts, written }: StepProgress): void {
    if (step.path === undefined) return;
    if (parts && step.kind === 'upload') {
      const { size, modified } = step;
      const upload = { version: VERSION, path: step.path, size, modified, written, parts } as const;
      this.byPath.set(step.path, upload);
      this.#write(fileNameOf(step), JSON.stringify(upload));
    } else if (step.kind !== 'trash' && this.byPath.delete(step.path))
      tryOrUndefined(() => rmSync(path.join(this.#folder, fileNameOf(step))));
  }

  close(): void {
    tryOrUndefined(() => rmSync(path.join(this.#folder, LOCK)));
    tryOrUndefined(() => rmdirSync(this.#folder));
  }
}
