import type { Attribute } from '../../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import type { Action } from '../../queue/transfer.ts';

// A job is plain data, since the journal stores it. Raise this version when a change would confuse an older release.
export const JOB_VERSION = 3;
/** How long an interrupted job is kept, and so for how long its parts may be in use. */
export const RESUMABLE_MS = 30 * 86_400_000;

interface BaseStep {
  containerId: string;
  /** A tree path. Unset for an object that has none. */
  path?: string;
  /** The index of a step that must be done first. */
  waitsFor?: number;
  /** Some object that it removes is split or coded. */
  inPieces?: boolean;
}

interface WriteStep extends BaseStep {
  size: number;
  /** The current version that the person agreed to replace. */
  covers?: string;
  /** Older versions that the person chose to delete for good, since they would reappear when the new one expires. */
  thenDelete?: string[];
  /** The writer may not search, so the write is dated by the clock and cannot be confirmed as current. */
  blind?: boolean;
}

export interface UploadStep extends WriteStep {
  kind: 'upload';
  path: string;
  /** The file's place in what was chosen, by which it is recognised when it is chosen again. */
  relativePath: string;
  /** The file's own time, in milliseconds. */
  modified?: number;
  /** The person agreed to replace what is there. Otherwise a file that planning did not see is left alone. */
  replaces?: boolean;
  /** A version that someone else stores at the same moment may stay above this one. */
  yields?: boolean;
  /** What the person added to the usual attributes. */
  attributes: Attribute[];
  /** Keys that it does not take over from the version that it replaces. */
  drop?: readonly string[];
}

export interface Source extends ObjectAddress {
  path?: string;
}

/** A stored version that is written again. */
export interface Rewritten {
  /** For Undo: the `Content-Type` that it had before a rename. */
  contentType?: string;
  /** For Undo: the object at the target that it is a copy of. While that is sound, nothing needs writing. */
  original?: string;
}

/** An older version that moves with its file. */
export interface OlderVersion extends Rewritten {
  objectId: string;
  size: number;
  inPieces?: boolean;
  /** A lock or a link holds it, so it is copied and not deleted. */
  held?: boolean;
}

/** Objects cannot change, so renaming, moving, copying and editing all write the bytes again. */
export interface CopyStep extends WriteStep, Rewritten {
  kind: 'copy';
  source: Source;
  /** What goes once the copy is confirmed. With `file`, whatever is left under the source goes to the trash. */
  removes?: 'file' | 'version';
  /** The history that follows the source, newest first. `size` counts it too. */
  older?: OlderVersion[];
  /** For a move: the source's `Timestamp`, which the copy keeps if that makes it current. */
  dated?: bigint;
  /** The type follows the new name. */
  retypes?: boolean;
  /** A link names the source, which therefore stays, out of the list. */
  linked?: boolean;
  /** For an edit: attributes to set, or without a value to drop. The copy takes the source's place among the versions. */
  changes?: [key: string, value?: string][];
  /** Markers at the target to remove afterwards, so that what they cover becomes the copy's history. */
  unmark?: string[];
}

export interface TrashStep extends BaseStep {
  kind: 'trash';
  path: string;
  /** The current version. */
  objectId: string;
  /** The folder that is trashed as a whole. */
  folder?: string;
  /** Tells this trashing from any other of the same folder. */
  trashing?: string;
}

export interface RestoreStep extends BaseStep {
  kind: 'restore';
  path: string;
  /** The newest trashed version. */
  objectId: string;
}

export interface DeleteStep extends BaseStep {
  kind: 'delete';
  /** Oldest first, so that a failure never leaves an older version in the place of a newer one. */
  objectIds: string[];
  /** What the objects were when the person chose. They are kept if they no longer are. */
  seenAs?: 'trashed' | 'older';
  /** For undoing half a move: the original, which must still be there. */
  original?: ObjectAddress;
}

export interface LockStep extends BaseStep {
  kind: 'lock';
  objectId: string;
  lastEpoch: bigint;
}

/** Removes the parts of a write that will not be finished, or links them if they make a whole file. */
export interface DiscardStep extends BaseStep {
  kind: 'discard';
  parts: Parts;
}

/** Writes the link that a split file lacks. */
interface LinkStep extends BaseStep {
  kind: 'link';
  objectId: string;
}

/** Puts stored objects again, so that the nodes make the copies that they lack. */
interface ReplicateStep extends BaseStep {
  kind: 'replicate';
  objectIds: string[];
}

export type Step =
  | UploadStep
  | CopyStep
  | TrashStep
  | RestoreStep
  | DeleteStep
  | LockStep
  | DiscardStep
  | LinkStep
  | ReplicateStep;

/** A split or coded write that has begun. No search finds one, so only this record can resume or remove it. */
export interface Parts {
  /** Parts count only under the key that signs the root, so no other key can go on with them. */
  signer: string;
  /** The root's draft header in Base64. With the file's bytes it fixes the ID of every part. */
  draft: string;
  partSize: number;
  /** Each is noted before it is sent, so the last ones may not be stored. */
  pieces: string[];
  /** Set before the part that completes the file is sent. */
  rootId?: string;
  /** The root's `Timestamp`, where it is later than the draft's. */
  rootTimestamp?: string;
  /** In Base64. Signatures are random, and this one is part of the last two pieces' IDs. */
  rootSignature?: string;
}

/** How far the write of one version has come. What is about to be sent is noted first, since no answer may arrive. */
export interface VersionProgress {
  /** Every object that it may have stored. */
  written?: string[];
  /** The last one that a node said it had stored. */
  stored?: PutResult;
  /** The source's `Content-Type`, where the copy has another. */
  formerType?: string;
  /** The tombstone of its source, or of the markers that it lifts, may have been sent. */
  removing?: boolean;
  /** Its source stays for a link, and any device may delete it once that link ends. */
  isKeptForLink?: boolean;
}

/** How far one step has come. */
export interface StepProgress extends VersionProgress {
  /** Every marker that it may have stored. */
  markers?: string[];
  /** Of whichever version is being written. */
  parts?: Parts;
  /** By the ID of each older version that follows. */
  older?: Record<string, VersionProgress>;
  done?: boolean;
}

/** Every version that a step may have stored, the older ones included. */
export const allWritten = ({ written = [], older = {} }: StepProgress): string[] => [
  ...written,
  ...Object.values(older).flatMap((each) => each.written ?? []),
];

/** A folder that a job may leave empty, and that is to stay. */
export interface KeepFolderStep {
  containerId: string;
  /** A tree path that ends in a slash. */
  path: string;
}

export interface Job {
  version: number;
  id: string;
  /** The network and the account. */
  scope: string;
  action: Action;
  /** What it is about, such as a folder's name. */
  subject: string;
  steps: Step[];
  /** Run once all of `steps` are done. They are apart since those are counted as files. An older release skips them. */
  keepFolders?: KeepFolderStep[];
  createdAt: number;
}

export interface JobRecord {
  job: Job;
  /** By the step's index. */
  progress: Map<number, StepProgress>;
}

export const pendingSteps = ({ job, progress }: JobRecord): [index: number, step: Step][] =>
  [...job.steps.entries()].filter(([index]) => !progress.get(index)?.done);

/** Whether anything of it is known to have reached a node. A discard holds the only record of an earlier job's parts. */
export const hasBegun = ({ job, progress }: JobRecord): boolean =>
  job.steps.some(({ kind }) => kind === 'discard') ||
  [...progress.values()].some(({ done, stored, parts }) => done || stored || parts);
