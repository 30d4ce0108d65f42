package cfn

import "strings"

// The account that local resources claim to be in.
const (
	Region  = "us-east-1"
	Account = "000000000000"
)

// Bind sets what Ref gives for a resource, such as a queue's address.
func (t *Template) Bind(logicalID, ref string) { t.refs[logicalID] = ref }

// Ref returns what Ref gives for a parameter or a resource.
func (t *Template) Ref(name string) string {
	if ref, ok := t.refs[name]; ok {
		return ref
	}
	return t.Name(name)
}

// Name returns a resource's physical name.
func (t *Template) Name(logicalID string) string {
	switch t.doc.Resources[logicalID].Type {
	case TypeTable:
		if name, ok := t.refs[logicalID]; ok {
			return name
		}
	case TypeBucket:
		return strings.ToLower(t.prefix + "-" + logicalID)
	}
	return t.prefix + "-" + logicalID
}

// ARN returns a resource's ARN.
func (t *Template) ARN(logicalID string) string {
	name := t.Name(logicalID)
	regional := func(service, resource string) string {
		return "arn:aws:" + service + ":" + Region + ":" + Account + ":" + resource + name
	}
	switch t.doc.Resources[logicalID].Type {
	case TypeTable:
		return regional("dynamodb", "table/")
	case TypeQueue:
		return regional("sqs", "")
	case TypeBus:
		return regional("events", "event-bus/")
	case TypeFunction:
		return regional("lambda", "function:")
	case TypeBucket:
		return "arn:aws:s3:::" + name
	case TypeRole:
		return "arn:aws:iam::" + Account + ":role/" + name
	default:
		return regional("local", "")
	}
}

// LogicalID returns the resource that an ARN names, or "".
func (t *Template) LogicalID(arn string) string {
	for id := range t.doc.Resources {
		if t.ARN(id) == arn {
			return id
		}
	}
	return ""
}
