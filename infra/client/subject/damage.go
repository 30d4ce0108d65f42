package subject

import (
	"errors"
	"strconv"
	"strings"
)

var (
	errRounded = errors.New("a spreadsheet has turned it into a figure, and digits may be lost; enter it again as text, with + and the country code")

	scientific    = pattern("scientific")
	damaged       = pattern("damaged")
	fraction      = pattern("fraction")
	ipAddress     = pattern("ipAddress")
	subtracted    = pattern("subtracted")
	roundSum      = pattern("roundSum")
	yearReference = pattern("yearReference")
)

// isDamaged reports whether a whole value is a long number that was rounded or given a figure's format.
func isDamaged(value string) bool { return damaged.MatchString(value) && !ipAddress.MatchString(value) }

// isSubtracted reports whether the text may be what a spreadsheet works out from +49-171-3920011.
// A refund of that size is a round sum, and has a heading or a format that shows it to be one.
func (f *finder) isSubtracted() bool {
	isSum := f.expect == figures || strings.Trim(f.text, "-0123456789") != ""
	return subtracted.MatchString(f.text) && (!isSum || !roundSum.MatchString(f.text))
}

// findDamage reports what a spreadsheet has left of a number.
func (f *finder) findDamage() {
	// A fraction is what a spreadsheet works out from +49171/3920011.
	if isDamaged(f.text) || f.expect == phoneNumbers && fraction.MatchString(f.text) {
		if f.expect != figures || !yearReference.MatchString(f.text) {
			f.fail(f.text, errRounded)
		}
	} else if f.isSubtracted() {
		f.fail(f.text, errMangled)
		mask(f.rest, 0, len(f.rest))
	}
	for _, m := range scientific.FindAllSubmatchIndex(f.rest, -1) {
		typed := f.text[m[0]:m[1]]
		f.fail(typed, errMangled)
		if exponent, _ := strconv.Atoi(f.text[m[6]:m[7]]); m[4] >= 0 && m[5]-m[4] <= exponent {
			f.guessNumber(typed, f.text[m[2]:m[3]]+f.text[m[4]:m[5]]+strings.Repeat("0", exponent-(m[5]-m[4])))
		}
		mask(f.rest, m[0], m[1])
	}
}
