package cfn

// The types of resource that are read.
const (
	TypeFunction      = "AWS::Serverless::Function"
	TypeTable         = "AWS::DynamoDB::Table"
	TypeQueue         = "AWS::SQS::Queue"
	TypeBucket        = "AWS::S3::Bucket"
	TypeBus           = "AWS::Events::EventBus"
	TypeScheduleGroup = "AWS::Scheduler::ScheduleGroup"
	TypeRole          = "AWS::IAM::Role"
)

// A Function is a function's properties, over the template's globals.
type Function struct {
	ID          string `yaml:"-"`
	CodeURI     string `yaml:"CodeUri"`
	Handler     string `yaml:"Handler"`
	Role        string `yaml:"Role"`
	Timeout     int    `yaml:"Timeout"`
	Environment struct {
		Variables map[string]string `yaml:"Variables"`
	} `yaml:"Environment"`
	Events map[string]Event `yaml:"Events"`
	// Async is for invocations by Scheduler.
	Async struct {
		Destinations Destinations `yaml:"DestinationConfig"`
	} `yaml:"EventInvokeConfig"`
}

// Destinations say where Lambda puts an event that it gives up on.
type Destinations struct {
	OnFailure struct {
		ARN string `yaml:"Destination"`
	} `yaml:"OnFailure"`
}

// An Event is what invokes a function: HttpApi, DynamoDB, SQS or ScheduleV2.
type Event struct {
	Type       string `yaml:"Type"`
	Properties struct {
		Method string `yaml:"Method"`
		Path   string `yaml:"Path"`
		Auth   struct {
			Authorizer string `yaml:"Authorizer"`
		} `yaml:"Auth"`

		Stream         string `yaml:"Stream"`
		Queue          string `yaml:"Queue"`
		BatchSize      int    `yaml:"BatchSize"`
		FilterCriteria struct {
			Filters []struct {
				Pattern string `yaml:"Pattern"`
			} `yaml:"Filters"`
		} `yaml:"FilterCriteria"`
		MaxRetries   int          `yaml:"MaximumRetryAttempts"`
		Destinations Destinations `yaml:"DestinationConfig"`

		Input string `yaml:"Input"`
	} `yaml:"Properties"`
}

// Functions returns every function.
func (t *Template) Functions() ([]Function, error) {
	var functions []Function
	for _, id := range t.IDs(TypeFunction) {
		f, err := FunctionProperties[Function](t, id)
		if err != nil {
			return nil, err
		}
		f.ID = id
		functions = append(functions, f)
	}
	return functions, nil
}

// A Table is a DynamoDB table's properties.
type Table struct {
	AttributeDefinitions []struct {
		Name string `yaml:"AttributeName"`
		Type string `yaml:"AttributeType"`
	} `yaml:"AttributeDefinitions"`
	KeySchema KeySchema `yaml:"KeySchema"`
	Indexes   []Index   `yaml:"GlobalSecondaryIndexes"`
	Stream    struct {
		ViewType string `yaml:"StreamViewType"`
	} `yaml:"StreamSpecification"`
	TimeToLive struct {
		Attribute string `yaml:"AttributeName"`
	} `yaml:"TimeToLiveSpecification"`
}

// A KeySchema is the partition key and then the sort key.
type KeySchema []struct {
	Name string `yaml:"AttributeName"`
	Type string `yaml:"KeyType"`
}

// An Index is a global secondary index.
type Index struct {
	Name       string    `yaml:"IndexName"`
	KeySchema  KeySchema `yaml:"KeySchema"`
	Projection struct {
		Type string `yaml:"ProjectionType"`
	} `yaml:"Projection"`
}

// A Bucket is an S3 bucket's properties.
type Bucket struct {
	Versioning struct {
		Status string `yaml:"Status"`
	} `yaml:"VersioningConfiguration"`
}

// A Queue is an SQS queue's properties.
type Queue struct {
	Redrive struct {
		Target      string `yaml:"deadLetterTargetArn"`
		MaxReceives int    `yaml:"maxReceiveCount"`
	} `yaml:"RedrivePolicy"`
}
