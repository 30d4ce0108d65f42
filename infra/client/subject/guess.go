package subject

import (
	"regexp"
	"strings"
)

var phoneLike = regexp.MustCompile(`(?i)^(?:tel[.:]?[\s\v\pZ]*)?[(+\s\v\pZ]*\p{Nd}[\p{Nd}\p{Pd}\s\v\pZ()./−]*(?:(?:ext\.?|x|#)[\s\v\pZ]*\d+)?$`)

// Guess tells the kind of a value that shows it: an address, an @handle, or digits.
func Guess(typed string) (Kind, bool) {
	value := Clean(typed)
	switch {
	case strings.LastIndex(value, "@") == 0:
		return Handle, true
	case strings.Contains(value, "@") && value[0] != '@':
		return Email, true
	case phoneLike.MatchString(value), Mangled(value):
		return Phone, true
	default:
		return "", false
	}
}
