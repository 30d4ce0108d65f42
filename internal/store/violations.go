package store

import (
	"context"

	"lookout/internal/base/id"
	"lookout/internal/moderation/appeal"
	"lookout/internal/moderation/report"
	"lookout/internal/moderation/violation"
)

// Violations are found by ID, and listed by person and while they are held.
var Violations = define(Kind[id.Violation, violation.Violation]{
	name:    "violation",
	export:  exportedAs("violation"),
	erasure: notErased("A measure must not be shed by erasing the account."),
	key:     func(v id.Violation) key { return single("VIOLATION", v) },
	id:      func(v *violation.Violation) id.Violation { return v.ID },
	listed: func(v *violation.Violation) listings {
		l := listings{gsi2: {join("VIOLATIONS", v.User), string(v.ID)}}
		if v.Status == violation.Held {
			l[gsi1] = key{"HELD", string(v.ID)}
		}
		return l
	},
})

// ViolationsOf lists u's violations in any status, newest first.
func ViolationsOf(u id.User) List[violation.Violation] {
	return Violations.list(newestFirst, source{gsi2, join("VIOLATIONS", u)})
}

// HeldViolation requests the violation held on a loaded report. It is nil if there is none.
func HeldViolation(tx *Tx, r *report.Report) *violation.Violation {
	if !r.Held() || r.Violation == "" {
		return nil
	}
	return Violations.Get(tx, r.Violation)
}

// Ladders are found by person. Every ID has one.
var Ladders = define(Kind[id.User, violation.Ladder]{
	name:    "ladder",
	export:  notExported("It names reporters and moderators. Its violations are exported."),
	erasure: notErased("A measure must not be shed by erasing the account."),
	key:     func(u id.User) key { return single("LADDER", u) },
	id:      func(l *violation.Ladder) id.User { return l.User },
	blank:   func(u id.User) violation.Ladder { return violation.Ladder{User: u} },
})

// OnLadder requests u's account and ladder.
func OnLadder(tx *Tx, u id.User) violation.Person {
	return violation.Person{Account: Accounts.Get(tx, u), Ladder: Ladders.Get(tx, u)}
}

// LoadInForce loads the violations that count against u, oldest first.
func LoadInForce(ctx context.Context, tx *Tx, u id.User) (violations []*violation.Violation, _ error) {
	ladder := Ladders.Peek(tx, u)
	if err := tx.Load(ctx); err != nil {
		return nil, err
	}
	for _, v := range ladder.InForce() {
		violations = append(violations, Violations.Peek(tx, v))
	}
	return violations, tx.Load(ctx)
}

// A Basis is what an appeal rests on: the reports, and the people who may not decide it.
type Basis struct {
	Reports []id.Report
	Parties []id.User
}

// LoadBasis loads an appeal's basis. That of a reinstatement is every violation in force.
func LoadBasis(ctx context.Context, tx *Tx, a *appeal.Appeal) (Basis, error) {
	switch {
	case a.Violation != "":
		v := Violations.Peek(tx, a.Violation)
		err := tx.Load(ctx)
		return Basis{Reports: []id.Report{a.Report}, Parties: v.Parties}, err
	case a.Sanction == "":
		inForce, err := LoadInForce(ctx, tx, a.User)
		basis := Basis{Parties: appeal.Reinstatement{InForce: inForce}.Parties()}
		for _, v := range inForce {
			basis.Reports = append(basis.Reports, v.Report)
		}
		return basis, err
	case a.Report == "": // a direct sanction
		return Basis{}, nil
	default:
		caseFile := appeal.Case{Sanction: Sanctions.Peek(tx, a.Sanction), Report: Reports.Peek(tx, a.Report)}
		err := tx.Load(ctx)
		return Basis{Reports: []id.Report{a.Report}, Parties: caseFile.Parties()}, err
	}
}

// LoadViolation loads a violation with all that revoking it can change.
func LoadViolation(ctx context.Context, tx *Tx, violationID id.Violation) (appeal.ViolationCase, error) {
	v := Violations.Need(tx, violationID)
	if err := tx.Load(ctx); err != nil {
		return appeal.ViolationCase{}, err
	}
	caseFile := appeal.ViolationCase{Violation: v, Ladder: appeal.Reinstatement{Person: OnLadder(tx, v.User)}}
	if v.Appeal != "" {
		caseFile.Appeal = Appeals.Get(tx, v.Appeal)
	}
	if err := tx.Load(ctx); err != nil {
		return appeal.ViolationCase{}, err
	}
	if open := caseFile.Ladder.Person.Account.OpenAppeal; open != "" {
		caseFile.Ladder.Appeal = Appeals.Get(tx, open)
	}
	return caseFile, tx.Load(ctx)
}
