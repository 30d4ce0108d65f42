package member

import (
	"context"
	"fmt"
)

type rotateCommand struct {
	inCoop
	Yes bool `short:"y" help:"Do not ask before rotating. A changed key is still asked about."`
}

func (c *rotateCommand) Run(ctx context.Context, s *Session) error {
	m, in, err := c.enter(ctx, s)
	if err != nil {
		return err
	}
	if err := s.confirm(ctx, c.Yes, "Start a new key for "+in.Name+" and grant it to all who are members now?"); err != nil {
		return err
	}
	ring, err := m.Rotate(ctx, in.ID)
	if err != nil {
		return err
	}
	s.out.Say("%s is now at key epoch %d.", in.Name, ring.Current().Number)
	if err := s.grantAll(ctx, m, in, ring, nil, nil); err != nil {
		return fmt.Errorf("%w\nmembers cannot check until you finish with `lookout coops grant`", err)
	}
	return nil
}
