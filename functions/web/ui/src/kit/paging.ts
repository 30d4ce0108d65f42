import { type Inputs, useRef } from "preact/hooks";
import type { Page } from "../api";
import { type Action, type Load, useAction, useLoad } from "./hooks";

export interface Paged<T> {
  /** Every page so far, as one. */
  pages: Load<Page<T>>;
  items: T[];
  more: Action<[]>;
  reload(): Promise<void>;
  /** Edits the rows in place. Lists lag behind writes, so prefer this to reloading. */
  update(edit: (items: T[]) => T[]): void;
}

export function usePaged<T>(read: (cursor: string | undefined) => Promise<Page<T>>, inputs: Inputs): Paged<T> {
  const pages = useLoad(() => read(undefined), inputs);
  const shown = useRef(pages.data);
  shown.current = pages.data;

  const more = useAction(async () => {
    const cursor = shown.current?.next_cursor;
    if (!cursor) return;
    const next = await read(cursor);
    if (shown.current?.next_cursor === cursor) pages.set({ ...next, items: [...shown.current.items, ...next.items] });
  });

  function update(edit: (items: T[]) => T[]): void {
    if (shown.current) pages.set({ ...shown.current, items: edit(shown.current.items) });
  }
  return { pages, items: pages.data?.items ?? [], more, reload: pages.reload, update };
}

/** An edit for `Paged.update`. A decided row stays where it is, so the reader sees the result and keeps their place. */
export function replacing<T extends { id: string }>(changed: T): (rows: T[]) => T[] {
  return (rows) => rows.map((row) => (row.id === changed.id ? changed : row));
}
