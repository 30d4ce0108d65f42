import { computed, signal } from "@preact/signals";
import { all, api, must, type Schemas } from "../api";

export interface Session {
  me: Schemas["Me"];
  /** Invitations and applications included. */
  coops: Schemas["Coop"][];
  policy: Schemas["Policy"];
  /** Set if it comes from this device, and not from the service. */
  saved?: true;
}

const current = signal<Session | undefined>(undefined);

/** Who is signed in. A component that calls it renders again when that changes. */
export function session(): Session {
  if (!current.value) throw new Error("no screen is shown before the session has loaded");
  return current.value;
}

/** As `session`, for a screen that also opens during an outage. */
export function knownSession(): Session | undefined {
  return current.value;
}

/** Call it after anything that changes the person's account or memberships. */
export async function refreshSession(): Promise<void> {
  const [me, coops, policy] = await Promise.all([
    must(api.GET("/me")),
    all((query) => must(api.GET("/coops", { params: { query } }))).catch((error) => {
      // A suspended person may not read coops, but must reach their appeal.
      if (error?.code === "restricted") return [];
      throw error;
    }),
    (!current.peek()?.saved && current.peek()?.policy) || must(api.GET("/policy")),
  ]);
  current.value = { me, coops, policy };
}

/** Starts from a saved session, unless a fresh one has come meanwhile. */
export function resumeSession(saved: Session): void {
  current.value = current.peek() ?? { ...saved, saved: true };
}

/** As `refreshSession`, for a screen that can go on with what it has. */
export async function tryRefreshSession(): Promise<void> {
  await Promise.allSettled([refreshSession()]);
}

/** The live coops whose warnings the person can read. */
export const memberships = computed(() =>
  session().coops.filter((c) => !c.dissolved && (c.status === "member" || c.status === "suspended")),
);

export const invitations = computed(() => session().coops.filter((c) => !c.dissolved && c.status === "invited"));

export const isAdmin = computed(() => session().me.role === "admin");

/** A platform moderator or an admin. */
export const isModerator = computed(() => isAdmin.value || session().me.role === "moderator");

/** How many of the newest notices are unread. */
export const unread = signal(0);

export async function refreshUnread(): Promise<void> {
  const page = await must(api.GET("/me/notifications", { params: { query: { limit: 10 } } }));
  unread.value = page.items.filter((n) => !n.read).length;
}
