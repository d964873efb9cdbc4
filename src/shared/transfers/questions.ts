import type {
  Asking,
  Change,
  Clash,
  ClashAnswer,
  Plan,
  Questions,
  Reappearing,
} from '../../files/planning/plan.ts';
import { createStore } from '../../lib/store.ts';
import { outages } from '../container/outages.ts';
import { planAdvisers } from './plan-advisers.ts';

interface Open<Answer> {
  id: number;
  answer: (answer: Answer) => void;
  /** Drops the whole change. */
  cancel: () => void;
}

export type ClashQuestion = Open<ClashAnswer> & { kind: 'clash'; clash: Clash };
export type ReappearingQuestion = Open<'keep' | 'delete'> & { kind: 'reappearing'; files: Reappearing[] };
export type ReviewQuestion = Open<void> & { kind: 'review'; change: Change; plan: Plan };
export type UnseenQuestion = Open<void> & { kind: 'unseen' };
type Question = ClashQuestion | ReappearingQuestion | ReviewQuestion | UnseenQuestion;

/** What the engine is waiting to hear, oldest first. The tray shows each as a dialog. */
export const openQuestions = createStore<readonly Question[]>([]);

/** Plans that the person has reviewed and gone ahead with. */
export const agreedPlans = new WeakSet<Plan>();

/** Something more that the person may choose to have done, ahead of a plan that they review. */
export interface Offer {
  label: string;
  hint?: string;
  accept(): Promise<unknown>;
}

export const planOffers = new WeakMap<Plan, Offer>();

let lastId = 0;

function ask<Answer>(
  { signal, cancel }: Asking,
  questionWith: (open: Open<Answer>) => Question,
): Promise<Answer> {
  const id = ++lastId;
  return new Promise<Answer>((answer, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    openQuestions.update((all) => [...all, questionWith({ id, answer, cancel })]);
  }).finally(() => openQuestions.update((all) => all.filter((each) => each.id !== id)));
}

export const questions: Questions = {
  clash: (clash, asking) => ask(asking, (open) => ({ ...open, kind: 'clash', clash })),
  reappearing: (files, asking) => ask(asking, (open) => ({ ...open, kind: 'reappearing', files })),
  async review(proposal, asking) {
    await ask(asking, (open: Open<void>) => ({ ...open, kind: 'review', ...proposal }));
    agreedPlans.add(proposal.plan);
  },
  async unseen({ change: { action }, containerId }, asking) {
    // A move goes ahead, under the notice about the silent nodes. For the rest, one answer lasts as long as they are silent.
    if (!['upload', 'save', 'copy'].includes(action) || outages.get().get(containerId)?.agreed) return;
    await ask(asking, (open: Open<void>) => ({ ...open, kind: 'unseen' }));
    outages.update((all) => (all.has(containerId) ? new Map(all).set(containerId, { agreed: true }) : all));
  },
  cautionsFor: async (plan) =>
    (await Promise.all([...planAdvisers].map(async (advise) => advise(plan)))).flat(),
};
