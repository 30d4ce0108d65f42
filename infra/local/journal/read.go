package journal

import (
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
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
	return read(j, func(s *state) rawWrite { return s.items[KeyString(key)] }).decode().Item
}

// Items returns every item of the table.
func (j *Journal) Items() []Write { return slices.Collect(j.ItemsHolding("")) }

// ItemsHolding yields the items whose JSON holds a text, decoding one at a time.
func (j *Journal) ItemsHolding(text string) iter.Seq[Write] {
	return func(yield func(Write) bool) {
		for w := range j.JSONHolding(text) {
			if !yield(rawWrite(w).decode()) {
				return
			}
		}
	}
}

// JSONHolding is [Journal.ItemsHolding] without the decoding. Do not change what it yields.
func (j *Journal) JSONHolding(text string) iter.Seq[json.RawMessage] {
	return func(yield func(json.RawMessage) bool) {
		wanted := []byte(text)
		for _, w := range j.rawItems() {
			if bytes.Contains(w, wanted) && !yield(json.RawMessage(w)) {
				return
			}
		}
	}
}

// ItemsJSON yields every item in DynamoDB's JSON, in batches of a size.
func (j *Journal) ItemsJSON(size int) iter.Seq[[]json.RawMessage] {
	return func(yield func([]json.RawMessage) bool) {
		for writes := range slices.Chunk(j.rawItems(), size) {
			items := make([]json.RawMessage, len(writes))
			for i, w := range writes {
				items[i] = w.item()
			}
			if !yield(items) {
				return
			}
		}
	}
}

func (j *Journal) rawItems() []rawWrite {
	return read(j, func(s *state) []rawWrite { return slices.Collect(maps.Values(s.items)) })
}

// Len returns how many items the table has.
func (j *Journal) Len() int { return read(j, func(s *state) int { return len(s.items) }) }

// Object returns an object. For one that does not exist, it returns its deletion.
func (j *Journal) Object(bucket, key string) Object {
	return read(j, func(s *state) Object {
		if o, ok := s.objects[[2]string{bucket, key}]; ok {
			return o
		}
		return Object{Bucket: bucket, Key: key, Deleted: true}
	})
}

// Scheduled reports whether a schedule is waiting to fire.
func (j *Journal) Scheduled(name string) bool {
	return read(j, func(s *state) bool { _, ok := s.schedules[name]; return ok })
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
