package journal

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-lambda-go/events"
)

// An Entry is one line of the journal: changes that happened together.
type Entry struct {
	// Format and Folder are on the first line only.
	Format int    `json:"format,omitempty"`
	Folder string `json:"folder,omitempty"`

	Writes []Write `json:"writes,omitempty"`
	// Restored are items whose stream records were handled before a compaction.
	Restored []Write `json:"restored,omitempty"`
	// Settled is the sequence number up to which every effect has been carried out.
	Settled int64 `json:"settled,omitempty"`

	Object   *Object   `json:"object,omitempty"`
	Schedule *Schedule `json:"schedule,omitempty"`
	Fired    string    `json:"fired,omitempty"`
	// Advance moves the clock, in seconds.
	Advance int64 `json:"advance,omitempty"`
}

// A Write puts a whole item, or deletes one if Item is nil.
type Write struct {
	Key  Item `json:"key"`
	Item Item `json:"item,omitempty"`
}

// An Item is a DynamoDB item or key, in its wire form.
type Item = map[string]events.DynamoDBAttributeValue

// KeyString returns a key in a form that can index a map.
func KeyString(key Item) string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(key)) {
		b.WriteString(key[name].String())
		b.WriteByte(0)
	}
	return b.String()
}

// An Object is a put or a delete in S3. Bucket is the logical ID.
type Object struct {
	Bucket  string `json:"bucket"`
	Key     string `json:"key"`
	Body    []byte `json:"body,omitempty"`
	Deleted bool   `json:"deleted,omitempty"`
}

// A Schedule is a one-time schedule. Function is the logical ID.
type Schedule struct {
	Name     string    `json:"name"`
	At       time.Time `json:"at"`
	Function string    `json:"function"`
	Input    string    `json:"input"`
}
