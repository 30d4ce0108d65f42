package simulation_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	st "lookout/infra/test/stacktest"
)

// Two people take no part, and are only ever reported as urgent. Two more have a
// few messages that everyone reports, and appeal what comes of it.
var (
	feared  = []string{"feared1", "feared2"}
	posters = []string{"poster1", "poster2"}
)

func (p *person) message() st.M {
	return st.M{"kind": "salon_message", "id": fmt.Sprint(p.random.IntN(2))}
}

func pileOn(p *person) { p.file(pick(p, posters), st.M{"context": p.message()}) }

// fileUrgently gets back the same report if the person has it open, with one more message.
func fileUrgently(p *person) {
	body := st.M{"target_id": pick(p, feared), "category": "violence", "notes": p.world.unique(), "urgent": true, "context": p.message()}
	r := p.call("POST", "/reports", body)
	if r.Status != 201 {
		return
	}
	p.world.note(func() {
		if w := p.world; slices.Contains(w.made["report"], r.Str("id")) {
			w.rows["report_marked_urgent"]++
			w.rows["report_message_sent"]++
		} else {
			w.made["report"] = append(w.made["report"], r.Str("id"))
			w.rows["report_created"]++
		}
	})
}

func (p *person) write(report gjson.Result, internal bool) {
	text, w := p.world.unique(), p.world
	w.note(func() {
		target, reporter := report.Get("target_id").Str, report.Get("reporter_id").Str
		w.secrets[target] = append(w.secrets[target], text)
		if internal {
			w.secrets[reporter] = append(w.secrets[reporter], text)
		}
	})
	thread := "/reports/" + report.Get("id").Str + "/messages"
	if p.call("POST", thread, st.M{"text": text, "internal": internal}).Status == 201 {
		w.note(func() {
			w.texts = append(w.texts, text)
			w.rows["report_message_sent"]++
		})
	}
	p.call("GET", thread, nil)
}

func addMessage(p *person) {
	if r := p.first("/me/reports"); r.Exists() {
		p.write(r, false)
	}
}

func reply(p *person) {
	if r := p.first("/mod/reports"); r.Exists() && r.Get("reporter_id").Str != p.ID {
		p.write(r, p.random.IntN(2) == 0)
	}
}

// workCase decides one report of a case, and may close the rest with it.
func workCase(p *person) {
	target := pick(p, slices.Concat(posters, posters, []string{p.first("/mod/cases").Get("target_id").Str}))
	reports := p.call("GET", "/mod/reports?target_id="+target, nil).Get("items.#(held==false)#.id").Array()
	if target == "" || len(reports) == 0 {
		return
	}
	lead := pick(p, reports).Str
	decided := p.onReport("/mod/reports/"+lead+"/resolve", st.M{
		"resolution":     pick(p, []string{"violation_confirmed", "violation_confirmed", "violation_confirmed", "cautioned"}),
		"rule_reference": "R1", "note": "Clear.", "remove_content": p.random.IntN(3) == 0,
	})
	if decided.Status != 200 {
		return
	}
	var rest []string
	for _, r := range reports {
		if r.Str != lead && p.random.IntN(2) == 0 {
			rest = append(rest, r.Str)
		}
	}
	if len(rest) > 0 {
		p.closeWith(lead, rest)
	}
}

func (p *person) closeWith(lead string, reports []string) {
	r := p.call("POST", "/mod/reports/"+lead+"/close-with", st.M{"report_ids": reports})
	p.world.note(func() {
		for _, closed := range r.Get("closed").Array() {
			p.world.joined[closed.Str] = true
		}
	})
}

func reject(p *person) {
	if d := p.first("/admin/decisions"); d.Exists() && p.call("POST", "/admin/decisions/"+d.Get("id").Str+"/reject", st.M{"note": "Unclear."}).Status == 200 {
		p.world.note(func() { p.world.rows["decision_rejected"]++ })
	}
}

// administer makes one of an admin's other changes.
func administer(p *person) {
	user, noted := "/admin/users/"+pick(p, p.world.people[:9]).ID, st.M{"note": "On reflection."}
	switch p.random.IntN(3) {
	case 0:
		body := st.M{"kind": "directory_shadowban", "days": 1 + p.random.IntN(20), "rule_reference": "R1", "note": "Seen."}
		if r := p.call("POST", user+"/sanctions", body); r.Status == 201 {
			p.world.note(func() { p.world.made["direct sanction"] = append(p.world.made["direct sanction"], r.Str("id")) })
		}
	case 1:
		p.call("PUT", user+"/reporting-pause", st.M{"days": 3, "note": "Reports everyone."})
	default:
		v := p.first("/mod/violations?user_id=" + pick(p, posters))
		if v.Exists() && p.call("POST", "/admin/violations/"+v.Get("id").Str+"/revoke", noted).Status == 200 {
			p.world.note(func() { p.world.rows["violation_revoked"]++ })
		}
	}
}

// byID returns the table's items of a kind by their IDs.
func (w *world) byID(kind string) map[string]gjson.Result {
	items := map[string]gjson.Result{}
	for _, item := range w.items(kind) {
		items[item.Get("id.S").Str] = item
	}
	return items
}

// noteJoinedClosings adds to the ledger the reports that closed by sharing an outcome,
// which no response showed closed. None may have lost its join, or be left waiting.
func (w *world) noteJoinedClosings() {
	reports, violations := w.byID("report"), w.byID("violation")
	for id := range w.joined {
		r := reports[id]
		waits := r.Get("joined_to").Exists() && !r.Get("resolved").Exists() && !r.Get("removal_held").Exists()
		switch {
		case !r.Get("decision").Exists() && !r.Get("rejected").Exists():
			w.t.Errorf("a report has lost its join: %s", r.Raw)
		case waits && violations[r.Get("violation.S").Str].Get("status.S").Str != "held":
			w.t.Errorf("a report waits for a violation that is no longer held: %s", r.Raw)
		case r.Get("resolved").Exists() && w.closed[id] == nil:
			w.closed[id] = []string{r.Get("status.S").Str}
		}
	}
}

// checkOneStepPerAct holds because nobody here sends new_incident.
func (w *world) checkOneStepPerAct() {
	reports, standing, applied := w.byID("report"), map[string]int{}, map[string]int64{}
	for _, v := range w.items("violation") {
		user, status := v.Get("user.S").Str, v.Get("status.S").Str
		if status == "applied" {
			applied[user]++
		}
		context := reports[v.Get("report.S").Str].Get("context.M.id.S")
		if context.Exists() && (status == "applied" || status == "held") {
			standing[user+", message "+context.Str]++
		}
	}
	for act, n := range standing {
		st.Equal(w.t, "standing violations for "+act, n, 1)
	}
	for user, n := range applied {
		w.Host.Get("/users/" + user + "/standing").Has(st.M{"violation_count": n})
	}
}

// checkFearedHeardNothing allows word of measures, and nothing else.
func (w *world) checkFearedHeardNothing() {
	ofMeasures := func(kind string) bool {
		prefixes := []string{"violation_applied", "violation_confirmed", "decision_cosigned", "restriction_", "caution", "sanction_", "content_"}
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(kind, prefix) })
	}
	for _, u := range feared {
		heard := append(w.As(u).Inbox(), w.As(u).Column("/me/audit?limit=100", "event_type")...)
		st.Equal(w.t, "what "+u+" heard of, besides measures", slices.DeleteFunc(heard, ofMeasures), []string{})
		export := fmt.Sprint(w.As(u).All("/me/export?limit=100"))
		for _, report := range w.made["report"] {
			if strings.Contains(export, report) {
				w.t.Errorf("%s can read the ID of report %s", u, report)
			}
		}
	}
}

func (w *world) checkIncidents() {
	w.checkOneStepPerAct()
	w.checkFearedHeardNothing()

	open, counted := map[string]int64{}, map[string]int64{}
	for _, r := range w.As("auditor").All("/mod/reports?limit=100") {
		open[r.Get("target_id").Str]++
	}
	for _, c := range w.As("auditor").All("/mod/cases?limit=100") {
		counted[c.Get("target_id").Str] = c.Get("open_reports").Int()
	}
	st.Equal(w.t, "the cases' counts", counted, open)

	var texts, direct []string
	for _, m := range w.items("message") {
		texts = append(texts, m.Get("text.S").Str)
	}
	for _, text := range w.texts {
		st.Equal(w.t, "copies of the message "+text, st.Count(texts, text), 1)
	}
	for _, s := range w.items("sanction") {
		if s.Get("source.S").Str == "direct" {
			direct = append(direct, s.Get("id.S").Str)
		}
	}
	st.Equal(w.t, "the direct sanctions", slices.Sorted(slices.Values(direct)), slices.Sorted(slices.Values(w.made["direct sanction"])))

	measures := w.byID("violation")
	for _, act := range w.items("act") {
		for _, by := range act.Get("removed_by.L.#.S").Array() {
			if v, ok := measures[by.Str]; ok && v.Get("status.S").Str != "applied" {
				w.t.Errorf("content stays removed by %s", v.Raw)
			}
		}
	}
}
