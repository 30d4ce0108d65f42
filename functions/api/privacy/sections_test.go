package privacy

import (
	"testing"

	"lookout/internal/store"
	"lookout/internal/store/storetest"
)

func TestEveryKindOfRecordNamesItsSectionOrSaysWhyItHasNone(t *testing.T) {
	var names []string
	for _, s := range sections {
		names = append(names, string(s.kind))
	}
	storetest.CheckTreatments(t, func(d store.Declaration) store.Treatment { return d.Export }, names)
}
