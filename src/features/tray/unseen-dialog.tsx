import type { ReactNode } from 'react';
import type { UnseenQuestion } from '../../shared/transfers/questions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';

export function UnseenDialog({ answer, cancel }: UnseenQuestion): ReactNode {
  return (
    <Dialog
      title="Some files may be out of sight"
      size="sm"
      onClose={cancel}
      footer={
        <>
          <Button onClick={cancel}>Cancel</Button>
          <Button data-autofocus variant="primary" onClick={() => answer()}>
            Go ahead
          </Button>
        </>
      }
    >
      <p>Not all nodes are answering. If one holds a file of the same name, that becomes an older version.</p>
    </Dialog>
  );
}
