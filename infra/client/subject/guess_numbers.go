package subject

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nyaruka/phonenumbers"
)

var (
	looseGap      = pattern("looseGap")
	northAmerican = pattern("northAmerican")
)

// guessStretches guesses at every stretch of neighbouring groups of digits.
func (f *finder) guessStretches(dates, numbers []span) {
	groups := digitGroup.FindAllIndex(f.rest, -1)
	for i, first := range groups {
		start := first[0]
		for len(dates) > 0 && dates[0].end <= start {
			dates = dates[1:]
		}
		for len(numbers) > 0 && numbers[0].end <= start {
			numbers = numbers[1:]
		}
		if len(dates) > 0 && dates[0].start <= start || len(numbers) > 0 && f.isTailOf(numbers[0], start) {
			continue
		}
		digits := ""
		isRead := len(numbers) > 0 && numbers[0].start <= start && countDigits(f.text[numbers[0].start:start]) == 0
		if lead := strings.TrimRight(f.text[max(0, start-3):start], " ("); strings.HasSuffix(lead, "+") {
			digits = "+"
			start -= len(f.text[max(0, start-3):start]) - len(lead) + 1
		}
		for j, g := range groups[i:] {
			if j > 0 && !looseGap.MatchString(f.text[groups[i+j-1][1]:g[0]]) {
				break
			}
			if digits += f.text[g[0]:g[1]]; len(digits) > maxDigits {
				break
			}
			if len(digits) < minDigits || isRead && numbers[0].end == g[1] && (digits[0] == '+' || digits[0] == '0') {
				continue
			}
			if !f.mayTry(f.text[start:g[1]], 1) {
				return
			}
			f.guessNumber(f.text[start:g[1]], digits)
		}
	}
}

// guessJoined guesses at numbers with nothing between them.
func (f *finder) guessJoined(typed string) {
	digits := digitsOf(typed)
	if len(digits) < 2*surelyWhole {
		return
	}
	edges := f.edgesIn(digits)
	pieces := finder{region: f.region}
	for i, start := range edges {
		for _, end := range edges[i+1:] {
			if end-start > maxJoined {
				break
			}
			if piece := digits[start:end]; len(piece) >= surelyWhole && f.mayTry(piece, 1) {
				if start == 0 && strings.Contains(typed, "+") {
					pieces.guessNumber(piece, "+"+piece)
				} else {
					pieces.guessNumber(piece, piece)
				}
			}
		}
	}
	for _, id := range pieces.Guesses {
		id.Typed = typed
		f.guess(id)
	}
}

// edgesIn returns where a number may start or end in digits that are run together:
// at a 0, at the home country's code, where the first two digits recur, and at equal parts.
func (f *finder) edgesIn(digits string) (edges []int) {
	starts := []string{"0", digits[:2], strconv.Itoa(phonenumbers.GetCountryCodeForRegion(string(f.region)))}
	for at := range len(digits) + 1 {
		isEdge := at == len(digits) || slices.ContainsFunc(starts, func(s string) bool { return strings.HasPrefix(digits[at:], s) }) && !strings.HasPrefix(digits[at:], "000")
		for length := surelyWhole; length <= maxJoined; length++ {
			isEdge = isEdge || len(digits)%length == 0 && at%length == 0
		}
		if isEdge || at == 0 {
			edges = append(edges, at)
		}
	}
	return edges
}

// isTailOf reports whether digits from start on would be a number's own, without
// its country or area code. Read as a national number, they are someone else's.
func (f *finder) isTailOf(number span, start int) bool {
	if start <= number.start {
		return false
	}
	head := f.text[number.start:start]
	digits := countDigits(head)
	if strings.Contains(head, "+") || strings.HasPrefix(head, "00") {
		return digits > 0 && digits < minDigits
	}
	return digits > 0 && digits < minDigits && head[0] == '0' && f.text[start] != '0' && digits > 2
}

// guessNumber guesses at digits as they are, and as a foreign number that lacks its + or +1.
func (f *finder) guessNumber(typed, digits string) {
	readings := []string{digits}
	if len(digits) == 10 && northAmerican.MatchString(typed) {
		readings = append(readings, "+1"+digits)
	}
	if abroad := strings.TrimPrefix(digits, "00"); digits[0] != '+' && abroad[0] != '0' && len(abroad) >= surelyWhole {
		readings = append(readings, "+"+abroad)
	}
	for _, reading := range readings {
		if n, _ := parseDigits(reading, true, f.region); n != nil {
			f.guess(Identifier{Subject: Subject{Phone, e164(n)}, Typed: typed})
		}
	}
}
