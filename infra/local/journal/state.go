package journal

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
)

// A Change is one record of the table's stream. Its images stay JSON until someone
// asks for them, since each reader's filter drops most records by their keys.
type Change struct {
	Sequence         int64
	Key              Item
	Created, Deleted bool

	old, new rawWrite
}

// Old returns the item before the change, or nil.
func (c Change) Old() Item { return c.old.decode().Item }

// New returns the item after the change, or nil.
func (c Change) New() Item { return c.new.decode().Item }

// state is what the entries add up to. It keeps items as JSON, since decoded
// ones take several times the memory (BenchmarkLocalMemory).
type state struct {
	folder    string
	items     map[string]rawWrite
	objects   map[[2]string]Object
	schedules map[string]Schedule
	advance   int64
	sequence  int64
	stream    []Change // since the last settled one
}

func newState() state {
	return state{items: map[string]rawWrite{}, objects: map[[2]string]Object{}, schedules: map[string]Schedule{}}
}

func (s *state) apply(e rawEntry) {
	if e.Folder != "" {
		s.folder = e.Folder
	}
	for _, w := range e.Restored {
		key, _ := w.key()
		s.items[KeyString(key)] = w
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

func (s *state) write(w rawWrite) {
	key, deletes := w.key()
	at := KeyString(key)
	old := s.items[at]
	switch {
	case deletes && old == nil, bytes.Equal(old, w):
		return // DynamoDB streams no write that changes nothing
	case deletes:
		delete(s.items, at)
	default:
		s.items[at] = w
	}
	s.sequence++
	s.stream = append(s.stream, Change{Sequence: s.sequence, Key: key, Created: old == nil, Deleted: deletes, old: old, new: w})
}

// snapshot returns entries that add up to a settled state.
func (s *state) snapshot() []rawEntry {
	entries := []rawEntry{{Entry: Entry{Format: Format, Folder: s.folder}}, {Entry: Entry{Settled: s.sequence, Advance: s.advance}}}
	for keys := range slices.Chunk(slices.Sorted(maps.Keys(s.items)), 25) {
		var e rawEntry
		for _, key := range keys {
			e.Restored = append(e.Restored, s.items[key])
		}
		entries = append(entries, e)
	}
	for _, o := range s.objects {
		entries = append(entries, rawEntry{Entry: Entry{Object: &o}})
	}
	for _, schedule := range s.schedules {
		entries = append(entries, rawEntry{Entry: Entry{Schedule: &schedule}})
	}
	return entries
}

// A rawEntry is an [Entry] whose writes are still JSON.
type rawEntry struct {
	Entry
	Writes   []rawWrite `json:"writes,omitempty"`
	Restored []rawWrite `json:"restored,omitempty"`
}

// A rawWrite is the JSON of a [Write]. It was encoded from one, or checked when it was read.
type rawWrite json.RawMessage

func (w rawWrite) MarshalJSON() ([]byte, error) { return w, nil }

func (w *rawWrite) UnmarshalJSON(data []byte) error {
	*w = bytes.Clone(data)
	return nil
}

func (w rawWrite) key() (key Item, deletes bool) {
	var head struct {
		Key  Item
		Item *struct{}
	}
	_ = json.Unmarshal(w, &head) // it is valid
	return head.Key, head.Item == nil
}

func (w rawWrite) item() json.RawMessage {
	var parts struct{ Item json.RawMessage }
	_ = json.Unmarshal(w, &parts) // it is valid
	return parts.Item
}

// decode returns the zero Write for nil.
func (w rawWrite) decode() (decoded Write) {
	if w != nil {
		_ = json.Unmarshal(w, &decoded) // it is valid
	}
	return decoded
}
