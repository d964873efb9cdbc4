import { Check, Split, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../../ui/notice.tsx';

const LOOKS = {
  allowed: { tone: 'ok', icon: Check, word: 'Allowed' },
  denied: { tone: 'danger', icon: X, word: 'Denied' },
  depends: { tone: 'warn', icon: Split, word: 'Depends' },
} as const;

interface VerdictProps {
  of: keyof typeof LOOKS | boolean;
  children?: ReactNode;
}

export function Verdict({ of, children }: VerdictProps): ReactNode {
  const { word, ...look } = LOOKS[of === true ? 'allowed' : of || 'denied'];
  return <Badge {...look}>{children ?? word}</Badge>;
}
