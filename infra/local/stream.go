package local

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/aws/aws-lambda-go/events"

	"lookout/infra/local/cfn"
	"lookout/infra/local/journal"
	"lookout/infra/operator"
)

// A streamSource brings the table's stream to one function.
type streamSource struct {
	stack     *Stack
	function  *function
	arn       string
	batchSize int
	filters   []pattern
	retries   int
	failures  cfn.Destinations

	position int64 // of the last record handled
	attempts int
}

func newStreamSource(s *Stack, f *function, e cfn.Event) (*streamSource, error) {
	source := &streamSource{
		stack: s, function: f, arn: e.Properties.Stream, batchSize: e.Properties.BatchSize,
		retries: e.Properties.MaxRetries, failures: e.Properties.Destinations,
	}
	for _, filter := range e.Properties.FilterCriteria.Filters {
		var p pattern
		if err := json.Unmarshal([]byte(filter.Pattern), &p); err != nil {
			return nil, fmt.Errorf("only filters of strings and prefixes are supported locally: %w", err)
		}
		source.filters = append(source.filters, p)
	}
	return source, nil
}

func (s *streamSource) deliver(ctx context.Context) pass {
	changes := s.stack.journal.Changes(s.position, s.batchSize)
	if len(changes) == 0 {
		return pass{}
	}
	var event events.DynamoDBEvent
	for _, c := range changes {
		if len(s.filters) == 0 || slices.ContainsFunc(s.filters, func(p pattern) bool { return p.matches(c) }) {
			event.Records = append(event.Records, s.record(c))
		}
	}
	if s.stack.tap.Reorder() {
		// The later half comes first, as if from a quicker shard, and again in its turn.
		s.invoke(ctx, events.DynamoDBEvent{Records: event.Records[len(event.Records)/2:]})
	}
	failedAt := s.invoke(ctx, event)
	if failedAt == 0 {
		if s.stack.tap.Duplicate() {
			s.invoke(ctx, event)
		}
		s.position, s.attempts = changes[len(changes)-1].Sequence, 0
		return pass{moved: true}
	}
	if failedAt-1 > s.position {
		s.position, s.attempts = failedAt-1, 0
		return pass{moved: true, failed: true}
	}
	s.attempts++
	// Injected faults and a full disk count as a short outage, and use up no retries.
	if s.attempts <= s.retries || s.stack.tap.Failing() {
		return pass{failed: true}
	}
	if err := s.giveUp(ctx, event.Records[:1]); err != nil {
		return pass{failed: true}
	}
	s.position, s.attempts = failedAt, 0
	return pass{moved: true}
}

// giveUp sends records to the on-failure destination. Lambda narrows a failing batch down by halving it.
func (s *streamSource) giveUp(ctx context.Context, records []events.DynamoDBEventRecord) error {
	payload, err := json.Marshal(events.DynamoDBEvent{Records: records})
	if err != nil {
		return err
	}
	return s.stack.saveFailure(ctx, s.function, s.failures, operator.Failure{Batch: string(payload)})
}

// invoke returns the sequence number of the first record that failed, or 0.
func (s *streamSource) invoke(ctx context.Context, event events.DynamoDBEvent) int64 {
	if len(event.Records) == 0 {
		return 0
	}
	response, err := call[events.DynamoDBEventResponse](ctx, s.function, event)
	failed := event.Records[0].Change.SequenceNumber
	switch {
	case err != nil:
		s.stack.options.Log.Error("function failed", "function", s.function.ID, "error", err)
	case len(response.BatchItemFailures) == 0:
		return 0
	default:
		failed = response.BatchItemFailures[0].ItemIdentifier
	}
	n, _ := strconv.ParseInt(failed, 10, 64)
	return max(n, s.position+1)
}

func (s *streamSource) record(c journal.Change) events.DynamoDBEventRecord {
	sequence, view := fmt.Sprintf("%021d", c.Sequence), s.stack.table.Stream.ViewType
	r := events.DynamoDBEventRecord{
		EventID: sequence, EventName: eventName(c), EventSource: "aws:dynamodb", EventSourceArn: s.arn, EventVersion: "1.1", AWSRegion: cfn.Region,
		Change: events.DynamoDBStreamRecord{
			Keys: c.Key, SequenceNumber: sequence, StreamViewType: view,
			ApproximateCreationDateTime: events.SecondsEpochTime{Time: s.stack.Now()},
		},
	}
	if strings.Contains(view, "NEW") {
		r.Change.NewImage = c.New()
	}
	if strings.Contains(view, "OLD") {
		r.Change.OldImage = c.Old()
	}
	return r
}

func eventName(c journal.Change) string {
	switch {
	case c.Created:
		return "INSERT"
	case c.Deleted:
		return "REMOVE"
	default:
		return "MODIFY"
	}
}
