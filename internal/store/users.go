package store

import (
	"strings"
	"time"
)

// User is an account.
type User struct {
	ID           int64
	Email        string // trimmed, in lower case
	Name         string
	PasswordHash string `json:"-"`
	Activated    bool   // false while an invitation has not been taken up
	Rights       `gorm:"embedded"`
	Created      time.Time `gorm:"serializer:instant"`
}

// Rights are what an account may do outside any one course.
type Rights struct {
	Admin   bool // manages accounts, and acts as an instructor of every course
	Teacher bool // may create courses
}

// Purpose says what a credential is good for.
type Purpose string

// The purposes of credentials.
const (
	ForSession  Purpose = "session"
	ForAPI      Purpose = "api"
	ForSetup    Purpose = "setup"
	ForPassword Purpose = "password" // an invitation or a reset link
)

// Credential is a secret that was handed out, known here by its digest alone.
type Credential struct {
	ID       int64
	Digest   string `json:"-"`
	Purpose  Purpose
	UserID   int64 `gorm:"default:null"`
	IssuerID int64 // who made a link; 0 for the operator
	Name     string
	Created  time.Time `gorm:"serializer:instant"`
	Expires  time.Time `gorm:"serializer:instant"`
}

// UserByEmail finds an account.
func (tx *Tx) UserByEmail(email string) (*User, error) {
	return one[User](tx.orm().Where("email = ?", email))
}

// SearchUsers returns the first accounts, by email, whose name or email holds text.
func (tx *Tx) SearchUsers(text string, limit int) ([]User, error) {
	pattern := "%" + strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`).Replace(text) + "%"
	return all[User](tx.orm().
		Where(`LOWER(name) LIKE LOWER(?) ESCAPE '\' OR email LIKE LOWER(?) ESCAPE '\'`, pattern, pattern).
		Order("email").Limit(limit))
}

// AdminCount counts the administrators.
func (tx *Tx) AdminCount() (int, error) { return tx.count("SELECT COUNT(*) FROM users WHERE admin") }

// UserCount counts the accounts.
func (tx *Tx) UserCount() (int, error) { return tx.count("SELECT COUNT(*) FROM users") }

// UserByCredential returns the holder of a credential that has not expired.
func (tx *Tx) UserByCredential(digest string, purpose Purpose, now time.Time) (*User, error) {
	var u User
	err := tx.row(`SELECT u.id, u.email, u.name, u.password_hash, u.activated, u.admin, u.teacher, u.created
		FROM credentials c JOIN users u ON u.id = c.user_id
		WHERE c.digest = ? AND c.purpose = ? AND (c.expires IS NULL OR c.expires > ?)`,
		digest, string(purpose), micros(now),
	).Scan(&u.ID, &u.Email, &u.Name, &u.PasswordHash, &u.Activated, &u.Admin, &u.Teacher, instant{&u.Created})
	if err != nil {
		return nil, translate(err)
	}
	return &u, nil
}

// Credential finds a credential that has not expired.
func (tx *Tx) Credential(digest string, purpose Purpose, now time.Time) (*Credential, error) {
	return one[Credential](tx.orm().
		Where("digest = ? AND purpose = ? AND (expires IS NULL OR expires > ?)", digest, purpose, micros(now)))
}

// Credentials lists a user's credentials of one purpose, oldest first.
func (tx *Tx) Credentials(userID int64, purpose Purpose) ([]Credential, error) {
	return all[Credential](tx.orm().Where("user_id = ? AND purpose = ?", userID, purpose).Order("id"))
}

// DeleteCredential withdraws one credential, if it exists.
func (tx *Tx) DeleteCredential(digest string, purpose Purpose) error {
	return tx.run("DELETE FROM credentials WHERE digest = ? AND purpose = ?", digest, string(purpose))
}

// DeleteCredentials withdraws all of a user's credentials of some purposes.
func (tx *Tx) DeleteCredentials(userID int64, purposes ...Purpose) error {
	return translate(tx.orm().Where("user_id = ? AND purpose IN ?", userID, purposes).Delete(&Credential{}).Error)
}

// CountTry counts a try at an account's password. It returns how many there
// have been in the current window, and when that window began.
func (tx *Tx) CountTry(account string, now time.Time, window time.Duration) (tries int, since time.Time, err error) {
	lapsed := micros(now.Add(-window))
	err = tx.row(`INSERT INTO throttles (account, tries, since) VALUES (?, 1, ?)
		ON CONFLICT (account) DO UPDATE SET
			tries = CASE WHEN throttles.since <= ? THEN 1 ELSE throttles.tries + 1 END,
			since = CASE WHEN throttles.since <= ? THEN excluded.since ELSE throttles.since END
		RETURNING tries, since`, account, micros(now), lapsed, lapsed).Scan(&tries, instant{&since})
	return tries, since, translate(err)
}

// ForgetTries clears an account's count of tries.
func (tx *Tx) ForgetTries(account string) error {
	return tx.run("DELETE FROM throttles WHERE account = ?", account)
}

// ExpireCredentials removes expired credentials, and counts of tries that have lapsed.
func (tx *Tx) ExpireCredentials(now time.Time, window time.Duration) error {
	if err := tx.run("DELETE FROM credentials WHERE expires <= ?", micros(now)); err != nil {
		return err
	}
	return tx.run("DELETE FROM throttles WHERE since <= ?", micros(now.Add(-window)))
}
