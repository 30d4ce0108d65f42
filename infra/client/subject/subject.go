// Package subject brings the ways of writing one client's number, address or
// handle into one form, and hashes it. docs/formats.md gives the rules.
//
// Where a value could mean two things it is refused: a guess that is wrong
// would answer "no reports" about the wrong person. The web app has a twin of
// this package: change both together.
package subject

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Kind says how a value is normalized.
type Kind string

// The kinds of subject.
const (
	Phone    Kind = "phone"
	Email    Kind = "email"
	Handle   Kind = "handle"
	Prospect Kind = "prospect"
	Other    Kind = "other"
)

// ParseKind reads a kind's name in any case.
func ParseKind(name string) (Kind, error) {
	switch kind := Kind(strings.ToLower(strings.TrimSpace(name))); kind {
	case Phone, Email, Handle, Prospect, Other:
		return kind, nil
	default:
		return "", fmt.Errorf("%q is not a kind; use phone, email, handle, prospect or other", name)
	}
}

// A Subject is a normalized value. It never leaves the device.
type Subject struct {
	Kind  Kind   `json:"kind"`
	Value string `json:"normalized"`
}

// MaxLength is the most characters of a typed value.
const MaxLength = 500

var errEmpty = errors.New("the value is empty")

// Normalize reads a value as it was typed or pasted. The region, which may be
// "", is for phone numbers without a country code. No error repeats the value.
func Normalize(kind Kind, typed string, region Region) (Subject, error) {
	if utf8.RuneCountInString(typed) > MaxLength {
		return Subject{}, fmt.Errorf("the value is longer than %d characters", MaxLength)
	}
	value, err := legible(typed)
	switch {
	case err != nil, value == "":
	case kind == Phone:
		value, err = phone(value, region)
	case kind == Email:
		value, err = email(value)
	case kind == Handle:
		value = strings.TrimPrefix(lower(value), "@")
	case kind == Prospect, kind == Other:
		value = strings.Join(strings.Fields(lower(value)), " ")
	default:
		err = fmt.Errorf("%q is not a kind", kind)
	}
	switch {
	case err != nil:
		return Subject{}, err
	case value == "":
		return Subject{}, errEmpty
	}
	return Subject{kind, value}, nil
}

// A Key is the secret that one epoch of one coop hashes subjects with.
type Key [32]byte

// Hash returns what the server knows the subject by.
func (k Key) Hash(s Subject) string { return k.mac(string(s.Kind) + ":" + s.Value) }

// Check returns the value that the server keeps to tell this key from others.
func (k Key) Check() string { return k.mac("check") }

func (k Key) mac(message string) string {
	h := hmac.New(sha256.New, k[:])
	h.Write([]byte(message))
	return hex.EncodeToString(h.Sum(nil))
}

// MarshalText encodes the key as hex.
func (k Key) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, k[:]), nil }

// UnmarshalText reads 64 hex digits.
func (k *Key) UnmarshalText(text []byte) error {
	raw, err := hex.DecodeString(strings.TrimSpace(string(text)))
	if err != nil || len(raw) != len(k) {
		return errors.New("a subject key is 64 hex digits")
	}
	*k = Key(raw)
	return nil
}
