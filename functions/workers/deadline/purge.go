package deadline

import (
	"context"

	"lookout/functions/evidence"
	"lookout/internal/audit"
	"lookout/internal/change"
	"lookout/internal/id"
	"lookout/internal/store"
	"lookout/internal/task"
	"lookout/internal/warning"
)

// The steps of a purge, after the warning itself.
const (
	purgeVersions    = "versions"
	purgeDisputes    = "disputes"
	purgeAttachments = "attachments"
)

func purgeWarning(ctx context.Context, j *job) error {
	j.Record(change.Upkeep)
	switch j.task.Step {
	case purgeVersions:
		versions, err := piece(ctx, j, store.VersionsOf(j.task.Warning), changePiece, purgeDisputes)
		for _, v := range versions {
			store.Versions.Delete(j.Tx, v)
		}
		return err
	case purgeDisputes:
		disputes, err := nextDisputes(ctx, j, purgeAttachments)
		for _, d := range disputes {
			store.Disputes.Delete(j.Tx, d)
		}
		return err
	case purgeAttachments:
		attachments, err := piece(ctx, j, store.AttachmentsOf(j.task.Warning), changePiece, "")
		for _, a := range attachments {
			dropAttachment(j, a)
		}
		return err
	default:
		w := store.Warnings.Need(j.Tx, j.task.Warning)
		if err := j.Load(ctx); err != nil {
			return err
		}
		store.Warnings.Delete(j.Tx, w)
		j.Record(w.Row(audit.WarningPurged, ""), j.task.Next(purgeVersions, ""))
		return nil
	}
}

// dropFile is the step that deletes a file whose record is gone. The record goes
// first, so that no warning can take up a file that is being deleted.
const dropFile = "file"

func dropAttachment(j *job, a *warning.Attachment) {
	store.Attachments.Delete(j.Tx, a)
	j.Record(change.Upkeep, task.Task{Kind: warning.TaskDropAttachment, Step: dropFile, Coop: a.Coop, Ref: string(a.ID)})
}

func dropUnusedAttachment(ctx context.Context, j *job) error {
	attachment := id.Attachment(j.task.Ref)
	if j.task.Step == dropFile {
		return evidence.Open(j.env.AWS, j.env.Getenv(evidence.Variable)).Delete(ctx, j.task.Coop, attachment)
	}
	a := store.Attachments.Get(j.Tx, attachment)
	if err := j.Load(ctx); err != nil {
		return err
	}
	if store.Attachments.Exists(j.Tx, attachment) && a.Warning == "" {
		dropAttachment(j, a)
	}
	return nil
}
