import * as v from 'valibot';
import { nameOf } from '../paths.ts';
import { JOB_VERSION, type JobRecord } from './job.ts';
import type { Journal } from './journal.ts';
import { uploadsOfVersion1 } from './journal-ids.ts';

const UploadSchema = v.object({
  key: v.string(),
  /** The network, the account and the signing key, with slashes between. */
  scope: v.string(),
  containerId: v.string(),
  path: v.string(),
  size: v.number(),
  partSize: v.pipe(v.number(), v.minValue(1)),
  /** Empty once removal had begun. */
  draft: v.string(),
  attributes: v.array(v.object({ key: v.string(), value: v.string() })),
  pieces: v.array(v.string()),
  rootId: v.optional(v.string()),
  updatedAt: v.number(),
});

function asJob(upload: v.InferOutput<typeof UploadSchema>): JobRecord {
  const { key, scope, containerId, path, size, attributes, draft, partSize, pieces, rootId } = upload;
  const cut = scope.lastIndexOf('/');
  const name = nameOf(path);
  return {
    job: {
      version: JOB_VERSION,
      id: key,
      scope: scope.slice(0, cut),
      action: 'upload',
      subject: name,
      steps: [{ kind: 'upload', containerId, path, relativePath: name, size, attributes }],
      createdAt: Date.now(),
    },
    progress: new Map([[0, { parts: { signer: scope.slice(cut + 1), draft, partSize, pieces, rootId } }]]),
  };
}

/** Moves the interrupted uploads of version 1 into the journal. One that an open tab of that version holds is left. */
export async function takeUploadsOfVersion1(
  journal: Journal,
  heldLocks: ReadonlySet<string | undefined> = new Set(),
): Promise<void> {
  for (const upload of uploadsOfVersion1.get()) {
    if (!v.is(UploadSchema, upload) || heldLocks.has(`neofs-explorer/upload/${upload.key}`)) continue;
    await journal.save(asJob(upload));
    if (await journal.read(upload.key))
      uploadsOfVersion1.update((all) => all.filter((each) => each !== upload));
  }
}
