import { signal } from "@preact/signals";
import { X } from "lucide-preact";
import { type ComponentChildren, Fragment } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./Button";

interface DialogProps {
  title: ComponentChildren;
  /** Without it the dialog cannot be dismissed, as while sending. */
  onClose?: () => void;
  /** Hides the screen behind it. */
  opaque?: boolean;
  children: ComponentChildren;
}

/** Open for as long as it is rendered. A sheet from below on a phone. */
export function Dialog({ title, onClose, opaque, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    const opener = document.activeElement;
    dialog?.showModal();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={element}
      class={opaque ? "opaque" : undefined}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file picker's cancel event bubbles.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
      // A browser closes it on a second Escape, whatever the page says.
      onClose={({ currentTarget }) => currentTarget.isConnected && currentTarget.showModal()}
    >
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        {onClose && <Button kind="quiet" icon={X} aria-label="Close" onClick={onClose} />}
      </div>
      <div class="stack">{children}</div>
    </dialog>
  );
}

const open = signal<{ key: symbol; content: ComponentChildren }[]>([]);

/** Shows a dialog from an event handler, and resolves to what it is closed with. */
export function overlay<T = void>(render: (close: (result: T) => void) => ComponentChildren): Promise<T> {
  return new Promise((resolve) => {
    const key = Symbol();
    const content = render((result) => {
      open.value = open.value.filter((o) => o.key !== key);
      resolve(result);
    });
    open.value = [...open.value, { key, content }];
  });
}

export function Overlays() {
  return (
    <>
      {open.value.map(({ key, content }) => (
        <Fragment key={key}>{content}</Fragment>
      ))}
    </>
  );
}
