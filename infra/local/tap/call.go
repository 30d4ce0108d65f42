package tap

import "context"

// A Call is one request to an AWS service.
type Call struct {
	Origin
	Service, Operation string
	// Resource is the index of a query, or the bucket and key of an object.
	Resource string
	Request  []byte
	Status   int

	// The rest is for DynamoDB. Units are worked out from item sizes by the rules
	// of on-demand pricing, index writes included.
	Actions               []string // of a write, as IAM names them
	ItemsRead             int
	ReadUnits, WriteUnits float64
}

// An Origin is the invocation that makes a call.
type Origin struct {
	Function   string // the logical ID
	Invocation string
}

type originKey struct{}

// WithOrigin marks the calls that are made with the returned context.
func WithOrigin(ctx context.Context, o Origin) context.Context {
	return context.WithValue(ctx, originKey{}, o)
}

func originOf(ctx context.Context) Origin {
	o, _ := ctx.Value(originKey{}).(Origin)
	return o
}
