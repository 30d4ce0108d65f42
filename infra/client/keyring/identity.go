// Package keyring makes and opens what the server only carries: identities,
// their backups, keyrings and envelopes. docs/formats.md gives the formats.
package keyring

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

	"filippo.io/age"
	"golang.org/x/text/unicode/norm"
)

// An Identity is a member's secret key.
type Identity = age.X25519Identity

// Fingerprint is what two people read to each other to compare a recipient.
func Fingerprint(recipient string) string {
	sum := sha256.Sum256([]byte(recipient))
	return fmt.Sprintf("%x %x %x %x", sum[0:2], sum[2:4], sum[4:6], sum[6:8])
}

// WorkFactor is age's own choice for scrypt: 2^18 rounds, about a second.
const WorkFactor = 18

// maxWorkFactor keeps a backup from asking for more than 1 GiB of memory.
const maxWorkFactor = 20

// Backup encrypts an identity under a passphrase.
func Backup(identity *Identity, passphrase string, workFactor int) (string, error) {
	recipient, err := age.NewScryptRecipient(norm.NFC.String(passphrase))
	if err != nil {
		return "", err
	}
	recipient.SetWorkFactor(workFactor)
	return seal([]byte(identity.String()), recipient)
}

// ErrPassphrase is returned for a passphrase that does not open a backup.
var ErrPassphrase = errors.New("that passphrase does not open the backup")

// Restore opens a backup.
func Restore(backup, passphrase string) (*Identity, error) {
	key, err := age.NewScryptIdentity(norm.NFC.String(passphrase))
	if err != nil {
		return nil, ErrPassphrase
	}
	key.SetMaxWorkFactor(maxWorkFactor)
	plain, err := open(backup, key)
	if isForAnother(err) {
		return nil, ErrPassphrase
	}
	if err != nil {
		return nil, fmt.Errorf("the backup cannot be read: %w", err)
	}
	identity, err := age.ParseX25519Identity(strings.TrimSpace(string(plain)))
	if err != nil {
		return nil, errors.New("the backup does not hold a key")
	}
	return identity, nil
}
