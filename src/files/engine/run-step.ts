import { InputError } from '../../lib/input.ts';
import { lockObject } from '../../neofs/objects/remove.ts';
import type { Step } from './job.ts';
import { discardParts } from './parts.ts';
import type { StepRun } from './step-run.ts';
import { runCopy } from './steps/copy.ts';
import { runDelete } from './steps/delete.ts';
import { runRestore, runTrash } from './steps/trash.ts';
import { type ChosenFile, runUpload } from './steps/upload.ts';

/** Each step looks at what is stored before it acts, so it can be run again after a failure or a reload. */
export async function runStep(step: Step, run: StepRun, chosen?: ChosenFile): Promise<void> {
  switch (step.kind) {
    case 'upload':
      if (!chosen) throw new InputError('Choose the file again.');
      return runUpload(step, run, chosen);
    case 'copy':
      return runCopy(step, run);
    case 'trash':
      return runTrash(step, run);
    case 'restore':
      return runRestore(step, run);
    case 'delete':
      return runDelete(step, run);
    case 'lock': {
      const { client } = await run.open(step.containerId);
      await run.attempt((signal) => lockObject(client, step, step.lastEpoch, { signal }));
      return;
    }
    case 'discard':
      if (!(await discardParts(run, await run.open(step.containerId), step.parts)))
        run.transfer.note = 'This file had arrived whole, so it was kept.';
  }
}
