package deadline

import (
	"context"

	"lookout/internal/change"
	"lookout/internal/dispute"
	"lookout/internal/report"
	"lookout/internal/store"
)

// The steps of winding a coop up, after its reports. A case that the index does
// not list yet still escalates at its own deadline.
const (
	windUpDisputes = "disputes"
	windUpMembers  = "members"
)

func windUp(ctx context.Context, j *job) error {
	switch j.task.Step {
	case windUpDisputes:
		return escalateAll(ctx, j, store.DisputesIn(j.task.Coop, true), windUpMembers, func(listed *dispute.Dispute) func() change.Effects {
			d := store.Disputes.Get(j.Tx, listed.ID)
			return func() change.Effects { return d.Escalate("") }
		})
	case windUpMembers:
		c := store.Coops.Peek(j.Tx, j.task.Coop)
		roster, err := piece(ctx, j, store.Roster(j.task.Coop), tellPiece, "")
		for _, ms := range roster {
			if ms.Belongs() {
				j.Record(c.Notices().Dissolved(ms.User))
			}
		}
		return err
	default:
		return escalateAll(ctx, j, store.CoopQueue(j.task.Coop, ""), windUpDisputes, func(listed *report.Report) func() change.Effects {
			r := store.Reports.Get(j.Tx, listed.ID)
			return func() change.Effects { return r.EndVoting(j.Moment, "") }
		})
	}
}

// escalateAll takes a piece of a queue, whose rows are copies. For each, ask
// asks for the record itself and returns the rule to run once that is loaded.
func escalateAll[T any](ctx context.Context, j *job, queue store.List[T], then string, ask func(*T) func() change.Effects) error {
	listed, err := piece(ctx, j, queue, changePiece, then)
	if err != nil {
		return err
	}
	rules := make([]func() change.Effects, len(listed))
	for i, row := range listed {
		rules[i] = ask(row)
	}
	if err := j.Load(ctx); err != nil {
		return err
	}
	for _, rule := range rules {
		j.Record(rule()...)
	}
	return nil
}
