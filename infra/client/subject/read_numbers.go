package subject

import (
	"errors"
	"regexp"
	"strings"

	"github.com/nyaruka/phonenumbers"
)

var (
	errJoined = errors.New("it may be several numbers run together; put commas between them")

	partial        = pattern("partial")
	otherFigure    = pattern("otherFigure")
	figureBefore   = pattern("figureBefore")
	figureAfter    = pattern("figureAfter")
	phoneCue       = pattern("phoneCue")
	referenceCue   = pattern("referenceCue")
	phoneShape     = pattern("phoneShape")
	localShape     = pattern("localShape")
	datedReference = pattern("datedReference")
	localAmerican  = pattern("localAmerican")
	roundRange     = pattern("roundRange")
	obscured       = pattern("obscured")
	extension      = pattern("extension")
)

// ErrPartial is why digits that may be a phone number without its area or country code are unread.
var ErrPartial = errors.New("it may be a phone number without its area code or its +; write it in full, or take it out if it is none")

// wordsIn splits a run of digits where one number may end and another begin.
func wordsIn(text string, s span) (words []span) {
	for _, g := range digitGroup.FindAllStringIndex(text[s.start:s.end], -1) {
		start, end := s.start+g[0], s.start+g[1]
		switch last := len(words) - 1; {
		case last < 0:
			words = append(words, span{s.start, end})
		case !strings.ContainsAny(text[words[last].end:start], " /"):
			words[last].end = end
		case text[start-1] == '(':
			words = append(words, span{start - 1, end})
		default:
			words = append(words, span{start, end})
		}
	}
	return words
}

// readRun reads the numbers in a run of digits and separators, and returns where they are.
func (f *finder) readRun(plain []byte, s span) (numbers []span) {
	if plain[s.end-1] == masked { // it is the extension of the number before
		return nil
	}
	words := wordsIn(f.text, s)
	// The rest of a long reference is no number of its own.
	for isRest := false; len(words) > 0; {
		stretch := words[:f.endOfNumber(words)]
		whole := span{stretch[0].start, stretch[len(stretch)-1].end}
		n, err := f.readNumber(stretch)
		if n == 0 && err == nil && !isRest && f.mayBePartial(whole) {
			err = ErrPartial
		}
		switch isRest = n == 0 && err == nil; {
		case n > 0:
			number := span{whole.start, stretch[n-1].end}
			numbers, words = append(numbers, number), words[n:]
			if m := extension.FindStringIndex(f.text[number.end:min(len(f.text), number.end+cueBytes)]); m != nil {
				mask(plain, number.end, number.end+m[1])
			} else if f.leavesDoubt(number, words) {
				f.fail(f.text[number.start:words[0].end], errTwoNumbers)
			}
		case err != nil:
			f.fail(f.text[whole.start:whole.end], err)
			words = words[len(stretch):]
		case len(stretch) > 1 && !f.mayTry(f.text[whole.start:whole.end], len(stretch)):
			return numbers
		default:
			words = words[1:]
		}
	}
	return numbers
}

// mayBePartial reports whether digits that could not be read are written as a local
// or foreign phone number is, and not as a date, a sum, a range or a reference.
func (f *finder) mayBePartial(s span) bool {
	typed, before := f.text[s.start:s.end], f.text[max(0, s.start-cueBytes):s.start]
	digits := countDigits(typed)
	return f.expect == anyText && digits >= minDigits && digits < maxPlainDigits && partial.MatchString(typed) && !otherFigure.MatchString(typed) &&
		!referenceCue.MatchString(before) && !figureBefore.MatchString(before) && !figureAfter.MatchString(f.text[s.end:min(len(f.text), s.end+cueBytes)])
}

// endOfNumber returns how many of the words can belong to the first number.
func (f *finder) endOfNumber(words []span) int {
	digits := 0
	for i, w := range words {
		if i > 0 {
			gap, ahead := f.text[words[i-1].end:w.start], f.text[w.start:min(words[len(words)-1].end, w.start+cueBytes)]
			startsAnother := (ahead[0] == '0' || ahead[0] == '(') && countDigits(ahead) >= surelyWhole
			if digits >= maxDigits || strings.Contains(gap, ". ") && digits >= minDigits ||
				digits >= surelyWhole && (startsAnother || strings.Contains(gap, "/")) {
				return i
			}
		}
		digits += countDigits(f.text[w.start:w.end])
	}
	return len(words)
}

// leavesDoubt reports whether the few digits after a number may change it, as in 0171 3920011 / 12.
func (f *finder) leavesDoubt(number span, after []span) bool {
	if len(after) == 0 || countDigits(f.text[after[0].start:min(after[len(after)-1].end, after[0].start+cueBytes)]) >= minDigits {
		return false
	}
	return f.expect == phoneNumbers || strings.Contains(f.text[number.end:after[0].start], "/")
}

// readNumber adds the number that the words start with, and returns how many
// words it has. With none, an error says that they still look like a number.
func (f *finder) readNumber(words []span) (int, error) {
	start, end := words[0].start, words[len(words)-1].end
	whole, before := f.text[start:end], f.text[max(0, start-cueBytes):start]
	digits := countDigits(whole)
	if digits < minExpected {
		return 0, nil
	}
	certain := f.expect == phoneNumbers || digits >= minDigits && strings.Contains(whole, "+") ||
		(digits >= minDigits || !otherFigure.MatchString(whole)) && phoneCue.MatchString(before)
	isReference := !certain && (f.expect == figures || referenceCue.MatchString(before))
	if (certain || whole[0] == '0' && !isReference) && obscured.MatchString(f.text[end:min(len(f.text), end+cueBytes)]) &&
		!extension.MatchString(f.text[end:min(len(f.text), end+cueBytes)]) && (certain || phoneShape.MatchString(whole) && digits >= minDigits) {
		return 0, errObscured
	}
	if !certain && (isReference || digits < minDigits) {
		return 0, nil
	}
	best, firstErr := 0, error(nil)
	var found Identifier
	for n := len(words); n > 0; n-- {
		typed := f.text[start:words[n-1].end]
		if countDigits(typed) < minDigits && n < len(words) {
			break
		}
		number, err := f.parse(typed, before)
		if n == len(words) {
			firstErr = err
		}
		if err != nil || !certain && !looksDialled(typed, number, f.region) {
			continue
		}
		assigned := phonenumbers.IsValidNumber(number) && countDigits(typed) >= minDigits
		if assigned || best == 0 && countDigits(typed) >= surelyWhole {
			best, found = n, Identifier{Subject: Subject{Phone, e164(number)}, Typed: typed}
		}
		if assigned {
			break
		}
	}
	switch {
	case best > 0:
		f.add(found)
		return best, nil
	case certain && firstErr == nil:
		return 0, errShort
	case certain, digits >= surelyWhole && digits <= maxDigits && phoneShape.MatchString(whole):
		return 0, firstErr
	case digits >= 3*surelyWhole && digits == len(whole):
		return 0, errJoined
	case isLocalAmerican(f.text[start:words[0].end], f.region):
		return 0, errNoAreaCode
	case errors.Is(firstErr, errNoAreaCode) && localShape.MatchString(whole):
		return 0, firstErr
	case errors.Is(firstErr, ErrNoRegion) && digits >= surelyWhole && digits < 13 && !datedReference.MatchString(whole):
		return 0, firstErr
	default:
		return 0, nil
	}
}

// isLocalAmerican reports whether a word is a number such as 555-0177 where those are dialled. 250-1000 is a range.
func isLocalAmerican(word string, region Region) bool {
	return localAmerican.MatchString(word) && !roundRange.MatchString(word) && trunkPrefix(region) == "1"
}

var endsInDialScheme = regexp.MustCompile(`(?i)\b` + expand("<dial>") + `:(?://)?$`)

// parse reads a number. Directly after tel: and its like, it may lack its +.
func (f *finder) parse(typed, before string) (*phonenumbers.PhoneNumber, error) {
	if scheme := endsInDialScheme.FindString(before); scheme != "" {
		if l, _ := readLink(scheme+typed, f.region); l.subjects != nil {
			typed = l.subjects[0].Value
		}
	}
	return parsePhone(typed, f.region)
}

// looksDialled reports whether digits with no label are written as people write a phone number.
func looksDialled(typed string, n *phonenumbers.PhoneNumber, region Region) bool {
	digits, trunk := digitsOf(typed), trunkPrefix(region)
	if trunk != "" && strings.HasPrefix(digits, trunk) && n.GetCountryCodeSource() == phonenumbers.PhoneNumber_FROM_DEFAULT_COUNTRY {
		return true
	}
	return phonenumbers.IsValidNumber(n) && !datedReference.MatchString(typed) &&
		(n.GetCountryCodeSource() != phonenumbers.PhoneNumber_FROM_DEFAULT_COUNTRY || !needsTrunk(n, trunk))
}
