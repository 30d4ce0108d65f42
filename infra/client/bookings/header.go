package bookings

import (
	"slices"
	"strings"

	"lookout/infra/client/subject"
)

// findHeader returns the index of the header among rows, or -1, and how good it
// is. A title can name a phone too, so the row that names the most wins, and then
// the widest. The search ends at the first subject below one, so it skips none.
func findHeader(rows []row, named map[string]subject.Kind) (at int, best []int) {
	at, best = -1, []int{0, 0}
	for i, r := range rows[:min(len(rows), headRows)] {
		if r.subjects() > 0 {
			if at >= 0 {
				break
			}
			continue
		}
		score := []int{0, len(r.cells)}
		for _, c := range r.cells {
			if len(c.text) <= subject.MaxLength && kindOf(c.text, named) != "" {
				score[0]++
			}
		}
		switch {
		case at >= 0 && best[1] > 1 && score[1] <= best[1]: // a booking that says "phone"
		case score[0] > 0 && slices.Compare(score, best) > 0:
			at, best = i, score
		}
	}
	return at, best
}

// layout returns the header, which may be empty, and the rows of bookings.
func layout(rows []row, named map[string]subject.Kind) (header row, body []row) {
	at, score := findHeader(rows, named)
	first := slices.IndexFunc(rows, func(r row) bool { return r.subjects() > 0 })
	// One telling word below a whole row with a subject is a booking's, not a heading.
	if score[0] == 1 && first >= 0 && first < at && len(rows[first].cells) >= len(rows[at].cells) {
		at = -1
	}
	if at < 0 {
		// No heading is known. The first of the widest rows above the subjects is the header.
		for i, r := range rows[:max(first, 0)] {
			if len(r.cells) >= len(rows[first].cells) && !slices.ContainsFunc(r.cells, hasDigit) {
				at = i
				break
			}
		}
	}
	if at < 0 {
		return row{}, rows
	}
	return rows[at], slices.DeleteFunc(rows[at+1:], func(r row) bool { return slices.Equal(r.cells, rows[at].cells) })
}

func (r row) subjects() (n int) {
	for _, c := range r.cells {
		if looksLikeSubject(c.text) {
			n++
		}
	}
	return n
}

func hasDigit(c cell) bool { return strings.ContainsAny(c.text, "0123456789") }
