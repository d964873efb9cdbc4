import { useMutation } from '@tanstack/react-query';
import { useId, useRef, useState } from 'react';
import type { ListedObject } from '../../../files/entries.ts';
import { checkName } from '../../../files/paths.ts';
import { uploadChange } from '../../../files/planning/upload.ts';
import {
  type Baseline,
  baselineOf,
  type Conflict,
  conflictSince,
  slippedUnder,
} from '../../../files/text/saving.ts';
import type { Bytes } from '../../../lib/bytes.ts';
import { InputError } from '../../../lib/input.ts';
import { useClientFor } from '../../../shared/container/open-container.tsx';
import { endedChange, transferQueue } from '../../../shared/transfers/transfer-queue.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { hideToast } from '../../../ui/toast.tsx';

export interface SaveRequest {
  /** Counts only for a file that has not been stored yet. */
  name: string;
  encode: () => Promise<Bytes>;
  /** Unset, a new version keeps the type that it has. */
  contentType?: string;
  /** The person's answer to a conflict. */
  choice?: 'replace' | 'keep both';
  onSaved: (bytes: Bytes) => void;
}

export interface Saving {
  /** Unset until a new file is saved. */
  baseline?: Baseline;
  conflict?: Conflict;
  /** Someone's version that the last save came down on unseen. */
  covered?: ListedObject;
  /** The file is another account's, so only a copy can be saved. */
  refused?: string;
  /** The person called the last save off, which is no failure. */
  isCancelled?: boolean;
  busy: boolean;
  error: unknown;
  forgetFailure: () => void;
  /** `onDone` is called if it was saved, and there is nothing to tell the person. */
  save: (request: SaveRequest, onDone?: () => void) => void;
}

/** The editor says “Saved” itself, so neither the tray nor a toast tells of an upload. */
function withdrawReports(): void {
  endedChange.set(undefined);
  hideToast();
  if (!transferQueue.busy) transferQueue.clearEnded();
}

/** Saves text as a new version, unless someone else has changed the file since it was opened. */
export function useSaving(containerId: string, folder: string, opened: Baseline | undefined): Saving {
  const client = useClientFor()(containerId);
  const changeFiles = useChangeFiles();
  const [baseline, setBaseline] = useState(opened);
  // Saves take turns, and each starts from the one before.
  const latest = useRef(opened);
  const { mutate, data, error, isPending, reset } = useMutation({
    scope: { id: useId() },
    async mutationFn({ name, encode, contentType, choice, onSaved }: SaveRequest): Promise<Partial<Saving>> {
      const before = latest.current ?? { containerId, path: folder + checkName(name.trim()), namesakes: [] };
      const relativePath = before.path.slice(folder.length);
      const bytes = await encode();
      const files = [{ file: new File([bytes], relativePath), relativePath }];
      const conflict = choice ? undefined : await conflictSince(client, before);
      if (conflict) return { conflict };

      const attributes = contentType ? [{ key: 'Content-Type', value: contentType }] : [];
      let refused: string | undefined;
      const outcome = await changeFiles(() => {
        const change = uploadChange({
          containerId,
          folder,
          files,
          attributes,
          choice: choice ?? 'replace',
          yields: !choice,
        });
        return {
          ...change,
          action: 'save',
          async plan(planning) {
            // The editor explains a refusal itself, and offers a way out.
            const plan = await change.plan(planning);
            refused = plan.refusals[0]?.reason;
            return { ...plan, refusals: [] };
          },
        };
      });
      if (refused) return { refused };
      if (outcome?.state === 'failed') throw outcome.errors[0];
      if (outcome?.state === 'stopped') return { isCancelled: true };
      if (outcome?.state !== 'done') throw new InputError('It was not saved. Your text is still here.');
      withdrawReports();
      const step = outcome.record?.job.steps[0];
      const path = outcome.plan?.unchanged[0]?.path ?? (step?.kind === 'upload' ? step.path : before.path);
      const objectId =
        outcome.plan?.unchanged[0]?.objectId ?? outcome.record?.progress.get(0)?.stored?.objectId ?? '';
      const stored: Baseline = { containerId, path, objectId, namesakes: [] };
      setBaseline(stored);
      onSaved(bytes);
      // It is stored by now, so a failure to look around must not be shown as a failure to save.
      const [after, covered] = await Promise.all([
        baselineOf(client, containerId, path, objectId).catch(() => stored),
        choice ? undefined : slippedUnder(client, before, objectId).catch(() => undefined),
      ]);
      latest.current = after;
      const later = await conflictSince(client, after).catch(() => undefined);
      if (later?.kind === 'saved') return { conflict: { ...later, kind: 'overtaken' } };
      return { covered };
    },
  });
  const save: Saving['save'] = (request, onDone) =>
    mutate(request, { onSuccess: (result) => !Object.values(result).some(Boolean) && onDone?.() });
  return { ...data, baseline, error, busy: isPending, save, forgetFailure: () => error && reset() };
}
