package journal

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"
)

func read[T any](j *Journal, get func(*state) T) T {
	j.mu.Lock()
	defer j.mu.Unlock()
	return get(&j.state)
}

// Folder returns the random name of this data folder.
func (j *Journal) Folder() string { return read(j, func(s *state) string { return s.folder }) }

// Advanced returns how many seconds the clock has been moved.
func (j *Journal) Advanced() int64 { return read(j, func(s *state) int64 { return s.advance }) }

// Item returns the item with a key, or nil.
func (j *Journal) Item(key Item) Item {
	return read(j, func(s *state) Item { return s.items[KeyString(key)].Item })
}

// Items returns every item of the table.
func (j *Journal) Items() []Write {
	return read(j, func(s *state) []Write { return slices.Collect(maps.Values(s.items)) })
}

// Objects returns every object of every bucket.
func (j *Journal) Objects() []Object {
	return read(j, func(s *state) []Object { return slices.Collect(maps.Values(s.objects)) })
}

// Due returns the schedules that fire at or before t, earliest first.
func (j *Journal) Due(t time.Time) []Schedule {
	due := read(j, func(s *state) (due []Schedule) {
		for _, schedule := range s.schedules {
			if !schedule.At.After(t) {
				due = append(due, schedule)
			}
		}
		return due
	})
	slices.SortFunc(due, func(a, b Schedule) int { return cmp.Or(a.At.Compare(b.At), strings.Compare(a.Name, b.Name)) })
	return due
}

// Changes returns the unsettled stream records after a sequence number, at most limit.
func (j *Journal) Changes(after int64, limit int) []Change {
	return read(j, func(s *state) []Change {
		start, _ := slices.BinarySearchFunc(s.stream, after+1, func(c Change, n int64) int { return cmp.Compare(c.Sequence, n) })
		return slices.Clone(s.stream[start:min(len(s.stream), start+limit)])
	})
}
