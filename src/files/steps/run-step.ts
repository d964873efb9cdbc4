import type { Bytes } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { lockObject } from '../../neofs/lifecycle/remove.ts';
import { writeLink } from '../../neofs/lifecycle/soundness.ts';
import { preparePut } from '../../neofs/objects/put.ts';
import { readObject } from '../../neofs/objects/read.ts';
import type { Step } from '../jobs/job.ts';
import type { StepContext } from './context.ts';
import { runCopy } from './copy.ts';
import { runDelete } from './delete.ts';
import { ARRIVED_WHOLE } from './errors.ts';
import { discardParts } from './parts.ts';
import { runRestore, runTrash } from './trash.ts';
import { type ChosenFile, runUpload } from './upload.ts';

/** Each step looks at what is stored before it acts, so it can be run again after a failure or a reload. */
export async function runStep(step: Step, run: StepContext, chosen?: ChosenFile): Promise<void> {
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
    case 'link': {
      const { client } = await run.open(step.containerId);
      return run.attempt((signal) => writeLink(client, step, { signal }));
    }
    case 'replicate': {
      const { client, id: containerId } = await run.open(step.containerId);
      for (const objectId of step.objectIds)
        await run.attempt(async (signal) => {
          const { payload, ...signed } = await readObject(client, { containerId, objectId }, { signal });
          const { incomplete } = await (await preparePut(client, signed, payload as Bytes)).send({ signal });
          if (incomplete) run.transfer.note = 'Too few nodes answer to make all its copies.';
        });
      return;
    }
    case 'discard':
      if (!(await discardParts(run, await run.open(step.containerId), step.parts)))
        run.transfer.note = ARRIVED_WHOLE;
  }
}
