import type { Schemas } from "../api";
import { rememberedName } from "./names";

export interface Peer {
  id: string;
  name?: string | null;
  /** The host's content that a report would be about. */
  context?: Schemas["ContextInput"];
  /** The coop in which they are shown, offered first as the reviewer. */
  coopId?: string;
}

export function nameOf(peer: Peer): string {
  return peer.name || rememberedName(peer.id) || peer.id;
}
