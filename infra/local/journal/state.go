package journal

import (
	"maps"
	"reflect"
	"slices"
)

// A Change is one record of the table's stream.
type Change struct {
	Sequence      int64
	Key, Old, New Item
}

// state is what the entries add up to.
type state struct {
	folder    string
	items     map[string]Write
	objects   map[[2]string]Object
	schedules map[string]Schedule
	advance   int64
	sequence  int64
	stream    []Change // since the last settled one
}

func newState() state {
	return state{items: map[string]Write{}, objects: map[[2]string]Object{}, schedules: map[string]Schedule{}}
}

func (s *state) apply(e Entry) {
	if e.Folder != "" {
		s.folder = e.Folder
	}
	for _, w := range e.Restored {
		s.items[KeyString(w.Key)] = w
	}
	for _, w := range e.Writes {
		s.write(w)
	}
	if e.Settled > 0 {
		s.sequence = max(s.sequence, e.Settled)
		s.stream = slices.DeleteFunc(s.stream, func(c Change) bool { return c.Sequence <= e.Settled })
	}
	if o := e.Object; o != nil && o.Deleted {
		delete(s.objects, [2]string{o.Bucket, o.Key})
	} else if o != nil {
		s.objects[[2]string{o.Bucket, o.Key}] = *o
	}
	if e.Schedule != nil {
		s.schedules[e.Schedule.Name] = *e.Schedule
	}
	delete(s.schedules, e.Fired)
	s.advance += e.Advance
}

func (s *state) write(w Write) {
	key := KeyString(w.Key)
	old := s.items[key].Item
	if reflect.DeepEqual(old, w.Item) {
		return // DynamoDB streams no write that changes nothing
	}
	if w.Item == nil {
		delete(s.items, key)
	} else {
		s.items[key] = w
	}
	s.sequence++
	s.stream = append(s.stream, Change{s.sequence, w.Key, old, w.Item})
}

// snapshot returns entries that add up to a settled state.
func (s *state) snapshot() []Entry {
	entries := []Entry{{Format: Format, Folder: s.folder}, {Settled: s.sequence, Advance: s.advance}}
	for keys := range slices.Chunk(slices.Sorted(maps.Keys(s.items)), 25) {
		var e Entry
		for _, key := range keys {
			e.Restored = append(e.Restored, s.items[key])
		}
		entries = append(entries, e)
	}
	for _, o := range s.objects {
		entries = append(entries, Entry{Object: &o})
	}
	for _, schedule := range s.schedules {
		entries = append(entries, Entry{Schedule: &schedule})
	}
	return entries
}
