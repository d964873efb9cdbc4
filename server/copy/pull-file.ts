import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { listedHeader, type ListedObject, newestFirst } from '../../src/files/entries.ts';
import { pathOf } from '../../src/files/paths.ts';
import { equalBytes } from '../../src/lib/bytes.ts';
import { createPacer } from '../../src/lib/pacer.ts';
import { withBackOff } from '../../src/neofs/client/retry.ts';
import { unlessMissing, VerificationError } from '../../src/neofs/errors.ts';
import { headObject } from '../../src/neofs/objects/head.ts';
import { streamObject } from '../../src/neofs/objects/stream.ts';
import type { VerifiedHeader } from '../../src/neofs/objects/verify.ts';
import { DiskFile } from './disk-file.ts';
import type { CopyRequest, Run } from './run.ts';
import type { StoredFile, Version } from './stored-files.ts';
import type { TargetFolder } from './target-folder.ts';

const HASHED_CHUNK_BYTES = 1024 * 1024;
/** Some disks keep times to two seconds. */
const TIME_STEP_MS = 2000;

export interface PullRequest extends CopyRequest {
  /** Also replaces files that were changed on the disk. */
  overwrite?: boolean;
  /** Fetches this account's files alone. */
  owner?: string;
}

export interface Pull extends Run {
  request: PullRequest;
  target: TargetFolder;
}

async function hashOf(file: DiskFile, signal: AbortSignal): Promise<Uint8Array> {
  const hash = createHash('sha256');
  const buffer = Buffer.allocUnsafe(Math.min(file.size, HASHED_CHUNK_BYTES));
  const pace = createPacer();
  for (let offset = 0; offset < file.size; offset += buffer.length) {
    const chunk = buffer.subarray(0, file.size - offset);
    file.readInto(chunk, offset);
    hash.update(chunk);
    await pace();
    signal.throwIfAborted();
  }
  return hash.digest();
}

/** The ID came from a search, which is only the node's word, so the signed header must say the same. */
function confirmed(
  { request }: Pull,
  { path }: StoredFile,
  listed: Version,
  header: VerifiedHeader,
): ListedObject {
  const object = listedHeader(header);
  const { values, owner, size, bookkeeping } = object;
  if (
    pathOf(values) !== request.folder + path ||
    owner !== listed.owner ||
    Number(size) !== listed.size ||
    bookkeeping
  )
    throw new VerificationError('id', 'ID check failed: the node offered another file under this name.');
  return object;
}

/**
 * A local file is `older` if it has the bytes of an earlier version, so that replacing it loses nothing. One that was
 * put back to those bytes after the current version was stored counts as changed.
 */
async function compare(pull: Pull, file: StoredFile, local: Stats): Promise<'same' | 'older' | 'changed'> {
  const { client, signal, request, target } = pull;
  const candidates = [file, ...(file.older ?? [])].filter(({ size }) => size === local.size);
  if (candidates.length === 0) return 'changed';
  const hash = await hashOf(new DiskFile(target.locate(file.path), local), signal);
  const headOf = ({ objectId }: Version): Promise<VerifiedHeader> =>
    withBackOff(signal)(() => headObject(client, { containerId: request.containerId, objectId }, { signal }));
  const hasSameBytes = ({ header }: VerifiedHeader): boolean =>
    equalBytes(header.payloadHash?.sum ?? new Uint8Array(), hash);
  const head = await headOf(file);
  const current = confirmed(pull, file, file, head);
  if (hasSameBytes(head)) return 'same';
  for (const version of candidates.filter((each) => each !== file)) {
    const earlierHead = await unlessMissing(headOf(version));
    if (!earlierHead || !hasSameBytes(earlierHead)) continue;
    const earlier = confirmed(pull, file, version, earlierHead);
    const hasItsTime = Math.abs(local.mtimeMs - (earlier.modified ?? local.mtimeMs)) < TIME_STEP_MS;
    if (newestFirst(current, earlier) < 0 && (hasItsTime || local.mtimeMs < (current.timestamp ?? 0)))
      return 'older';
  }
  return 'changed';
}

async function download(pull: Pull, file: StoredFile, replaced: Stats | undefined): Promise<void> {
  const { client, signal, request, target, progress } = pull;
  const address = { containerId: request.containerId, objectId: file.objectId };
  const object = await streamObject(client, address, { attempt: withBackOff(signal), reuseBuffer: true });
  let received = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of object.payload) {
      received += chunk.length;
      progress.bytes += chunk.length;
      yield chunk;
    }
  }
  try {
    const { modified } = confirmed(pull, file, file, object);
    await target.write(file.path, { chunks: counted(), size: file.size, modified }, replaced);
  } finally {
    progress.bytes -= received;
    await object.close();
  }
}

/** Brings one file or empty folder up to date, and says whether it differed. */
export async function pullFile(pull: Pull, file: StoredFile): Promise<boolean> {
  const { target, request } = pull;
  if (file.path.endsWith('/')) {
    if (target.hasFolders(file.path)) return false;
    return request.dryRun || target.hasFolders(file.path, true);
  }
  const local = target.fileAt(file.path);
  if (!request.dryRun) target.sweep(file.path);
  const state = local && (await compare(pull, file, local));
  if (state === 'same') return false;
  if (state === 'changed' && !request.overwrite)
    throw new Error('The file here has changes of its own, and was kept. Add --overwrite to replace it.');
  if (!request.dryRun) await download(pull, file, local);
  return true;
}
