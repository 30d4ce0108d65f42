// Package journal keeps the local stack's data. The engines hold theirs in
// memory, so every committed change is appended here, and replayed at start.
package journal

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// A Journal is an open data folder. It is safe for concurrent use.
type Journal struct {
	path string
	lock *flock.Flock

	mu     sync.Mutex
	file   *os.File
	state  state
	broken error
}

// Open reads the journal in dir, or starts one.
func Open(dir string, log *slog.Logger) (*Journal, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("data folder: %w", err)
	}
	j := &Journal{path: filepath.Join(dir, "journal"), lock: flock.New(filepath.Join(dir, "lock"))}
	if free, err := j.lock.TryLock(); err != nil {
		return nil, fmt.Errorf("data folder: %w", err)
	} else if !free {
		return nil, fmt.Errorf("the data folder %s is in use by another lookout serve; stop that one or pass another --data", dir)
	}
	if err := j.load(log); err != nil {
		return nil, errors.Join(fmt.Errorf("journal %s: %w", j.path, err), j.lock.Unlock())
	}
	return j, nil
}

func (j *Journal) load(log *slog.Logger) error {
	data, err := os.ReadFile(j.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	var whole int
	if j.state, whole, err = replay(data); err != nil {
		return err
	}
	if whole < len(data) {
		aside := fmt.Sprintf("%s.torn-%d", j.path, time.Now().UnixMilli())
		if err := os.WriteFile(aside, data[whole:], 0o600); err != nil {
			return err
		}
		if err := os.Truncate(j.path, int64(whole)); err != nil {
			return err
		}
		log.Warn("the journal's last write was torn; it is set aside, and all before it is kept", "bytes", len(data)-whole, "file", aside)
	}
	if j.file, err = os.OpenFile(j.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err != nil || whole > 0 {
		return err
	}
	return j.Append(Entry{Format: Format, Folder: strings.ToLower(rand.Text()[:10])})
}

// Append adds an entry, and returns once it is on disk. After a failure every
// later call fails too: the engines then hold something that the journal lacks.
func (j *Journal) Append(e Entry) error {
	line, err := encode(e)
	if err != nil {
		return err
	}
	j.mu.Lock()
	if j.broken == nil {
		_, j.broken = j.file.Write(line)
	}
	if err = j.broken; err == nil {
		j.state.apply(e)
	}
	j.mu.Unlock()
	if err != nil {
		return fmt.Errorf("journal: %w", err)
	}
	// Outside the lock, so that concurrent writers share one flush.
	if err := j.file.Sync(); err != nil {
		j.mu.Lock()
		defer j.mu.Unlock()
		j.broken = cmp.Or(j.broken, err)
		return fmt.Errorf("journal: %w", err)
	}
	return nil
}

// Close closes the journal. If all is settled, it first rewrites the file as
// the present state alone, so that what was deleted leaves the disk.
func (j *Journal) Close() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	err := j.file.Close()
	if err == nil && j.broken == nil && len(j.state.stream) == 0 {
		err = j.compact()
	}
	j.broken = fs.ErrClosed
	return errors.Join(err, j.lock.Unlock())
}

func (j *Journal) compact() error {
	next, err := os.OpenFile(j.path+".next", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(next)
	for _, e := range j.state.snapshot() {
		line, err := encode(e)
		if err != nil {
			return errors.Join(err, next.Close())
		}
		_, _ = out.Write(line) // Flush returns the error
	}
	if err := errors.Join(out.Flush(), next.Sync(), next.Close()); err != nil {
		return err
	}
	return os.Rename(next.Name(), j.path)
}
