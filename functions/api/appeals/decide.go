package appeals

import (
	"context"

	"lookout/functions/api/action"
	"lookout/functions/api/view"
	"lookout/internal/base/change"
	"lookout/internal/base/id"
	"lookout/internal/moderation/appeal"
	"lookout/internal/moderation/measure"
	"lookout/internal/store"
)

type decideInput struct {
	ID   id.Appeal `path:"id"`
	Body struct {
		Decision  appeal.Status `json:"decision" enum:"approved,denied"`
		Note      string        `json:"note" minLength:"1" doc:"For admins. The appellant does not see it."`
		Statement string        `json:"statement,omitempty" doc:"For the person concerned, who reads it."`
	}
}

var decideAppeal = action.Define(action.Spec{
	Name: "DecideAppeal", Route: "POST /admin/appeals/{id}/decide", Who: action.Admins,
	Summary: "Approve or deny an appeal",
	Limit:   action.Unlimited("Each appeal is decided once."),
}, func(ctx context.Context, c *action.Call, in *decideInput) (*view.Appeal, error) {
	a := store.Appeals.Need(c.Tx, in.ID)
	if err := c.Load(ctx); err != nil {
		return nil, err
	}
	file, err := loadCase(ctx, c, a)
	if err != nil {
		return nil, err
	}
	basis, err := store.LoadBasis(ctx, c.Tx, a)
	if err != nil {
		return nil, err
	}
	if err := checkImpartial(ctx, c, basis.Reports...); err != nil {
		return nil, err
	}
	why := measure.Explanation{Note: in.Body.Note, Statement: in.Body.Statement}
	ruling := appeal.Ruling{By: c.Caller.ID, Outcome: in.Body.Decision, Explanation: why}
	if err := c.Apply(file.Decide(c.Moment, ruling)); err != nil {
		return nil, err
	}
	return view.OfAppeal(c, a), nil
})

// A decidable is an appeal with what it rests on: a sanction, a violation, or the ladder.
type decidable interface {
	Decide(change.Moment, appeal.Ruling) (change.Effects, error)
}

func loadCase(ctx context.Context, c *action.Call, a *appeal.Appeal) (decidable, error) {
	if a.Sanction != "" {
		return store.LoadSanction(ctx, c.Tx, a.Sanction)
	}
	if a.Violation != "" {
		return store.LoadViolation(ctx, c.Tx, a.Violation)
	}
	person := store.OnLadder(c.Tx, a.User)
	inForce, err := store.LoadInForce(ctx, c.Tx, a.User)
	return appeal.Reinstatement{Appeal: a, Person: person, InForce: inForce}, err
}
