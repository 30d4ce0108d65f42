package member

import (
	"errors"
	"strings"

	"lookout/infra/client/subject"
)

// reading is the flags that say how to read a value.
type reading struct {
	Kind   string `help:"phone, email, handle, prospect or other. Numbers, addresses and @handles need none."`
	Region string `env:"LOOKOUT_REGION" help:"Country of numbers without a +, such as DE. Default: the remembered one."`
}

func (r reading) region() (subject.Region, error) {
	if r.Region != "" {
		return subject.ParseRegion(r.Region)
	}
	h, err := findHome()
	if err != nil {
		return "", err
	}
	return h.region()
}

// read joins the words, so that a number needs no quotes.
func (r reading) read(words []string, region subject.Region) (subject.Subject, error) {
	typed := strings.Join(words, " ")
	kind, sure := subject.Guess(typed)
	if r.Kind != "" {
		var err error
		if kind, err = subject.ParseKind(r.Kind); err != nil {
			return subject.Subject{}, err
		}
	} else if !sure {
		return subject.Subject{}, errors.New("the value is not plainly a number, an address or an @handle; say what it is with --kind")
	}
	return subject.Normalize(kind, typed, region)
}

// subject reads the words in the given or remembered region.
func (r reading) subject(words []string) (subject.Subject, error) {
	region, err := r.region()
	if err != nil {
		return subject.Subject{}, err
	}
	return r.read(words, region)
}

type subjectCommand struct {
	Offline
	Kind   string      `help:"phone, email, handle, prospect or other."`
	Region string      `help:"Country of numbers without a +. The remembered one is not used."`
	Key    subject.Key `required:"" placeholder:"HEX" help:"The subject key, as 64 hex digits."`
	Value  []string    `arg:"" help:"The value as typed."`
}

func (c *subjectCommand) Run(s *Session) error {
	region, err := subject.ParseRegion(c.Region)
	if err != nil {
		return err
	}
	found, err := reading{Kind: c.Kind}.read(c.Value, region)
	if err != nil {
		return err
	}
	hash := c.Key.Hash(found)
	return result(s, struct {
		subject.Subject
		Hash string `json:"hash"`
	}{found, hash}, func() { s.out.Fields(found.Value, hash) })
}
