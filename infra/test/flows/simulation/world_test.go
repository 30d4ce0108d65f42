package simulation_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/tidwall/gjson"

	"lookout/infra/local"
	st "lookout/infra/test/stacktest"
)

// A world is a community, and a ledger of every write that was confirmed to it.
type world struct {
	*st.Stack
	t      *testing.T
	people []*person
	coop   string

	mu      sync.Mutex
	serial  int
	made    map[string][]string // IDs of what was created, by kind of item
	closed  map[string][]string // the closed statuses that responses gave for each report
	votes   map[[2]string]string
	rows    map[string]int      // audit rows that the responses call for, by type
	secrets map[string][]string // the notes of the reports against each person
	joined  map[string]bool     // reports that a response said share another's outcome
	texts   []string            // of the messages in threads
	notices map[string]string   // who each notice was sent to
}

// A person makes one call at a time, so the state that only they change is known.
type person struct {
	*st.Client
	world  *world
	random *rand.Rand
	moves  []func(*person)

	member, moderator bool // of the coop
	blocks            map[string]bool
}

// unmetered saves the tenth of the time that goes into working out units.
func unmetered(o *local.Options) { o.Observe = nil }

func newWorld(t *testing.T) *world {
	w := &world{
		Stack: st.New(t, unmetered, st.Policy(`{"appeal_violations": true}`)), t: t,
		made: map[string][]string{}, closed: map[string][]string{}, votes: map[[2]string]string{},
		rows: map[string]int{}, secrets: map[string][]string{}, notices: map[string]string{}, joined: map[string]bool{},
	}
	panel, members := w.People("panel", 5), w.People("member", 7)
	w.coop = w.Coop(panel, members...)
	panel[0].StartEpoch(w.coop, 1)
	w.Appoint("auditor", "admin") // now, since the others may end up restricted

	cast := func(clients []*st.Client, member, moderator bool, moves ...func(*person)) {
		for _, c := range clients {
			w.people = append(w.people, &person{Client: c, world: w, moves: moves, member: member, moderator: moderator, blocks: map[string]bool{}})
		}
	}
	cast(members, true, false, pileOn, pileOn, pileOn, fileUrgently, addMessage, block, fileWithCoop, fileWithCoop, file, withdraw, appeal, publish, dispute, retract, snoop)
	cast(w.People("outsider", 2), false, false, pileOn, pileOn, fileUrgently, block, file, file, appeal, snoop)
	cast(panel, true, true, vote, vote, vote, vote, decideDispute, snoop)
	cast([]*st.Client{w.Appoint("moderator", "moderator"), w.Probationer("learner")}, false, false, moderate, moderate, workCase, workCase, workCase, reply, snoop)
	cast([]*st.Client{w.Admin, w.Appoint("admin2", "admin")}, false, false, moderate, impose, workCase, cosign, cosign, reject, administer, decideAppeal, snoop)
	cast([]*st.Client{w.As(posters[0]), w.As(posters[1])}, false, false, appealViolation, appeal, snoop)
	return w
}

func hash(n int) string { return st.Hash(fmt.Sprint(n)) }

// note updates the ledger.
func (w *world) note(update func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	update()
}

// unique returns a word that nothing else holds. It has no digits, which the gate might flag.
func (w *world) unique() (word string) {
	w.note(func() {
		w.serial++
		word = "zq" + strings.Map(func(digit rune) rune { return 'k' + digit - '0' }, fmt.Sprintf("%06d", w.serial))
	})
	return word
}

func (p *person) act() { pick(p, p.moves)(p) }

func pick[T any](p *person, from []T) (choice T) {
	if len(from) > 0 {
		choice = from[p.random.IntN(len(from))]
	}
	return choice
}

// call retries a request, as a client would, until the response is not a retryable error.
func (p *person) call(method, path string, body any) *st.Response {
	client := p.With("Idempotency-Key", p.world.unique())
	r := client.Do(method, path, body)
	for tries := 0; r.Status == 503 && tries < 20; tries++ {
		r = client.Do(method, path, body)
	}
	if r.Status >= 500 {
		p.world.t.Errorf("%s %s: %d %s", method, path, r.Status, r.Body)
	}
	// Now and then the response is lost on its way back.
	if method == "POST" && r.Status < 300 && path != "/lookups" && p.random.IntN(8) == 0 {
		if again := client.Do(method, path, body); again.Status < 300 && again.Body != r.Body {
			p.world.t.Errorf("%s %s returned\n%s and then\n%s", method, path, r.Body, again.Body)
		}
	}
	p.checkSeen(path, r)
	return r
}

// first picks among the first rows of a list, so that people meet on the same ones.
func (p *person) first(path string) gjson.Result {
	rows := p.call("GET", path, nil).Get("items").Array()
	return pick(p, rows[:min(len(rows), 2)])
}

const warningNotes = "He would not leave when the booking ended"

func (p *person) checkSeen(path string, r *st.Response) {
	leak := func(what string) { p.world.t.Errorf("%s saw %s at %s: %s", p.ID, what, path, r.Body) }
	p.world.note(func() {
		for _, notes := range p.world.secrets[p.ID] {
			if strings.Contains(r.Body, notes) {
				leak("a report against them")
			}
		}
	})
	if !p.member && strings.Contains(r.Body, warningNotes) {
		leak("a warning")
	}
	for _, w := range append(append(r.Get("items").Array(), r.Get("reports").Array()...), gjson.Parse(r.Body)) {
		if strings.HasSuffix(w.Get("notes").Str, "anonymously.") && !p.moderator && w.Get("author").IsObject() && w.Get("author.user_id").Str != p.ID {
			leak("an anonymous author")
		}
	}
}
