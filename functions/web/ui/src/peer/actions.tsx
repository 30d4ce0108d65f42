import { Ban, Flag, Volume2, VolumeX } from "lucide-preact";
import { type MenuItem, toast } from "../kit";
import { outbox } from "../outbox/mine";
import { rememberName } from "./names";
import { nameOf, type Peer, sentenceSubject } from "./peer";
import { blocked, muted, setBlocked, setMuted } from "./relations";

export async function unblock(peer: Peer): Promise<void> {
  // A block whose response was lost is still in the outbox, and would undo this.
  for (const { key, message } of outbox().entries.value) {
    if (message.kind === "block" && message.person === peer.id) await outbox().discard(key);
  }
  await setBlocked(peer.id, false);
  const returns = outbox().entries.value.some(
    ({ message, refusal }) =>
      !refusal && message.kind === "report" && message.filing.block && message.filing.target_id === peer.id,
  );
  if (returns)
    toast(`${nameOf(peer)} is unblocked, but your report under Not yet sent will block them again.`, "danger");
  else toast(`${nameOf(peer)} is unblocked.`);
}

export async function mute(peer: Peer, on: boolean): Promise<void> {
  await setMuted("peer", peer.id, on);
  rememberName(peer.id, peer.name);
  toast(on ? `${sentenceSubject(peer)} is muted. They are not told.` : `${nameOf(peer)} is unmuted.`);
}

export interface PeerAction extends MenuItem {
  effect: string;
}

/** What opens the two dialogs, which a screen may load late. */
export type Dialogs = Record<"block" | "report", (peer: Peer) => Promise<unknown>>;

export function peerActions(peer: Peer, { block, report }: Dialogs): PeerAction[] {
  return [
    muted.value.get(peer.id)
      ? { label: "Unmute", effect: "See their posts again.", icon: Volume2, run: () => mute(peer, false) }
      : {
          label: "Mute",
          effect: "Hide their posts from your feed and salons.",
          icon: VolumeX,
          run: () => mute(peer, true),
        },
    blocked.value.get(peer.id)
      ? { label: "Unblock", effect: "Let the two of you see each other again.", icon: Ban, run: () => unblock(peer) }
      : { label: "Block", effect: "Neither of you sees or messages the other.", icon: Ban, run: () => block(peer) },
    { label: "Report", effect: "Ask moderators to review what they did.", icon: Flag, run: () => report(peer) },
  ];
}
