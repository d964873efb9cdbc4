import type { Attempt } from '../../neofs/client/retry.ts';
import type { Action } from '../../queue/transfer.ts';
import type { ListedObject } from '../entries.ts';
import type { LiveHistory } from '../history.ts';
import type { Job, JobRecord, StepProgress } from '../jobs/job.ts';
import type { OpenedContainer } from '../steps/opened-container.ts';
import type { ChosenFile } from '../steps/upload.ts';

export interface Tally {
  files: number;
  /** Versions other than each file's newest. */
  olderVersions: number;
  bytes: bigint;
}

export interface Plan extends Pick<Job, 'steps' | 'keepFolders'> {
  /** Files that the change leaves out, each with the reason. */
  refusals: { name: string; reason: string }[];
  /** What the person should know before it starts. */
  cautions: string[];
  /** What it will do, where the action's name does not say. */
  summary?: string[];
  /** What it deletes for good. */
  destroys?: Tally;
  /** Files that are stored already, with the same bytes and attributes. */
  unchanged: { containerId: string; path: string; objectId: string }[];
  /** How many files the person chose to skip. */
  skipped: number;
  /** By the step's index. */
  files: Map<number, ChosenFile>;
  /** By the step's index, for what an earlier job has done already. */
  progress: Map<number, StepProgress>;
}

export const emptyPlan = (): Plan => ({
  steps: [],
  refusals: [],
  cautions: [],
  unchanged: [],
  skipped: 0,
  files: new Map(),
  progress: new Map(),
});

export const needsReview = ({ refusals, cautions, summary, destroys }: Plan): boolean =>
  refusals.length > 0 || cautions.length > 0 || (summary ?? destroys) !== undefined;

export type ClashChoice = 'replace' | 'keep both' | 'skip';

export interface Clash {
  existing: LiveHistory;
  arriving: { size: number; modified?: number };
  /** Why Replace is not on offer. */
  cannotReplace?: string;
  /** How many more follow. */
  remaining: number;
}

export interface ClashAnswer {
  choice: ClashChoice;
  forAll: boolean;
}

/** Versions that outlast a new one which expires, and so would take its place. */
export interface Reappearing {
  path: string;
  versions: ListedObject[];
}

export interface Asking {
  /** Aborted when the question no longer needs an answer. */
  signal?: AbortSignal;
  /** Drops the whole change. */
  cancel: () => void;
}

/** How the engine reaches the person. */
export interface Questions {
  clash(clash: Clash, asking: Asking): Promise<ClashAnswer>;
  reappearing(files: Reappearing[], asking: Asking): Promise<'keep' | 'delete'>;
  /** Silent nodes could hide a file at a name that looks free. Resolves if the person goes ahead. */
  unseen(doubt: { change: Change; containerId: string }, asking: Asking): Promise<void>;
  /** Asked if a plan deletes for good, leaves files out or has cautions. Resolves if the person goes ahead. */
  review(proposal: { change: Change; plan: Plan }, asking: Asking): Promise<void>;
  /** Further cautions, from what only the caller knows. */
  cautionsFor?(plan: Plan): Promise<string[]>;
}

/** What a planner works with. It only reads. */
export interface Planning {
  attempt: Attempt;
  open(containerId: string): Promise<OpenedContainer>;
  /** Shows what is taking time. */
  report(activity: string): void;
  askAboutClash(clash: Clash): Promise<ClashAnswer>;
  askAboutUnseen(containerId: string): Promise<void>;
  askAboutReappearing(files: Reappearing[]): Promise<'keep' | 'delete'>;
  /** The job that the change takes over, as the journal has it now. */
  earlier?: JobRecord;
}

/** Something that a person wants done to files. */
export interface Change {
  action: Action;
  /** What it is about, such as a folder's name. */
  subject: string;
  /** The folder that a move or a copy leads to, as a tree path. */
  destination?: string;
  plan(planning: Planning): Promise<Plan>;
  /** A job that this finishes, undoes or dismisses. */
  takesOver?: JobRecord;
}

export const subjectOf = (names: readonly string[]): string =>
  names.length === 1 ? (names[0] as string) : `${names[0] ?? ''} and ${names.length - 1} more`;
