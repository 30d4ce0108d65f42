package report

import (
	"time"

	"lookout/internal/audit"
	"lookout/internal/base/change"
	"lookout/internal/base/hostevent"
	"lookout/internal/base/task"
	"lookout/internal/notice"
)

// The tasks of an urgent report.
const (
	// TaskAlert tells everyone who may decide it. With the step AlertOverdue, it
	// tells the admins that nobody has.
	TaskAlert task.Kind = "alert_reviewers"
	// TaskOverdue is the end of the time to take it.
	TaskOverdue task.Kind = "urgent_overdue"
)

// AlertOverdue is a step of [TaskAlert].
const AlertOverdue = "overdue"

// raise alerts the host and the reviewers to a report that its reporter has just
// called urgent.
func (r *Report) raise(m change.Moment) change.Effects {
	return append(r.alert(m), hostevent.ReportUrgent(r.ID))
}

func (r *Report) alert(m change.Moment) change.Effects {
	if !r.Urgent {
		return nil
	}
	return append(r.watch(m), task.Task{Kind: TaskAlert, Report: r.ID})
}

// Alerts reports whether the effects alert a report's reviewers.
func Alerts(effects change.Effects) bool {
	for _, e := range effects {
		if t, ok := e.(task.Task); ok && t.Kind == TaskAlert {
			return true
		}
	}
	return false
}

// watch starts the time in which someone must take an urgent report, unless it is running.
func (r *Report) watch(m change.Moment) change.Effects {
	if !r.Urgent || !r.OverdueAt.IsZero() {
		return nil
	}
	r.OverdueAt = m.Policy.UrgentMinutes.After(m.Now)
	return change.Effects{task.Task{Kind: TaskOverdue, Due: r.OverdueAt, Report: r.ID}}
}

// taken reports whether a reviewer is dealing with the report. Writing in its
// thread counts too, and stops the timer itself.
func (r *Report) taken(m change.Moment) bool {
	return r.Held() || r.StatusAt(m) == Assigned || r.WithPanel() && len(r.Quorum.Votes) > 0
}

// CheckTaken ends the timer that was set for due, and reports whether nobody has taken
// the report. The admins are then told. A coop's report is passed to them, since they
// could not otherwise read it.
func (r *Report) CheckTaken(m change.Moment, due time.Time) (effects change.Effects, overdue bool) {
	if !r.Open() || !r.OverdueAt.Equal(due) {
		return nil, false
	}
	r.OverdueAt = time.Time{}
	if r.taken(m) {
		return change.Effects{change.FollowUp}, false
	}
	effects = change.Effects{r.row(audit.ReportOverdue, "", audit.Codes{})}
	if r.WithPanel() {
		return append(effects, r.escalate(m, "")...), true
	}
	return append(effects, task.Task{Kind: TaskAlert, Report: r.ID, Step: AlertOverdue}), true
}

// Alert returns the notice of a [TaskAlert], without its recipient.
func (r *Report) Alert(step string) notice.Notice { return r.notices().Urgent(step == AlertOverdue) }
