package store

import (
	"errors"
	"testing"
	"unicode/utf8"
)

func FuzzACursorWorksInItsOwnListAndScopeAlone(f *testing.F) {
	f.Add("ListBlocks ada", "20260101T000000.000#bo")
	f.Add(`" [] "`, "é\x00")
	f.Fuzz(func(t *testing.T, scope, position string) {
		mine, theirs := BlocksBy("ada"), BlocksBy("eve")
		cursor := mine.cursor(scope, position)
		got, err := mine.position(PageRequest{Cursor: cursor, Scope: scope})
		if isKey := position != "" && len(position) <= maxPosition && utf8.ValidString(position); isKey != (err == nil) || isKey && got != position {
			t.Errorf("position %q came back as %q, %v", position, got, err)
		}
		if _, err := theirs.position(PageRequest{Cursor: cursor, Scope: scope}); !errors.Is(err, ErrCursor) {
			t.Errorf("another list took the cursor: %v", err)
		}
		if _, err := mine.position(PageRequest{Cursor: cursor, Scope: scope + "x"}); !errors.Is(err, ErrCursor) {
			t.Errorf("another scope took the cursor: %v", err)
		}
	})
}

func FuzzAnyTextIsRefusedAsACursorOrIsAKeyThatDynamoDBTakes(f *testing.F) {
	list := BlocksBy("ada")
	for _, cursor := range []string{"A", "====", "AAAAAAAAAAAA", list.cursor("", "bo"), list.cursor("", "\xff"), list.cursor("", string(make([]byte, 1025)))} {
		f.Add(cursor)
	}
	f.Fuzz(func(t *testing.T, cursor string) {
		position, err := list.position(PageRequest{Cursor: cursor})
		if err != nil && !errors.Is(err, ErrCursor) || len(position) > 1024 || !utf8.ValidString(position) {
			t.Errorf("cursor %q gave %q, %v", cursor, position, err)
		}
	})
}
