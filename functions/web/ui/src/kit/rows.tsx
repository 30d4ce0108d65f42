import { ChevronRight, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";

interface Face {
  title: ComponentChildren;
  icon?: LucideIcon;
  /** Stands in the icon's place. */
  mark?: ComponentChildren;
  aside?: ComponentChildren;
  /** A line of detail. */
  children?: ComponentChildren;
}

/** A row of a list that is one large link. */
export function LinkRow({ href, ...face }: Face & { href: string }) {
  return (
    <a class="link-row" href={href}>
      <RowFace {...face} />
    </a>
  );
}

/** A row of a list that is one large button. */
export function ButtonRow({ onClick, ...face }: Face & { onClick(): void }) {
  return (
    <button type="button" class="link-row" onClick={onClick}>
      <RowFace {...face} />
    </button>
  );
}

function RowFace({ title, icon: Icon, mark, aside, children }: Face) {
  return (
    <>
      {Icon ? <Icon /> : mark}
      <span class="grow">
        <strong>{title}</strong>
        {children && <span class="muted small">{children}</span>}
      </span>
      {aside}
      <ChevronRight />
    </>
  );
}
