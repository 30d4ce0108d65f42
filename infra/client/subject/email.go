package subject

import (
	"errors"
	"net/url"
	"regexp"
	"strings"
)

var (
	namedAddress = regexp.MustCompile(`^([^<>]*)<([^<>]*)>$`)
	address      = regexp.MustCompile(`^([^\s@<>(),;:"\\]+)@([\pL\pM\pN_-]+(?:\.[\pL\pM\pN_-]+)+)$`)

	errNotEmail = errors.New("it is not one email address, such as name@example.org")
)

func email(value string) (string, error) {
	value = lower(value)
	if m := namedAddress.FindStringSubmatch(value); m != nil {
		name := strings.Trim(m[1], `"' `)
		// Another address in place of the name would go unchecked.
		if value = strings.TrimSpace(m[2]); strings.Contains(name, "@") && name != value {
			return "", errNotEmail
		}
	}
	if link, ok := strings.CutPrefix(value, "mailto:"); ok {
		link, _, _ = strings.Cut(link, "?")
		plain, err := url.PathUnescape(link)
		if err == nil {
			plain, err = legible(plain)
		}
		if err != nil {
			return "", errNotEmail
		}
		value = lower(plain)
	}
	m := address.FindStringSubmatch(value)
	if m == nil {
		return "", errNotEmail
	}
	local, _, _ := strings.Cut(m[1], "+")
	domain := m[2]
	if domain == "gmail.com" || domain == "googlemail.com" {
		local, domain = strings.ReplaceAll(local, ".", ""), "gmail.com"
	}
	if local == "" {
		return "", errNotEmail
	}
	return local + "@" + domain, nil
}
