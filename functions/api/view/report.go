package view

import (
	"time"

	"lookout/functions/api/action"
	"lookout/internal/base/id"
	"lookout/internal/base/null"
	"lookout/internal/moderation/report"
	"lookout/internal/store"
)

// Report is a conduct report. The fields that only reviewers get are null for its reporter.
type Report struct {
	ID                 id.Report          `json:"id"`
	ReporterID         id.User            `json:"reporter_id"`
	TargetID           id.User            `json:"target_id"`
	Category           report.Category    `json:"category"`
	Notes              *string            `json:"notes"`
	Context            *ReportContext     `json:"context"`
	RecipientKind      report.Recipient   `json:"recipient_kind"`
	CoopID             *id.Coop           `json:"coop_id"`
	Status             report.Status      `json:"status"`
	Resolution         *report.Resolution `json:"resolution"`
	IsAgainstModerator bool               `json:"is_against_moderator"`
	Withdrawable       bool               `json:"withdrawable"`
	WithdrawableUntil  time.Time          `json:"withdrawable_until"`
	CreatedAt          time.Time          `json:"created_at"`
	ResolvedAt         *time.Time         `json:"resolved_at"`
	AIAnalysis         action.Object      `json:"ai_analysis" doc:"The host's claim, on a report by its service."`
	Metadata           action.Object      `json:"metadata" doc:"The host's claim, on a report by its service."`
	Urgent             bool               `json:"urgent"`
	Alerted            *bool              `json:"alerted,omitempty" doc:"Only in the response to an urgent filing: whether that alerted the reviewers."`
	Silent             bool               `json:"silent" doc:"The target hears nothing of it unless a measure follows."`
	WithAdmins         bool               `json:"with_admins" doc:"The admins decide it, whatever its recipient_kind."`
	Overturned         bool               `json:"overturned" doc:"Its measure has been reversed or revoked."`
	MessageCount       int                `json:"message_count" doc:"For the reporter, it leaves out internal messages."`
	MessagesUntil      *time.Time         `json:"messages_until" doc:"When its thread closes. Null while the report is open."`

	ReporterName   action.Name   `json:"reporter_name"`
	TargetName     action.Name   `json:"target_name"`
	AssignedTo     *id.User      `json:"assigned_to"`
	Quorum         *Quorum       `json:"quorum"`
	DecisionID     *id.Decision  `json:"decision_id"`
	SanctionID     *id.Sanction  `json:"sanction_id"`
	ViolationID    *id.Violation `json:"violation_id"`
	CautionID      *id.Caution   `json:"caution_id"`
	JoinedTo       *id.Report    `json:"joined_to" doc:"The report whose outcome this one shares."`
	Held           bool          `json:"held" doc:"Its decision waits for a cosign."`
	ReporterPaused bool          `json:"reporter_paused" doc:"It was filed during a reporting pause."`
	AssignedUntil  *time.Time    `json:"assigned_until" doc:"When it returns to the queue."`
	Escalation     *Escalation   `json:"escalation" doc:"Set if a moderator escalated it, or an admin rejected a decision on it."`
}

// Escalation says why a report was passed to the admins.
type Escalation struct {
	By        id.User   `json:"escalated_by"`
	Note      *string   `json:"note"`
	CreatedAt time.Time `json:"created_at"`
}

// ReportContext points at the host's content.
type ReportContext struct {
	Kind    string  `json:"kind"`
	ID      string  `json:"id"`
	Excerpt *string `json:"excerpt"`
	Link    *string `json:"link" doc:"For reviewers, from the policy's context_links."`
}

const erasedReporter = "(erased reporter)"

// hasStoredMeasure is false for a report that this very request resolves, whose
// measure is not in the table yet.
func hasStoredMeasure(c *action.Call, r *report.Report) bool {
	return r.Status == report.Resolved && !r.ResolvedAt.Equal(c.Now)
}

// OfReport shows a report to its reporter or to a reviewer. The caller has
// checked that the reader is one of them; a reviewer who filed it is its reporter.
// The next Load completes the result, so keep the pointer: a copy lacks the review.
func OfReport(c *action.Call, r *report.Report) *Report {
	v := &Report{
		ID: r.ID, ReporterID: r.Reporter, TargetID: r.Target, Category: r.Category, Notes: null.IfZero(r.Notes),
		RecipientKind: r.Recipient(), CoopID: null.IfZero(r.Coop), Status: r.StatusAt(c.Moment), Resolution: null.IfZero(r.Resolution),
		IsAgainstModerator: r.AgainstModerator, Withdrawable: r.Withdrawable(c.Moment), WithdrawableUntil: r.GraceEndsAt,
		CreatedAt: r.CreatedAt, ResolvedAt: null.IfZero(r.ResolvedAt),
		AIAnalysis: action.Object(r.Analysis), Metadata: action.Object(r.Metadata),
		Urgent: r.Urgent, Silent: r.Silent, WithAdmins: r.ForAdmins,
		MessageCount: r.Messages, MessagesUntil: null.IfZero(r.ThreadClosesAt(c.Moment)),
	}
	if hasStoredMeasure(c, r) {
		watchOverturn(c, store.PrefetchMeasure(c.Tx, r.Violation, r.Sanction, r.Caution), &v.Overturned)
	}
	if r.Context.Kind != "" {
		v.Context = &ReportContext{Kind: r.Context.Kind, ID: r.Context.ID, Excerpt: null.IfZero(r.Context.Excerpt)}
	}
	if c.Caller.ID == r.Reporter {
		return v
	}
	v.ReporterName, v.TargetName = c.NameOr(r.Reporter, erasedReporter), c.Name(r.Target)
	v.DecisionID, v.SanctionID, v.ViolationID = null.IfZero(r.Decision), null.IfZero(r.Sanction), null.IfZero(r.Violation)
	v.CautionID, v.JoinedTo = null.IfZero(r.Caution), null.IfZero(r.JoinedTo)
	v.Held, v.ReporterPaused = r.Held(), r.Paused
	if v.Context != nil {
		v.Context.Link = null.IfZero(c.Policy.ContextLink(r.Context.Kind, r.Context.ID))
	}
	if r.AssigneeAt(c.Moment) != "" || r.Quorum != nil || r.Escalation != nil || r.Internal > 0 {
		unlessParty(c, r, func() { v.addReview(c, r) })
	}
	return v
}

// addReview adds what the reviewers have done and said.
func (v *Report) addReview(c *action.Call, r *report.Report) {
	v.AssignedTo, v.Quorum = null.IfZero(r.AssigneeAt(c.Moment)), ofQuorum(c, r)
	v.MessageCount += r.Internal
	if v.Status == report.Assigned {
		v.AssignedUntil = &r.AssignedUntil
	}
	if e := r.Escalation; e != nil {
		v.Escalation = &Escalation{e.By, null.IfZero(e.Note), e.At}
	}
}

// unlessParty calls show, unless the caller filed r or has a stake in it through another
// report. It finds that out in the round trip that loads the names.
func unlessParty(c *action.Call, r *report.Report, show func()) {
	switch u := c.Caller.ID; {
	case u == r.Reporter:
	case r.OnPanel(u) && r.Decision == "" && r.Sanction == "" && len(r.PartedFrom) == 0, // there is no outcome to share
		r.Correspondent == u && r.ResolvedAt.Equal(c.Now): // she is deciding it
		show()
	default:
		sharing := store.PrefetchSharing(c.Tx, r, u)
		c.Expect(func() error {
			if !sharing.Includes(u) {
				show()
			}
			return nil
		})
	}
}
