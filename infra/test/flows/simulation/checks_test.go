package simulation_test

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	st "lookout/infra/test/stacktest"
	"lookout/internal/base/id"
)

// items returns the table's items of a kind, as stored: the API's reads go by
// the clock, and would hide a deadline that never fired.
func (w *world) items(kind string) (items []gjson.Result) {
	for raw := range w.Journal().JSONHolding(`"_kind":{"S":"` + kind + `"}`) {
		items = append(items, gjson.GetBytes(raw, "item"))
	}
	return items
}

func (w *world) collectNotices() {
	for _, outbox := range w.items("outbox") {
		for _, n := range outbox.Get("notices.L").Array() {
			sent := id.Notice(n.Get("M.id.S").Str)
			if to := n.Get("M.to.S"); to.Exists() {
				w.notices[string(sent)] = to.Str
			}
			for _, reader := range n.Get("M.readers.L.#.S").Array() {
				w.notices[string(sent.For(id.User(reader.Str)))] = reader.Str
			}
		}
	}
}

func (w *world) checkDeadlines() {
	// A deadline of the last hour may still be waiting for the sweep.
	swept := w.Now().Add(-time.Hour)
	overdue := func(kind, field string, statuses ...string) {
		for _, item := range w.items(kind) {
			due := item.Get(field)
			if due.Exists() && due.Time().Before(swept) && (statuses == nil || slices.Contains(statuses, item.Get("status.S").Str)) && !item.Get("for_admins").Exists() {
				w.t.Errorf("a %s is past its %s at %s: %s", kind, field, w.Now(), item.Raw)
			}
		}
	}
	overdue("task", "due.S")
	overdue("report", "quorum.M.closes.S", "pending", "under_review")
	overdue("report", "assigned_until.S", "assigned")
	overdue("sanction", "appeal_by.S", "applied")
	overdue("dispute", "decide_by.S", "open")
	overdue("warning", "purge.S")
	overdue("account", "restricted_until.S")
	overdue("account", "shadowban_ends.L.0.S")
	overdue("report", "overdue.S", "pending", "assigned", "under_review")
}

func (w *world) checkConfirmedWrites() {
	rows := w.items("audit")
	for _, kind := range []string{"report", "appeal", "warning"} {
		var stored []string
		for _, item := range w.items(kind) {
			stored = append(stored, item.Get("id.S").Str)
		}
		for _, row := range rows {
			if kind == "warning" && row.Get("type.S").Str == "warning_purged" {
				stored = append(stored, row.Get("warning.S").Str)
			}
		}
		st.Equal(w.t, "every "+kind+" stored", slices.Sorted(slices.Values(stored)), slices.Sorted(slices.Values(slices.Concat(w.made[kind], w.made["listed "+kind]))))
	}
	closed, votes := map[string][]string{}, map[[2]string]string{}
	for _, r := range w.items("report") {
		if id := r.Get("id.S").Str; r.Get("resolved").Exists() {
			closed[id] = []string{r.Get("status.S").Str}
		}
		for _, v := range r.Get("quorum.M.votes.L").Array() {
			votes[[2]string{r.Get("id.S").Str, v.Get("M.by.S").Str}] = v.Get("M.verdict.S").Str
		}
	}
	st.Equal(w.t, "how each report closed", closed, w.closed)
	st.Equal(w.t, "the votes", votes, w.votes)
	for _, p := range w.people {
		maps.DeleteFunc(p.blocks, func(_ string, on bool) bool { return !on })
		st.Equal(w.t, p.ID+"'s blocks", slices.Sorted(slices.Values(p.Column("/blocks", "user_id"))), slices.Sorted(maps.Keys(p.blocks)))
	}
}

func (w *world) checkAuditRows() {
	// Revoking a violation closes the appeal against it, which no response shows.
	for _, a := range w.items("appeal") {
		if a.Get("status.S").Str == "moot" {
			w.rows["appeal_decided"]++
		}
	}
	rows, counted := w.items("audit"), map[string]int{}
	for _, row := range rows {
		if t := row.Get("type.S").Str; w.rows[t] > 0 {
			counted[t]++
		}
	}
	st.Equal(w.t, "audit rows by type", counted, w.rows)

	// If each transition has one row, a record has left every status as often as
	// it entered it, but for the one that it is in.
	for _, kind := range []string{"report", "appeal"} {
		for _, item := range w.items(kind) {
			balance := map[string]int{"": 1, item.Get("status.S").Str: -1}
			for _, row := range rows {
				// Holding a violation moves the report, in a row that is named for the violation.
				moves := strings.HasPrefix(row.Get("type.S").Str, kind+"_") || row.Get("codes.M.held.S").Str == "true"
				if moves && row.Get(kind+".S").Str == item.Get("id.S").Str {
					balance[row.Get("codes.M.before.S").Str]--
					balance[row.Get("codes.M.after.S").Str]++
				}
			}
			maps.DeleteFunc(balance, func(_ string, n int) bool { return n == 0 })
			st.Equal(w.t, "statuses without their rows, of "+item.Raw, balance, map[string]int{})
		}
	}

	w.Settle()
	var listable []string
	for _, row := range w.items("audit") {
		if !row.Get("warning").Exists() && !strings.HasPrefix(row.Get("type.S").Str, "warning_") {
			listable = append(listable, row.Get("id.S").Str)
		}
	}
	st.Equal(w.t, "rows listed", slices.Sorted(slices.Values(w.As("auditor").Column("/admin/audit?limit=100", "id"))), slices.Sorted(slices.Values(listable)))
}

func (w *world) checkInboxes() {
	for _, p := range w.people {
		var sent []string
		for id, to := range w.notices {
			if to == p.ID {
				sent = append(sent, id)
			}
		}
		st.Equal(w.t, p.ID+"'s inbox", slices.Sorted(slices.Values(p.Column("/me/notifications?limit=100", "id"))), slices.Sorted(slices.Values(sent)))
	}
}
