import {
  Ban,
  BookUser,
  Database,
  Flag,
  Gavel,
  History,
  KeyRound,
  LifeBuoy,
  type LucideIcon,
  Scale,
  Smartphone,
  UserRound,
  Users,
  UserX,
  X,
} from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { isModerator, session, tryRefreshSession } from "../app/session";
import { readStored, writeStored } from "../app/storage";
import { Button, LinkRow, Page, Section } from "../kit";
import { Panic } from "./Panic";
import { Standing } from "./Standing";

export function Home() {
  const [offered, setOffered] = useState(() => !readStored("localStorage", offerKey()));
  const coopless = session().coops.length === 0;
  useEffect(() => void tryRefreshSession(), []);
  return (
    <Page title="My safety">
      <Panic />
      <Standing link />
      {coopless && offered && !session().me.suspended && <CoopOffer dismissed={() => setOffered(false)} />}
      <Places
        title="Other people"
        of={[
          ["/peer", UserX, "Block or report someone"],
          ["/safety/blocks", Ban, "Blocks and mutes"],
          ["/safety/reports", Flag, "Reports you filed"],
          ["/check/clients", BookUser, "My clients"],
          ["/safety/rules", LifeBuoy, "Rules and help"],
          coopless && !offered && ["/coops", Users, "Find or found a coop"],
        ]}
      />
      <Places
        title="Your record"
        of={[
          ["/safety/measures", Scale, "Measures and appeals"],
          ["/safety/history", History, "Your history"],
          !isModerator.value && ["/safety/apply", Gavel, "Apply to moderate"],
        ]}
      />
      <Places
        title="Your account"
        of={[
          ["/safety/profile", UserRound, "Profile and mail"],
          ["/safety/device", Smartphone, "Alerts and offline use"],
          ["/coops/key", KeyRound, "Key backup"],
          ["/safety/data", Database, "Export and erasure"],
        ]}
      />
    </Page>
  );
}

type Place = [href: string, icon: LucideIcon, title: string];

function Places({ title, of }: { title: string; of: (Place | false)[] }) {
  return (
    <Section title={title}>
      <ul class="rows">
        {of
          .filter((place) => place !== false)
          .map(([href, icon, label]) => (
            <li key={href}>
              <LinkRow href={href} icon={icon} title={label} />
            </li>
          ))}
      </ul>
    </Section>
  );
}

function offerKey(): string {
  return `lookout.coop-offer-dismissed/${session().me.id}`;
}

function CoopOffer({ dismissed }: { dismissed: () => void }) {
  function dismiss(): void {
    writeStored("localStorage", offerKey(), true);
    dismissed();
  }
  return (
    <div class="card offer">
      <div class="stack tight grow">
        <h2>Check clients with people you trust</h2>
        <p class="muted small">A coop is a private circle whose members warn each other about clients.</p>
        <p>
          <a href="/coops">Find or found a coop</a>
        </p>
      </div>
      <Button kind="quiet" small icon={X} aria-label="Dismiss" onClick={dismiss} />
    </div>
  );
}
