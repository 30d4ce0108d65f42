package member

import "lookout/infra/client/subject"

type regionCommand struct {
	Offline
	Code string `arg:"" optional:"" help:"A country's two letters, such as DE, GB or US."`
}

func (c *regionCommand) Run(s *Session) error {
	h, err := findHome()
	if err != nil {
		return err
	}
	if err := h.remember(c.Code); err != nil {
		return err
	}
	region, err := h.region()
	if err != nil {
		return err
	}
	return result(s, map[string]subject.Region{"region": region}, func() {
		if region == "" {
			s.out.Say("No region is remembered. Numbers need a + and their country code.")
		} else {
			s.out.Say("Numbers without a + are read as dialled in %s.", region)
		}
	})
}
