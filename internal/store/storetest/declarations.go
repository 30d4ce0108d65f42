// Package storetest checks other packages against what the store declares.
package storetest

import (
	"slices"
	"testing"

	"lookout/internal/store"
)

// CheckTreatments wants every kind of record to name some of the handlers or to say
// why it has none, and every handler to be named by a kind.
func CheckTreatments(t *testing.T, of func(store.Declaration) store.Treatment, handlers []string) {
	t.Helper()
	var named []string
	for _, d := range store.Declarations() {
		treatment := of(d)
		if (len(treatment.By) == 0) == (treatment.WhyNot == "") {
			t.Errorf("the kind %q must either name what handles it or say why nothing does", d.Kind)
		}
		for _, name := range treatment.By {
			if !slices.Contains(handlers, name) {
				t.Errorf("the kind %q names %q, which does not exist", d.Kind, name)
			}
		}
		named = append(named, treatment.By...)
	}
	for _, name := range handlers {
		if !slices.Contains(named, name) {
			t.Errorf("no kind names %q", name)
		}
	}
}
