package bookings

import (
	"regexp"
	"slices"
	"strings"

	"lookout/infra/client/subject"
)

var (
	placeholder = regexp.MustCompile(`(?i)^(?:\p{Pd}*|n/a|none|null)$`)
	formula     = regexp.MustCompile(`^(?:#[\pL/0]*[!?]?$|#+$|=|Err:\d)`)
	between     = regexp.MustCompile(`\s*(?:[,;|\n]|\s(?:/|or|oder)\s)\s*`)
)

func isBlank(text string) bool { return placeholder.MatchString(text) }

// subjectsIn reads a cell as one value, or else as several. With an error it
// still returns those that it could read.
func subjectsIn(text string, kind subject.Kind, region subject.Region) ([]subject.Subject, error) {
	whole, err := one(text, kind, region)
	if len(text) > subject.MaxLength || subject.Mangled(text) {
		if err != nil {
			return nil, err
		}
		return []subject.Subject{whole}, nil
	}
	parts := slices.DeleteFunc(between.Split(text, -1), isBlank)
	// Any text is a handle, so a list of them never fails as a whole.
	if err == nil && (whole.Kind != subject.Handle || len(parts) == 0) {
		return []subject.Subject{whole}, nil
	}
	var subjects []subject.Subject
	var failed error
	for _, part := range parts {
		if s, err := one(part, kind, region); err != nil {
			failed = err
		} else {
			subjects = append(subjects, s)
		}
	}
	if subjects == nil && err != nil {
		return nil, err
	}
	return subjects, failed
}

func one(text string, kind subject.Kind, region subject.Region) (subject.Subject, error) {
	shown, sure := subject.Guess(text)
	switch {
	case formula.MatchString(text):
		return subject.Subject{}, errFormula
	case kind == Mixed && !sure:
		return subject.Subject{}, errUnknown
	case kind == Mixed, kind == subject.Handle && (looksLikeSubject(text) || subject.Mangled(text)):
		// A Telegram column holds numbers too, and they would pass for handles.
		kind = shown
	}
	s, err := subject.Normalize(kind, text, region)
	if err == nil && strings.Contains(s.Value, "?") {
		return subject.Subject{}, errLost
	}
	return s, err
}
