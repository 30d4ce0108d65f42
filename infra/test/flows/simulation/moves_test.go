package simulation_test

import (
	"slices"
	"strings"

	st "lookout/infra/test/stacktest"
)

func (p *person) someone() string { return pick(p, p.world.people).ID }

func (p *person) recent(kind string) (id string) {
	p.world.note(func() {
		ids := p.world.made[kind]
		id = pick(p, ids[max(0, len(ids)-6):])
	})
	return id
}

// create notes a new record, if the call made one.
func (p *person) create(kind, row, path string, body st.M) *st.Response {
	r := p.call("POST", path, body)
	if r.Status == 201 {
		p.world.note(func() {
			p.world.made[kind] = append(p.world.made[kind], r.Str("id"))
			p.world.rows[row]++
		})
	}
	return r
}

// onReport notes a report's closing, if the call closed it or joined it to a decision.
func (p *person) onReport(path string, body any) *st.Response {
	r := p.call("POST", path, body)
	if status := r.Str("status"); r.Status == 200 && slices.Contains([]string{"resolved", "dismissed", "withdrawn"}, status) {
		p.world.note(func() { p.world.closed[r.Str("id")] = append(p.world.closed[r.Str("id")], status) })
	}
	if r.Status == 200 && strings.HasSuffix(path, "/resolve") && r.Str("joined_to") != "" {
		p.world.note(func() { p.world.joined[r.Str("id")] = true })
	}
	return r
}

func (p *person) setBlock(other string, on bool) {
	if p.blocks[other] != on {
		p.blocks[other] = on
		p.world.note(func() { p.world.rows[map[bool]string{true: "peer_blocked", false: "peer_unblocked"}[on]]++ })
	}
}

func block(p *person) {
	other, method := p.someone(), pick(p, []string{"PUT", "PUT", "DELETE"})
	if p.call(method, "/blocks/"+other, nil).Status == 200 {
		p.setBlock(other, method == "PUT")
	}
}

func file(p *person) { p.file(p.someone(), st.M{}) }

func fileWithCoop(p *person) {
	p.file(pick(p, p.world.people[:7]).ID, st.M{"recipient_kind": "coop_mods", "coop_id": p.world.coop})
}

func (p *person) file(target string, body st.M) {
	notes, blocks := p.world.unique(), p.random.IntN(4) == 0
	body["target_id"], body["category"], body["notes"], body["block"] = target, "harassment", notes, blocks
	p.world.note(func() { p.world.secrets[target] = append(p.world.secrets[target], notes) })
	if p.create("report", "report_created", "/reports", body).Status == 201 && blocks {
		p.setBlock(target, true)
	}
}

func withdraw(p *person) {
	if r := p.first("/me/reports"); r.Exists() {
		p.onReport("/reports/"+r.Get("id").Str+"/withdraw", nil)
	}
}

func vote(p *person) {
	queue := p.call("GET", "/coops/"+p.world.coop+"/queue", nil).Get(`items.#(status!="escalated")#.id`).Array()
	if len(queue) == 0 {
		return
	}
	report := queue[0].Str
	decision := pick(p, []string{"directory_shadowban", "directory_shadowban", "directory_shadowban", "dismissed", "coop_removal"})
	if p.onReport("/reports/"+report+"/votes", st.M{"decision": decision}).Status != 200 {
		return
	}
	p.world.note(func() {
		if key := [2]string{report, p.ID}; p.world.votes[key] != decision {
			p.world.votes[key] = decision
			p.world.rows["report_vote_cast"]++
		}
	})
}

func moderate(p *person) {
	r := p.first("/mod/reports")
	if !r.Exists() {
		return
	}
	switch at := "/mod/reports/" + r.Get("id").Str; p.random.IntN(5) {
	case 0:
		p.onReport(at+"/assign", nil)
	case 1:
		p.onReport(at+"/escalate", nil)
	case 2:
		p.onReport(at+"/resolve", st.M{"resolution": "violation_confirmed", "rule_reference": "R1", "note": "Clear."})
	default:
		p.onReport(at+"/dismiss", st.M{"note": "Unclear."})
	}
}

func impose(p *person) {
	if r := p.first("/mod/reports"); r.Exists() {
		p.onReport("/mod/reports/"+r.Get("id").Str+"/resolve", st.M{"resolution": "sanctioned", "sanction": "directory_shadowban", "note": "Clear."})
	}
}

func cosign(p *person) {
	d := p.first("/admin/decisions")
	if d.Exists() && p.call("POST", "/admin/decisions/"+d.Get("id").Str+"/cosign", nil).Status == 200 {
		report := d.Get("report_id").Str
		p.world.note(func() {
			p.world.closed[report] = append(p.world.closed[report], "resolved")
			p.world.rows["decision_cosigned"]++
		})
	}
}

func appeal(p *person) {
	if s := p.first("/me/sanctions"); s.Exists() {
		p.create("appeal", "appeal_submitted", "/appeals", st.M{"sanction_id": s.Get("id").Str, "statement": "It was not me."})
	}
}

func appealViolation(p *person) {
	if v := p.first("/me/violations"); v.Exists() {
		p.create("appeal", "appeal_submitted", "/appeals", st.M{"violation_id": v.Get("id").Str, "statement": "It broke no rule."})
	}
}

func decideAppeal(p *person) {
	a, body := p.first("/admin/appeals"), st.M{"decision": pick(p, []string{"approved", "denied"}), "note": "Read again."}
	if a.Exists() && p.call("POST", "/admin/appeals/"+a.Get("id").Str+"/decide", body).Status == 200 {
		p.world.note(func() {
			p.world.rows["appeal_decided"]++
			if body["decision"] == "approved" && a.Get("violation_id").Str != "" {
				p.world.rows["violation_revoked"]++
			}
		})
	}
}

func (p *person) warnings() string { return "/coops/" + p.world.coop + "/reports" }

func publish(p *person) {
	manner := pick(p, []string{"anonymously.", "by name."})
	p.create("warning", "warning_published", p.warnings(), st.M{
		"subject": st.M{"kind": "phone", "hash": hash(p.random.IntN(3)), "epoch": 1}, "safety_flags": []string{"UNSAFE"},
		"notes": warningNotes + ", told " + manner, "anonymous": manner == "anonymously.", "separate": true,
	})
}

func retract(p *person) {
	if w := p.first(p.warnings() + "?mine=true"); w.Exists() {
		p.call("POST", p.warnings()+"/"+w.Get("id").Str+"/withdraw", nil)
	}
}

func dispute(p *person) {
	if w := p.recent("warning"); w != "" {
		p.create("dispute", "warning_disputed", p.warnings()+"/"+w+"/dispute", st.M{"reason": "other", "context": "Doubtful."})
	}
}

func decideDispute(p *person) {
	at := "/coops/" + p.world.coop + "/disputes"
	if d := p.first(at); d.Exists() {
		p.call("POST", at+"/"+d.Get("id").Str+"/decide", st.M{"decision": pick(p, []string{"uphold", "withdraw"}), "note": "Asked around."})
	}
}

// snoop fetches what the person may or may not see.
func snoop(p *person) {
	paths := []string{"/me/export", "/me/notifications", "/me/audit", "/mod/reports", "/admin/appeals", "/coops/" + p.world.coop + "/queue", p.warnings()}
	if report := p.recent("report"); report != "" {
		paths = append(paths, "/reports/"+report, "/mod/reports/"+report, "/reports/"+report+"/messages")
	}
	for range 3 {
		p.call("GET", pick(p, paths), nil)
	}
	p.call("POST", "/lookups", st.M{"subjects": []st.M{{"coop_id": p.world.coop, "hash": hash(p.random.IntN(3))}}})
}
