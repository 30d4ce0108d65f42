package tasks

import (
	"cmp"
	"context"
	"time"

	"lookout/internal/base/fault"
	"lookout/internal/base/id"
	"lookout/internal/coops/dispute"
	"lookout/internal/moderation/appeal"
	"lookout/internal/moderation/report"
	"lookout/internal/moderation/review"
	"lookout/internal/people/account"
	"lookout/internal/store"
)

// msgNoAdmin is what an alarm in template.yaml looks for.
const msgNoAdmin = "no admin may decide a case"

// recheckAfter keeps the alarm up while a case is stuck, and notices when the
// last admin who could decide one loses the role.
const recheckAfter = 24 * time.Hour

func findAdminForReport(ctx context.Context, j *job) error {
	r := store.Reports.Peek(j.Tx, j.task.Report)
	if err := j.Load(ctx); err != nil || string(r.Status) != j.task.Step {
		return err
	}
	caseFile := report.Case{Report: r, Sharing: store.PrefetchSharing(j.Tx, r, "")}
	if !r.Held() {
		return j.findAdmin(ctx, "report", string(r.ID), caseFile.Impartial)
	}
	hold := report.Hold{Case: caseFile, Decision: store.Decisions.Peek(j.Tx, r.Decision), Violation: store.HeldViolation(j.Tx, r)}
	return j.findAdmin(ctx, "decision", string(r.Decision), func(admin *account.Account) error { return hold.MayCosign(admin.ID) })
}

func findAdminForAppeal(ctx context.Context, j *job) error {
	a := store.Appeals.Peek(j.Tx, id.Appeal(j.task.Ref))
	if err := j.Load(ctx); err != nil || a.Status != appeal.Pending {
		return err
	}
	basis, err := store.LoadBasis(ctx, j.Tx, a)
	if err != nil {
		return err
	}
	sharings, err := store.LoadSharings(ctx, j.Tx, "", basis.Reports...)
	if err != nil {
		return err
	}
	return j.findAdmin(ctx, "appeal", string(a.ID), func(admin *account.Account) error {
		return cmp.Or(a.MayDecide(admin.ID, basis.Parties), sharings.MayJudge(admin.ID))
	})
}

func findAdminForReview(ctx context.Context, j *job) error {
	r := store.Reviews.Peek(j.Tx, id.Review(j.task.Ref))
	if err := j.Load(ctx); err != nil || r.Status != review.Pending {
		return err
	}
	sharings, err := store.LoadSharings(ctx, j.Tx, "", r.Report)
	if err != nil {
		return err
	}
	return j.findAdmin(ctx, "review", string(r.ID), func(admin *account.Account) error {
		return cmp.Or(r.MayDecide(admin.ID), sharings.MayJudge(admin.ID))
	})
}

func findAdminForDispute(ctx context.Context, j *job) error {
	d := store.Disputes.Peek(j.Tx, id.Dispute(j.task.Ref))
	if err := j.Load(ctx); err != nil || d.Status != dispute.Escalated {
		return err
	}
	return j.findAdmin(ctx, "dispute", string(d.ID), func(admin *account.Account) error {
		if d.HasParty(admin.ID) {
			return fault.NotFound
		}
		return nil
	})
}

// findAdmin raises the alarm unless the rule admits an admin who can act. The
// rule runs once all that the job has requested is loaded.
func (j *job) findAdmin(ctx context.Context, kind, caseID string, admit func(*account.Account) error) error {
	found, err := store.AnyAdmin(ctx, j.Tx, func(a *account.Account) bool { return a.MayAct(j.Moment) == nil && admit(a) == nil })
	if err != nil {
		return err
	}
	if !found {
		j.env.Log.WarnContext(ctx, msgNoAdmin, "case_kind", kind, "case_id", caseID)
	}
	again := j.task
	again.Due = j.Now.Add(recheckAfter)
	j.Record(again)
	return nil
}
