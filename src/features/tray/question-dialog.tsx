import type { ReactNode } from 'react';
import { useStore } from '../../shared/shell/use-store.ts';
import { openQuestions } from '../../shared/transfers/questions.ts';
import { ClashDialog } from './clash-dialog.tsx';
import { ReappearingDialog } from './reappearing-dialog.tsx';
import { ReviewDialog } from './review-dialog.tsx';
import { UnseenDialog } from './unseen-dialog.tsx';

export function QuestionDialog(): ReactNode {
  const [question] = useStore(openQuestions);
  if (question?.kind === 'clash') return <ClashDialog key={question.id} {...question} />;
  if (question?.kind === 'reappearing') return <ReappearingDialog key={question.id} {...question} />;
  if (question?.kind === 'unseen') return <UnseenDialog key={question.id} {...question} />;
  return question && <ReviewDialog key={question.id} {...question} />;
}
