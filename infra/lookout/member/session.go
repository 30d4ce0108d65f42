// Package member holds the commands of a coop's members. docs/command.md is
// their guide.
package member

import (
	"context"
	"errors"
	"io"
	"os"

	"lookout/infra/client"
	"lookout/infra/lookout/console"
)

// A Session is one run of a command.
type Session struct {
	Flags
	screen *console.Console
	// out is for sentences, which must not get into JSON.
	out *console.Console
}

// NewSession returns a session. It reads nothing and calls nothing.
func NewSession(screen *console.Console) *Session { return &Session{screen: screen, out: screen} }

// result prints v if JSON was asked for, and otherwise has tell put it in words.
func result[T any](s *Session, v T, tell func()) error {
	if s.JSON {
		return console.JSON(s.screen, v)
	}
	tell()
	return nil
}

// connect returns the caller, with this device's identity if it has one.
func (s *Session) connect() (client.Member, error) {
	switch {
	case s.URL == "":
		return client.Member{}, errors.New("no server is set; give --url or set LOOKOUT_URL")
	case s.Token == "":
		return client.Member{}, errors.New("you are not signed in; give --token or set LOOKOUT_TOKEN")
	}
	api, err := client.New(s.URL, s.Token)
	if err != nil {
		return client.Member{}, err
	}
	h, err := findHome()
	if err != nil {
		return client.Member{}, err
	}
	identity, err := h.identity()
	return client.Member{API: api, Identity: identity}, err
}

var errNotConfirmed = errors.New("not confirmed, so nothing was done; answer y, or give --yes")

// confirm fails unless the person agrees or has agreed beforehand.
func (s *Session) confirm(ctx context.Context, agreed bool, question string) (err error) {
	if !agreed {
		agreed, err = s.screen.Confirm(ctx, question)
	}
	if err == nil && !agreed {
		return errNotConfirmed
	}
	return err
}

// open opens a file, or standard input for "-".
func (s *Session) open(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(s.screen.Input()), nil
	}
	return os.Open(path)
}
