package tap

import (
	"errors"
	"fmt"
	"slices"

	"lookout/infra/local/journal"
)

var (
	maxActions  = map[string]int{"PutItem": 1, "DeleteItem": 1, transactWrite: 100, "BatchWriteItem": 25}
	maxKeyBytes = map[string]int{"HASH": 2048, "RANGE": 1024}
)

// checkLimits enforces DynamoDB's limits, which the engine does not.
func (t *Tap) checkLimits(operation string, actions []action) error {
	if most := maxActions[operation]; len(actions) > most {
		return fmt.Errorf("%s takes at most %d actions, not %d", operation, most, len(actions))
	}
	if keys := slices.Sorted(slices.Values(keysOf(actions))); len(slices.Compact(keys)) < len(actions) {
		return errors.New("a request cannot have two actions on one item")
	}
	total := 0
	for _, a := range actions {
		size := sizeOf(a.Item)
		total += size
		if size > 400<<10 {
			return errors.New("an item is over 400 KB")
		}
		if err := t.checkKeys(a.Item); err != nil {
			return err
		}
	}
	if total > 4<<20 && operation == transactWrite {
		return errors.New("a transaction is over 4 MB")
	}
	return nil
}

func (t *Tap) checkKeys(item journal.Item) error {
	schema := t.config.Table.KeySchema
	for _, index := range t.config.Table.Indexes {
		schema = slices.Concat(schema, index.KeySchema)
	}
	for _, key := range schema {
		most := maxKeyBytes[key.Type]
		if v, ok := item[key.Name]; ok && (sizeOfValue(v) == 0 || sizeOfValue(v) > most) {
			return fmt.Errorf("the key %s must be 1 to %d bytes", key.Name, most)
		}
	}
	return nil
}
