package tap

import (
	"github.com/aws/aws-lambda-go/events"

	"lookout/infra/local/journal"
)

// sizeOf is an item's size as DynamoDB counts it.
func sizeOf(item journal.Item) (size int) {
	for name, v := range item {
		size += len(name) + sizeOfValue(v)
	}
	return size
}

func sizeOfValue(v events.DynamoDBAttributeValue) int {
	switch v.DataType() {
	case events.DataTypeString:
		return len(v.String())
	case events.DataTypeBinary:
		return len(v.Binary())
	case events.DataTypeNumber:
		return (len(v.Number())+1)/2 + 1
	case events.DataTypeMap:
		return 3 + len(v.Map()) + sizeOf(v.Map())
	case events.DataTypeList:
		size := 3
		for _, element := range v.List() {
			size += 1 + sizeOfValue(element)
		}
		return size
	default:
		return 1
	}
}
