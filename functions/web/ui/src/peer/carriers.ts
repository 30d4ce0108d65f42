// Reports and blocks on their way through the outbox.
import { signal } from "@preact/signals";
import { all, api, asProblem, must, type Problem, type Schemas } from "../api";
import type { Carrier, Message } from "../outbox/outbox";
import { rememberedName } from "./names";
import { blocked, noteBlocked, setBlocked } from "./relations";

/** Goes up with each report sent from this page, so that a list of them can reload. */
export const reportsSent = signal(0);

export const reportCarrier: Carrier<Message & { kind: "report" }, Schemas["Report"]> = {
  /** Blocks first, in a request of its own, so that the block holds even if the report is refused. */
  async send({ filing: body }, key) {
    let unblocked: Problem | undefined;
    const { target_id: id } = body;
    if (body.block) {
      const label = blocked.value.get(id) ? undefined : rememberedName(id);
      unblocked = await setBlocked(id, true, label).then(() => undefined, asProblem);
    }
    try {
      const report = await must(api.POST("/reports", { body, params: { header: { "Idempotency-Key": key } } }));
      if (body.block) noteBlocked(id, true);
      reportsSent.value++;
      return report;
    } catch (error) {
      // While the block may still get through, the pair stays in the outbox.
      throw unblocked?.transient ? unblocked : error;
    }
  },

  async arrived({ filing }, since) {
    const there = (await all((query) => must(api.GET("/me/reports", { params: { query } })))).some(
      (report) =>
        report.target_id === filing.target_id &&
        report.category === filing.category &&
        report.context?.id === filing.context?.id &&
        (report.notes ?? "") === (filing.notes ?? "").trim().normalize("NFC") &&
        (report.silent || !filing.urgent) &&
        new Date(report.created_at) > since,
    );
    // What matched may be an earlier report, which came without a block.
    if (there && filing.block) await setBlocked(filing.target_id, true);
    return there;
  },
};

export const blockCarrier: Carrier<Message & { kind: "block" }, true> = {
  send: ({ person, label }) => setBlocked(person, true, label).then(() => true),
  // Blocking twice is blocking once.
  arrived: async () => false,
};
