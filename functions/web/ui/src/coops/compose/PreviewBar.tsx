import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Button } from "../../kit";
import type { Missing } from "./review";

interface Props {
  missing: Missing;
  busy?: boolean;
  onPreview(): unknown;
  children: ComponentChildren;
}

/** The button that leads to the confirmation, under a list of what it still needs. */
export function PreviewBar({ missing, busy, onPreview, children }: Props) {
  const id = useId();
  const needs = Object.values(missing).filter(Boolean);
  return (
    <div class="stack">
      <div id={id} class="small muted" hidden={needs.length === 0}>
        <strong>Before you can preview</strong>
        <ul>
          {needs.map((need) => (
            <li key={need}>{need}</li>
          ))}
        </ul>
      </div>
      <div class="actions">
        {children}
        <Button
          kind="primary"
          disabled={needs.length > 0}
          aria-describedby={id}
          busy={busy}
          onClick={() => onPreview()}
        >
          Preview
        </Button>
      </div>
    </div>
  );
}
