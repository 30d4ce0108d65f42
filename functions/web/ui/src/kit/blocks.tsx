import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";

export type Tone = "neutral" | "info" | "good" | "warn" | "danger";

interface Children {
  children?: ComponentChildren;
}

export function Card({ title, aside, children }: Children & { title?: ComponentChildren; aside?: ComponentChildren }) {
  return (
    <div class="card stack">
      {title && (
        <div class="spread">
          <h2>{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </div>
  );
}

export function Badge({ tone = "neutral", children }: Children & { tone?: Tone }) {
  return <span class={`badge tone-${tone}`}>{children}</span>;
}

const icons = { neutral: Info, info: Info, good: CircleCheck, warn: TriangleAlert, danger: CircleAlert };

interface NoteProps extends Children {
  tone?: Tone;
  title?: string;
  /** Set it when the note appears in answer to something, so that it is read out. */
  role?: "alert" | "status";
}

export function Note({ tone = "neutral", title, role, children }: NoteProps) {
  const Icon = icons[tone];
  return (
    <div class={`note tone-${tone}`} role={role}>
      <Icon />
      <div>
        {title && <strong class="note-title">{title}</strong>}
        {children}
      </div>
    </div>
  );
}

/** A person's free text, with its line breaks and its own direction. */
export function Quote({ children }: { children: string }) {
  return (
    <p class="quote" dir="auto">
      {children}
    </p>
  );
}

/** Labelled values. One that is null, undefined or false is left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }) {
  const facts = Object.entries(of).filter(([, value]) => value != null && value !== false);
  return (
    <dl class="facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
