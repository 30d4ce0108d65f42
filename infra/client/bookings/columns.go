package bookings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lookout/infra/client/subject"
)

// A Column is one that is checked.
type Column struct {
	Letter string `json:"letter"`
	Name   string `json:"name"` // "" without a header
	// Kind is [Mixed] where each cell shows its own.
	Kind subject.Kind `json:"kind"`

	index int
}

// Mixed is the kind of a column that holds numbers, addresses and handles.
const Mixed subject.Kind = "mixed"

func (c Column) String() string {
	if c.Name == "" {
		return c.Letter
	}
	return c.Letter + " (" + c.Name + ")"
}

func letter(index int) string {
	if index < 26 {
		return string(rune('A' + index))
	}
	return letter(index/26-1) + letter(index%26)
}

func anyWord(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?:^| )(?:` + words + `)(?: |$)`)
}

var (
	headings = []struct {
		kind  subject.Kind
		words *regexp.Regexp
	}{
		{subject.Phone, anyWord(`\pL*phone(?:s|number|no)?|tel|t[eé]l[eé](?:ph|f)o+n\pL*|mobile?|mobil(?:nummer|telefon)|cell|handy(?:nummer)?|rufnummer|m[oó]vil|celular|portable|whats ?app|sms|contact (?:number|no)`)},
		{subject.Email, anyWord(`\pL*e?mail(?:s|address|adresse)?|courriel|correo`)},
		{subject.Handle, anyWord(`handles?|user ?names?|screen ?name|benutzername|nutzername|insta(?:gram)?|telegram|twitter|snapchat|tiktok`)},
	}
	// aboutOne marks "Email sent" and its like, which hold no address.
	aboutOne = anyWord(`sent|type|label|verified|confirmed|consent|opt|optin|status|reminder|date|ok|country|ext|extension|gesendet|typ`)

	hump       = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	nonLetters = regexp.MustCompile(`\PL+`)
	date       = regexp.MustCompile(`^(?:\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./] ?\d\d?[-./] ?(?:\d\d){1,2})(?:\s|$)`)
	// Bare digits are more often an ID or a price, so a number needs a mark of its own.
	dialled = regexp.MustCompile(`(?i)^(?:tel|[+0(]|(?:1[-. ])?\d{3}[-. ]\d{3}[-. ]\d{4}$)`)
)

const (
	maxHeadingWords = 6
	minPhoneDigits  = 8
)

// kindOf returns the kind that a heading names, or "".
func kindOf(heading string, named map[string]subject.Kind) subject.Kind {
	for name, kind := range named {
		if strings.EqualFold(subject.Clean(name), heading) {
			return kind
		}
	}
	words := strings.ToLower(nonLetters.ReplaceAllString(hump.ReplaceAllString(heading, "$1 $2"), " "))
	if len(strings.Fields(words)) > maxHeadingWords || aboutOne.MatchString(words) {
		return ""
	}
	var found subject.Kind
	for _, h := range headings {
		switch {
		case !h.words.MatchString(words):
		case found != "":
			return Mixed
		default:
			found = h.kind
		}
	}
	return found
}

// looksLikeSubject reports whether a cell is one whatever stands above it.
func looksLikeSubject(text string) bool {
	if len(text) > subject.MaxLength {
		return false
	}
	switch kind, _ := subject.Guess(text); kind {
	case subject.Phone:
		digits := len(text) - len(strings.Map(dropDigit, text))
		return digits >= minPhoneDigits && dialled.MatchString(text) && !date.MatchString(text)
	case subject.Email:
		_, err := subject.Normalize(kind, text, "")
		return err == nil
	default:
		return kind == subject.Handle && len(text) > 1 && !strings.ContainsAny(text, " ,;\t|")
	}
}

func dropDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return -1
	}
	return r
}

// columns picks those whose heading names a kind, and those that hold subjects
// under any other heading: a column left out would pass for one without reports.
func columns(header row, body []row, named map[string]subject.Kind) (picked []Column, _ error) {
	for name := range named {
		if !slices.ContainsFunc(header.cells, func(c cell) bool { return strings.EqualFold(c.text, subject.Clean(name)) }) {
			return nil, fmt.Errorf("no column is headed %q", name)
		}
	}
	var filled, subjects [MaxColumns]int
	var kinds [MaxColumns]subject.Kind
	for i, c := range header.cells {
		kinds[i] = kindOf(c.text, named)
	}
	for _, r := range body {
		for i, c := range r.cells {
			if kinds[i] == "" && !isBlank(c.text) {
				filled[i]++
				if looksLikeSubject(c.text) {
					subjects[i]++
				}
			}
		}
	}
	for i, kind := range kinds {
		if subjects[i] > 0 && 2*subjects[i] >= filled[i] {
			kind = Mixed
		}
		if kind != "" {
			picked = append(picked, Column{Letter: letter(i), Name: header.at(i).text, Kind: kind, index: i})
		}
	}
	return picked, nil
}
