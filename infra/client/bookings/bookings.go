// Package bookings finds the phone numbers, addresses and handles in a list as
// spreadsheets save it. A cell that it cannot read is named, never skipped.
package bookings

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"lookout/infra/client/subject"
)

// The limits of a file.
const (
	MaxBytes   = 16 << 20
	MaxRows    = 50_000
	MaxColumns = 256
)

// Options are what a file cannot say of itself. All are optional.
type Options struct {
	Region subject.Region
	// Encoding is that of a file which has no byte-order mark.
	Encoding string
	// Columns gives the kind of columns by their heading.
	Columns map[string]subject.Kind
}

// A List is what a file holds.
type List struct {
	Columns []Column
	Rows    int
	// Entries are in the file's order.
	Entries []Entry
	// Empty are the rows that have nothing in any of the columns.
	Empty []int
	// Guessed is set if an entry's letters rest on the file being Windows-1252.
	Guessed bool
}

// An Entry is a subject in a cell, or else the reason why the cell has none.
type Entry struct {
	Row     int
	Column  Column
	Typed   string
	Subject subject.Subject
	Err     error
}

var (
	errTooLarge  = fmt.Errorf("it is larger than %d MiB; split it", MaxBytes>>20)
	errTooLong   = fmt.Errorf("it has more than %d rows; split it", MaxRows)
	errNoColumns = errors.New("it has no column of phone numbers, email addresses or handles; head one Phone, Email or Handle")
	errShifted   = errors.New("the row has more cells than the header, so its values may be in the wrong columns")
	errFormula   = errors.New("the spreadsheet shows an error or a formula in place of the value")
	errLost      = errors.New("it has a ? where a letter may have been lost in saving; save the file as CSV UTF-8")
	errUnknown   = errors.New("it is not a phone number, an email address or an @handle")
)

// Read reads a whole list.
func Read(r io.Reader, o Options) (*List, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxBytes {
		return nil, errTooLarge
	}
	text, err := decode(data, o.Encoding)
	if err != nil {
		return nil, err
	}
	rows, err := split(text, o.Columns)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errors.New("it is empty")
	}
	cut := len(rows) > MaxRows+headRows
	header, body := layout(rows, o.Columns)
	if cut || len(body) > MaxRows {
		return nil, errTooLong
	}
	list := &List{Rows: len(body)}
	if list.Columns, err = columns(header, body, o.Columns); err != nil {
		return nil, err
	}
	if len(list.Columns) == 0 {
		return nil, errNoColumns
	}
	for _, r := range body {
		list.add(r, len(header.cells), o.Region)
	}
	if len(list.Entries) == 0 {
		return nil, errors.New("it has a header, and nothing to check below it")
	}
	return list, nil
}

func (l *List) add(r row, width int, region subject.Region) {
	before := len(l.Entries)
	for _, column := range l.Columns {
		c := r.at(column.index)
		if isBlank(c.text) {
			continue
		}
		l.Guessed = l.Guessed || c.guessed
		subjects, err := subjectsIn(c.text, column.Kind, region)
		if err != nil {
			l.Entries = append(l.Entries, Entry{Row: r.number, Column: column, Typed: c.text, Err: err})
		}
		for _, s := range subjects {
			l.Entries = append(l.Entries, Entry{Row: r.number, Column: column, Typed: c.text, Subject: s})
		}
	}
	last := len(r.cells) - 1
	if width > 0 && last >= width && !slices.ContainsFunc(l.Columns, func(c Column) bool { return c.index == last }) {
		l.Entries = append(l.Entries, Entry{Row: r.number, Column: Column{Letter: letter(last)}, Typed: r.cells[last].text, Err: errShifted})
	}
	if len(l.Entries) == before {
		l.Empty = append(l.Empty, r.number)
	}
}
