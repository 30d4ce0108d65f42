package subject

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// Digits are read twice. The first pass decides which are phone numbers, and may
// be wrong about where one ends. The second guesses at every stretch of groups
// that could be one, so that such a mistake cannot hide a warning.

const (
	minDigits = 7
	maxDigits = 19 // with a prefix for dialling abroad
	// minExpected is the fewest digits that must be read where a number is expected.
	minExpected = 5
	// maxJoined is the most digits that each of the numbers run together may have.
	maxJoined = 15
	// maxStretches bounds the work on a text that is nothing but short groups of digits.
	maxStretches = 50_000
	// cueBytes is how far before a number its label is looked for.
	cueBytes = 32
)

var (
	errTooManyDigits = errors.New("the text has too many digits to tell its numbers apart; split it")
	errObscured      = errors.New("there are letters or signs in or after the number, so digits may be missing")

	calendar     = pattern("calendar")
	amount       = pattern("amount")
	joinedFigure = pattern("figure")
	plainFigure  = pattern("plainFigure")
	run          = pattern("run")
	hiddenDigits = pattern("hiddenDigits")
	digitGroup   = regexp.MustCompile(`\d+`)
)

// A span is the bytes of the text from start up to end.
type span struct{ start, end int }

func (f *finder) findNumbers() {
	if f.expect != phoneNumbers && countDigits(f.text) < minExpected && !strings.ContainsAny(f.text, "eE-") {
		return
	}
	f.findDamage()
	// Dates are hidden from both passes in part, and prices only from the first.
	plain := slices.Clone(f.rest)
	var dates []span
	for _, m := range calendar.FindAllIndex(plain, -1) {
		dates = append(dates, span{m[0], m[1]})
		mask(plain, m[0], m[1])
	}
	for _, m := range amount.FindAllIndex(plain, -1) {
		mask(plain, m[0], m[1])
	}
	for _, m := range joinedFigure.FindAllIndex(plain, -1) {
		if plainFigure.Match(plain[m[0]:m[1]]) && (m[0] == 0 || plain[m[0]-1] != '+') {
			mask(plain, m[0], m[1])
		}
	}
	if f.expect == anyText {
		for _, m := range hiddenDigits.FindAllIndex(plain, -1) {
			f.fail(f.text[m[0]:m[1]], errObscured)
			mask(plain, m[0], m[1])
		}
	}
	var numbers []span
	if !isDamaged(f.text) {
		for _, m := range run.FindAllIndex(plain, -1) {
			read := f.readRun(plain, span{m[0], m[1]})
			numbers = append(numbers, read...)
			left := countDigits(f.text[m[0]:m[1]])
			for _, number := range read {
				left -= countDigits(f.text[number.start:number.end])
			}
			if len(read) < 2 || left >= minDigits {
				f.guessJoined(f.text[m[0]:m[1]])
			}
		}
	}
	f.guessStretches(dates, numbers)
}

// mayTry counts n tries at typed, and reports whether the text is still within the limit.
func (f *finder) mayTry(typed string, n int) bool {
	if f.tried <= maxStretches && f.tried+n > maxStretches {
		f.fail(typed, errTooManyDigits)
	}
	f.tried += n
	return f.tried <= maxStretches
}

func countDigits(text string) (n int) {
	for i := range len(text) {
		if '0' <= text[i] && text[i] <= '9' {
			n++
		}
	}
	return n
}
