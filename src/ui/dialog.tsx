import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import { cx } from './cx.ts';
import { openModals } from './focus.ts';

const WIDTHS = { sm: 'max-w-md', md: 'max-w-xl', lg: 'max-w-3xl' };

interface ModalProps {
  onClose: () => void;
  label?: string;
  labelledBy?: string;
  className?: string;
  /** Closes on a click outside. Not for a form, whose input would be lost. */
  light?: boolean;
  children: ReactNode;
}

/** A native modal, open for as long as it is mounted. An element with `data-autofocus` gets the focus. */
export function Modal({ onClose, label, labelledBy, className, light, children }: ModalProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current as HTMLDialogElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    openModals.update((all) => [...all, dialog]);
    return () => {
      openModals.update((all) => all.filter((each) => each !== dialog));
      dialog.close();
    };
  }, []);
  // Outside the page's tree, since a form must not lie inside another.
  return createPortal(
    <dialog
      ref={ref}
      aria-label={label}
      aria-labelledby={labelledBy}
      onCancel={(event) => {
        // A dismissed file picker inside sends the same event.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
      onClick={(event) => light && event.target === event.currentTarget && onClose()}
      className={cx(
        'bg-raised text-left font-normal whitespace-normal text-ink shadow-pop backdrop:bg-black/45',
        className,
      )}
    >
      {children}
    </dialog>,
    document.body,
  );
}

interface DialogProps {
  title: ReactNode;
  onClose: () => void;
  size?: keyof typeof WIDTHS;
  /** Makes it a form, which Enter or a footer button of type `submit` sends. */
  onSubmit?: () => void;
  /** Called when one of its fields changes, so that an earlier error can be cleared. */
  onEdit?: () => void;
  /** The usual footer of a form: Cancel, and this button, which sends it. */
  submit?: Pick<ButtonProps, 'busy' | 'disabled'> & { label: string };
  /** In place of `submit`, for any other buttons. */
  footer?: ReactNode;
  children: ReactNode;
}

export function Dialog({
  title,
  onClose,
  size = 'md',
  onSubmit,
  onEdit,
  submit,
  footer,
  children,
}: DialogProps): ReactNode {
  const titleId = useId();
  const Frame = onSubmit ? 'form' : 'div';
  const buttons = submit ? (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={submit.busy} disabled={submit.disabled}>
        {submit.label}
      </Button>
    </>
  ) : (
    footer
  );
  return (
    <Modal
      onClose={onClose}
      labelledBy={titleId}
      className={cx('m-auto w-[calc(100%-1.5rem)] rounded-xl border', WIDTHS[size])}
    >
      <Frame
        className="flex max-h-[calc(100dvh-3rem)] flex-col"
        onChange={onEdit}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onSubmit?.();
        }}
      >
        <div className="flex items-start gap-3 px-5 pt-4 pb-2">
          <h2 id={titleId} className="min-w-0 flex-1 pt-1 text-base font-semibold wrap-anywhere">
            {title}
          </h2>
          <IconButton label="Close" icon={X} onClick={onClose} className="-mr-2" />
        </div>
        <div className="space-y-4 overflow-y-auto px-5 pt-1 pb-5">{children}</div>
        {buttons && <div className="flex flex-wrap justify-end gap-2 border-t px-5 py-3">{buttons}</div>}
      </Frame>
    </Modal>
  );
}
