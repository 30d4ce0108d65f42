package tasks

import (
	"testing"

	"lookout/internal/store"
	"lookout/internal/store/storetest"
)

func TestEveryKindOfRecordNamesItsErasureStepOrSaysWhyItHasNone(t *testing.T) {
	var names []string
	for _, s := range erasureSteps {
		names = append(names, s.name)
	}
	storetest.CheckTreatments(t, func(d store.Declaration) store.Treatment { return d.Erasure }, names)
}
