package reports

import (
	"context"
	"math/rand/v2"

	"lookout/functions/api/action"
	"lookout/functions/api/view"
	"lookout/internal/base/id"
	"lookout/internal/base/personal"
	"lookout/internal/base/ratelimit"
	"lookout/internal/coops/coop"
	"lookout/internal/moderation/report"
	"lookout/internal/people/account"
	"lookout/internal/people/peer"
	"lookout/internal/store"
)

type fileInput struct {
	Body struct {
		TargetID      id.User          `json:"target_id"`
		Category      report.Category  `json:"category"`
		Notes         string           `json:"notes,omitempty" maxLength:"500"`
		RecipientKind report.Recipient `json:"recipient_kind,omitempty" doc:"The platform, unless set."`
		CoopID        id.Coop          `json:"coop_id,omitempty" doc:"For coop_mods: a coop that both belong to."`
		Context       contextInput     `json:"context,omitzero"`
		Block         bool             `json:"block,omitempty" doc:"Also block the target."`
		Urgent        bool             `json:"urgent,omitempty" doc:"For a fear of harm. Staff are alerted, the target is not told, and personal details are redacted instead of refused."`
		Metadata      action.Object    `json:"metadata,omitempty" doc:"For the service alone: at most 4,000 bytes."`
		AIAnalysis    action.Object    `json:"ai_analysis,omitempty" doc:"For the service alone: at most 4,000 bytes."`
	}
}

type contextInput struct {
	Kind    string `json:"kind" minLength:"1" maxLength:"100"`
	ID      string `json:"id" minLength:"1" maxLength:"200"`
	Excerpt string `json:"excerpt,omitempty" doc:"Kept only under the policy's store_excerpts."`
}

var fileReport = action.Define(action.Spec{
	Name: "FileReport", Route: "POST /reports", Who: action.Anyone, Creates: true,
	Summary: "Report a person", Prepare: personal.Prepare,
	Limit: action.LimitedByRule("reports_per_hour", "urgent_reports_per_day", "service_reports_per_hour"),
}, func(ctx context.Context, c *action.Call, in *fileInput) (*view.Report, error) {
	b := in.Body
	filing, err := loadFiling(ctx, c, report.Draft{
		Reporter: c.Caller.ID, Target: b.TargetID, Category: b.Category, Notes: b.Notes,
		Context: report.Context(b.Context), Recipient: b.RecipientKind, Coop: b.CoopID, Block: b.Block,
		Urgent: b.Urgent, Metadata: objectText(b.Metadata), Analysis: objectText(b.AIAnalysis),
	})
	if err != nil {
		return nil, err
	}
	r, effects, err := filing.File(c.Moment)
	if err != nil {
		return nil, err
	}
	c.Record(effects...)
	filed := view.OfReport(c, r)
	if b.Urgent {
		alerted := report.Alerts(effects)
		filed.Alerted = &alerted
	}
	return filed, nil
})

// loadFiling only peeks at what other reporters read too: DynamoDB cancels
// transactions that overlap on an item, even for a condition check.
func loadFiling(ctx context.Context, c *action.Call, d report.Draft) (report.Filing, error) {
	f := report.Filing{
		Draft:   d,
		Accused: store.Accounts.Peek(c.Tx, d.Target),
		Pair:    store.Pairs.Get(c.Tx, peer.Between(d.Reporter, d.Target)),
		Filer:   c.Caller,
		Limits:  requestLimits(c, d.Urgent),
		Earlier: store.ReportDedup.Peek(c.Tx, d.DedupKey()),
	}
	mine, theirs, venue := new(coop.Joined), new(coop.Joined), new(coop.Coop)
	if d.Coop != "" || c.Policy.RequireContact {
		mine, theirs = store.Joined.Peek(c.Tx, d.Reporter), store.Joined.Peek(c.Tx, d.Target)
	}
	if d.Coop != "" {
		venue = store.Coops.Peek(c.Tx, d.Coop)
	}
	if err := c.Load(ctx); err != nil {
		return f, err
	}
	requestOtherShards(c, &f.Limits)
	if d.Urgent && f.Earlier.Report != "" {
		f.Existing = store.Reports.Get(c.Tx, f.Earlier.Report)
	}
	f.Shared, f.Dissolved = mine.Shared(theirs), venue.Dissolved()
	for _, u := range venue.Moderators {
		f.Moderators = append(f.Moderators, store.Memberships.Peek(c.Tx, coop.Key{Coop: d.Coop, User: u}))
		f.ModeratorAccounts = append(f.ModeratorAccounts, store.Accounts.Peek(c.Tx, u))
	}
	return f, c.Load(ctx)
}

func objectText(o action.Object) string {
	if string(o) == "null" {
		return ""
	}
	return string(o)
}

// requestLimits requests the caller's rate limits. Of the service's, it picks one
// shard at random.
func requestLimits(c *action.Call, urgent bool) (l report.Limits) {
	if urgent {
		l.Urgent = store.RateLimits.Peek(c.Tx, report.UrgentLimitKey(c.Caller.ID))
	}
	if !c.AppointsService(c.Caller.ID) {
		l.Ordinary = store.RateLimits.Peek(c.Tx, report.RateLimitKey(c.Caller.ID))
		return l
	}
	shard := rand.N(report.ServiceShards(c.Policy))
	l.Shards = map[int]*ratelimit.Limiter{shard: store.RateLimits.Peek(c.Tx, report.ShardKey(c.Caller.ID, shard))}
	return l
}

// requestOtherShards requests all the service's shards if the one picked is full, or if
// none was picked because an admin granted the role.
func requestOtherShards(c *action.Call, l *report.Limits) {
	if c.Caller.Role != account.Service || l.ShardsHaveRoom(c.Moment) {
		return
	}
	l.Shards = map[int]*ratelimit.Limiter{}
	for shard := range report.ServiceShards(c.Policy) {
		l.Shards[shard] = store.RateLimits.Peek(c.Tx, report.ShardKey(c.Caller.ID, shard))
	}
}
