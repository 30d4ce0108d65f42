package local

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/aws/aws-lambda-go/events"

	"lookout/infra/local/journal"
)

// A pattern is an event filter on the event's name and on string attributes.
type pattern struct {
	EventName []string `json:"eventName"`
	DynamoDB  struct {
		Keys, NewImage attributeRules
	} `json:"dynamodb"`
}

func (p pattern) matches(c journal.Change) bool {
	return (p.EventName == nil || slices.Contains(p.EventName, eventName(c))) &&
		p.DynamoDB.Keys.admit(c.Key) && (p.DynamoDB.NewImage == nil || p.DynamoDB.NewImage.admit(c.New()))
}

type attributeRules map[string]struct{ S []stringRule }

func (rules attributeRules) admit(image journal.Item) bool {
	for name, choices := range rules {
		v, ok := image[name]
		if !ok || v.DataType() != events.DataTypeString || !slices.ContainsFunc(choices.S, func(r stringRule) bool { return r.admits(v.String()) }) {
			return false
		}
	}
	return true
}

// A stringRule is "exact" or {"prefix": "start"}.
type stringRule struct{ exact, prefix string }

func (r *stringRule) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, &r.exact) == nil {
		return nil
	}
	var rule struct{ Prefix string }
	if json.Unmarshal(data, &rule) != nil || rule.Prefix == "" {
		return errors.New("cannot apply " + string(data))
	}
	r.prefix = rule.Prefix
	return nil
}

func (r stringRule) admits(s string) bool {
	return s == r.exact || r.prefix != "" && strings.HasPrefix(s, r.prefix)
}
