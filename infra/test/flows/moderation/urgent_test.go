package moderation_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	st "lookout/infra/test/stacktest"
)

const overdueAlarm = "nobody has taken an urgent report"

func TestTheTargetOfUrgentReportsHearsNothingWhateverBecomesOfThem(t *testing.T) {
	d := newTeam(t)
	d.bo.Patch("/me", st.M{"display_name": "Bo"}).Want(200)
	before := d.ownRecords(d.bo)
	var reports []string
	for i := range 5 {
		reports = append(reports, d.about(fmt.Sprint("ada", i), fmt.Sprint("m", i), urgent))
	}
	d.Settle()
	d.Sees("cy", "bo", "directory").Has(st.M{"visible": true, "rank_penalty": 0})
	d.Sees("bo", "ada0", "dm").Has(st.M{"delivery": "hold"})
	d.As("ada0").Post("/reports/"+reports[0]+"/withdraw", nil).Want(200)
	d.hal.Post("/mod/reports/"+reports[1]+"/dismiss", with(note, st.M{"statement": "Nothing found."})).Want(200)
	d.hal.Post("/mod/reports/"+reports[2]+"/escalate", nil).Want(200)
	d.Admin.Post("/admin/decisions/"+resolve(d.ivy, reports[3], confirmation).Str("decision_id")+"/reject", note).Want(200)
	d.Advance(2 * st.Day)
	st.Equal(t, "all that bo can read", d.ownRecords(d.bo), before)

	resolve(d.hal, reports[4], confirmation).Want(200)
	st.Equal(t, "after a measure", d.bo.Inbox(), []string{"violation_applied"})
}

func TestAnUrgentReportAlertsThoseWhoMayDecideItAndTheHost(t *testing.T) {
	d := newTeam(t)
	host := d.Receive("report.urgent")
	d.Host.Put("/users/ivy", st.M{"email": "ivy@example.org"}).Want(200)
	d.Appoint("kit", "moderator")
	for _, u := range d.People("mod", 41) { // more than one batch
		d.Appoint(u.ID, "moderator")
	}
	report := d.about("hal", "m1", urgent, st.M{"target_id": "kit"})
	d.notice("ivy", "urgent_report").Has(st.M{"data.report_id": report})
	for u, want := range map[string]int{"ivy": 1, "mod9": 1, d.Admin.ID: 1, "hal": 0, "kit": 0} {
		st.Equal(t, u+"'s alerts", d.told(u, "urgent_report"), want)
	}
	d.Control("GET", "mail", nil).Has(st.M{`items.#(to=="ivy@example.org")#|#`: 1})
	st.Equal(t, "events", host.Events(), []string{`report.urgent {"report_id":"` + report + `"}`})
}

func TestAnUrgentReportIsRedactedAndNeverADuplicate(t *testing.T) {
	d := newTeam(t)
	ada := d.As("ada")
	body := st.M{"target_id": "bo", "category": "violence", "notes": "He wrote from bo@example.org again."}
	ada.Post("/reports", body).Refused(422, "personal_details")
	report := ada.Report("bo", "")
	d.about("cy", "m1")
	d.about("dee", "m1")
	d.Settle()
	d.standing("bo").Has(st.M{"rank_penalty": -6})

	ada.Post("/reports", with(body, urgent, st.M{"block": true})).Want(201).Has(st.M{"id": report, "urgent": true, "silent": true})
	thread := "/reports/" + report + "/messages"
	ada.Post(thread, st.M{"text": "Now from bo2@example.org too."}).Want(201).Has(st.M{"text": "Now from [removed] too."})
	st.Equal(t, "the thread", d.hal.Column(thread, "text"), []string{"He wrote from [removed] again.", "Now from [removed] too."})
	st.Equal(t, "alerts", d.told("hal", "urgent_report"), 1)
	st.Equal(t, "blocks", ada.Column("/blocks", "user_id"), []string{"bo"})
	d.standing("bo").Has(st.M{"rank_penalty": -4, "hidden_until": nil})
	d.hal.Get("/mod/cases").Has(st.M{"items.0.urgent": true, "items.0.open_reports": 3})

	d.As("eli").Post("/reports", with(body, urgent)).Want(201).Has(st.M{"notes": "He wrote from [removed] again."})
	st.Equal(t, "items with the address", d.Holding("bo@example.org"), nil)
}

func TestAnUrgentReportNeedsNoNotes(t *testing.T) {
	d := newTeam(t)
	ada, body := d.As("ada"), st.M{"target_id": "bo", "category": "other"}
	ada.Post("/reports", body).Refused(422, "invalid").Has(st.M{"field": "notes"})
	report := ada.Post("/reports", with(body, urgent)).Want(201).Has(st.M{"urgent": true, "notes": nil}).Str("id")
	ada.Post("/reports", with(body, urgent, st.M{"notes": " \n "})).Want(201).Has(st.M{"id": report, "message_count": 0})
	d.notice("hal", "urgent_report").Has(st.M{"data.report_id": report})
}

func TestUrgentReportsHaveALimitOfTheirOwnAndPastItAreOrdinaryButSilent(t *testing.T) {
	d := newTeam(t, st.Policy(`{"reports_per_hour": 1}`))
	file := func(target string) *st.Response {
		return d.As("ada").Post("/reports", st.M{"target_id": target, "category": "violence", "urgent": true})
	}
	for i := range 3 {
		file(fmt.Sprint("target", i)).Want(201).Has(st.M{"urgent": true, "alerted": true})
	}
	file("bo").Want(201).Has(st.M{"urgent": false, "silent": true, "alerted": false})
	file("cy").Refused(429, "rate_limited")
	st.Equal(t, "alerts", d.told("hal", "urgent_report"), 3)
	st.Equal(t, "bo's inbox", d.bo.Inbox(), []string{})
	d.Advance(st.Day)
	file("bo").Want(201).Has(st.M{"urgent": true})
}

func TestARepeatPastTheLimitSaysThatItAlertedNobodyThoughTheReportIsUrgent(t *testing.T) {
	d := newTeam(t)
	for _, alerted := range []bool{true, true, true, false} {
		d.As("ada").Post("/reports", st.M{"target_id": "bo", "category": "violence", "urgent": true}).
			Want(201).Has(st.M{"urgent": true, "alerted": alerted})
	}
}

func TestAnUrgentReportThatNobodyTakesTellsTheAdminsAndRaisesTheAlarm(t *testing.T) {
	d := newTeam(t)
	left, assigned, answered, dismissed := d.about("ada", "m1", urgent), d.about("cy", "m1", urgent), d.about("dee", "m1", urgent), d.about("eli", "m1", urgent)
	d.Settle()
	d.hal.Post("/mod/reports/"+assigned+"/assign", nil).Want(200)
	d.hal.Post("/reports/"+answered+"/messages", st.M{"text": "Are you safe now?"}).Want(201)
	d.hal.Post("/mod/reports/"+dismissed+"/dismiss", note).Want(200)
	overdue := func(want ...string) {
		t.Helper()
		d.Admin.Get("/me/notifications").Has(st.M{`items.#(data.outcome=="overdue")#.data.report_id`: append([]string{}, want...)})
		st.Equal(t, "alarms", strings.Count(d.Log(), overdueAlarm), len(want))
	}
	d.Advance(59 * time.Minute)
	overdue()
	d.Advance(2 * time.Minute)
	overdue(left)
	st.Equal(t, "a moderator's alerts", d.told("ivy", "urgent_report"), 4)

	d.hal.Post("/mod/reports/"+assigned+"/release", nil).Want(200)
	d.Advance(61 * time.Minute)
	overdue(assigned, left)
}

func TestAnUrgentReportToACoopAlertsItsPanelAndPassesToTheAdminsIfNobodyVotes(t *testing.T) {
	d := newTeam(t)
	panel := d.People("panel", 2)
	inCoop := st.M{"recipient_kind": "coop_mods", "coop_id": d.Coop(panel, d.As("ada"), d.bo)}
	left, voted := d.about("ada", "m1", urgent, inCoop), d.about("ada", "m2", urgent, inCoop)
	st.Equal(t, "alerts", []int{d.told("panel2", "urgent_report"), d.told("hal", "urgent_report"), d.told(d.Admin.ID, "urgent_report")}, []int{2, 0, 0})
	panel[0].Post("/reports/"+voted+"/votes", st.M{"decision": "dismissed"}).Want(200)
	d.Advance(61 * time.Minute)
	d.notice(d.Admin.ID, "urgent_report").Has(st.M{"data.report_id": left})
	st.Equal(t, "the admins' queue", d.Admin.Column("/mod/reports", "id"), []string{left})
	st.Equal(t, "alarms", strings.Count(d.Log(), overdueAlarm), 1)
	st.Equal(t, "bo's notices of reports", only(d.bo.Inbox(), "reported", "report_escalated"), []string{})
}

func TestAnUrgentRepeatKeepsItsNotesFromAPanelThatItWasNotSentTo(t *testing.T) {
	d := newTeam(t)
	cleo := d.As("cleo")
	inCoop, notes := st.M{"recipient_kind": "coop_mods", "coop_id": d.Coop([]*st.Client{cleo}, d.As("ada"), d.bo)}, st.M{"notes": "They are his friends."}
	stays, moves := d.about("ada", "m1", inCoop), d.about("ada", "m2", inCoop)
	st.Equal(t, "the reports", []string{d.about("ada", "m1", urgent, notes, inCoop), d.about("ada", "m2", urgent, notes)}, []string{stays, moves})
	cleo.Get("/reports/" + stays + "/messages").Has(st.M{"items.#": 1})
	cleo.Get("/reports/" + moves + "/messages").Has(st.M{"items.#": 0})
	d.Admin.Get("/reports/" + moves + "/messages").Has(st.M{"items.#": 1})
	st.Equal(t, "alerts", []int{d.told("cleo", "urgent_report"), d.told(d.Admin.ID, "urgent_report")}, []int{1, 1})
	st.Equal(t, "bo's notices of it", d.told("bo", "report_escalated"), 0)
	d.Admin.Get("/mod/cases").Has(st.M{"items.#.urgent": []bool{true}})
}

func TestAnUrgentReportWhoseAssignmentRunsOutAlertsAgain(t *testing.T) {
	d := newTeam(t)
	report := d.about("ada", "m1", urgent)
	d.Settle()
	end := d.hal.Post("/mod/reports/"+report+"/assign", nil).Want(200).Get("assigned_until").Time()
	d.Advance(61 * time.Minute) // the first timer finds it taken
	d.until(end)
	st.Equal(t, "alerts", d.told("ivy", "urgent_report"), 2)
	d.Advance(61 * time.Minute)
	st.Equal(t, "alarms", strings.Count(d.Log(), overdueAlarm), 1)
}
