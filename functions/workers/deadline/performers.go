package deadline

import (
	"context"

	"lookout/internal/account"
	"lookout/internal/appeal"
	"lookout/internal/coop"
	"lookout/internal/dispute"
	"lookout/internal/report"
	"lookout/internal/review"
	"lookout/internal/sanction"
	"lookout/internal/signal"
	"lookout/internal/stats"
	"lookout/internal/task"
	"lookout/internal/violation"
	"lookout/internal/warning"
)

// A performer loads and decides, like an action. It does nothing if the state
// has moved on since the task was set.
type performer func(context.Context, *job) error

var performers = map[task.Kind]performer{
	report.TaskEndGrace:      endGrace,
	report.TaskEndVoting:     endVoting,
	report.TaskReturn:        returnReport,
	report.TaskFollowUp:      followReport,
	report.TaskCloseErased:   closeErased,
	report.TaskDeleteExcerpt: deleteExcerpt,

	violation.TaskLift:    liftRestriction,
	sanction.TaskFinalize: finalizeSanction,
	signal.TaskEndHiding:  endHiding,
	stats.TaskCount:       countEvent,

	warning.TaskAnnounce:         announceWarning,
	warning.TaskAnnounceAndMatch: announceAndMatchWarning,
	warning.TaskMatch:            matchWarning,
	warning.TaskCloseDisputes:    closeDisputes,
	warning.TaskPurge:            purgeWarning,
	warning.TaskDropAttachment:   dropUnusedAttachment,
	dispute.TaskEscalate:         escalateDispute,

	report.TaskFindAdmin:  findAdminForReport,
	appeal.TaskFindAdmin:  findAdminForAppeal,
	review.TaskFindAdmin:  findAdminForReview,
	dispute.TaskFindAdmin: findAdminForDispute,

	account.TaskErase: erase,
	coop.TaskWindUp:   windUp,
}
