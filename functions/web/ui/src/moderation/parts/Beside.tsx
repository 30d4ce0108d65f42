import type { ComponentChildren } from "preact";

/** The work on the left and what bears on it on the right, where there is room. */
export function Beside({ aside, children }: { aside: ComponentChildren; children: ComponentChildren }) {
  return (
    <div class="beside">
      <div class="stack">{children}</div>
      <div class="stack">{aside}</div>
    </div>
  );
}
